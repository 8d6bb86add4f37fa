// Which of a page's names deserve a redirect, as far as the index can tell.

import { withoutInvisibles } from '../match/clean.js';
import type { IndexedPage } from '../model/index.js';
import { sourceOfCopy } from '../names/copies.js';
import { ruleOf } from '../names/rules/index.js';
import { parentOf } from '../names/rules/subpage.js';
import { isChosen, type PageRequest } from '../names/types.js';
import { toTitle } from '../titles.js';
import type { Weight } from '../weigh/index.js';
import { contest, isCopy } from './contest.js';
import type { IndexFacts, Skip } from './index-facts.js';
import { judgementOn, type Situation } from './judgement.js';
import { obstacleTo } from './obstacle.js';
import type { Offer, Offers } from './offers.js';
import type { Policy } from './policy.js';
import { kindOf, lackedSection, writersOf } from './red-link.js';
import { fragmentOf } from './steps.js';
import { uncopyable } from './subtopic.js';
import { isPlainHeading } from './thresholds.js';
import type { SkipReason } from './types.js';

/** A name and what the index says of it. The planner settles `unlessLinked` and `writers` with the wiki. */
export interface Candidate {
  readonly title: string;
  readonly offer?: Offer;
  /** In place of an offer, for `{{Create page}}`. */
  readonly request?: PageRequest;
  readonly skip?: Skip;
  readonly weight?: Weight;
  /** The reason to skip it unless the wiki confirms a link to it. */
  readonly unlessLinked?: SkipReason;
  /** The users who have just linked to it. If one of them has edited its page, the link is their request. */
  readonly writers?: string[];
  /** The writer whose link is such a request. */
  readonly requestedBy?: string;
  /** Those who have just linked to it, if it is created only because their link is new. */
  readonly dependsOn?: string[];
}

export interface Scope {
  /** Only the names with these keys. */
  keys?: Set<string>;
  /** Only names that some page links to. */
  linkedOnly?: boolean;
  /** No new names at all: only the redirects that exist are looked after. */
  repairOnly?: boolean;
}

const because = (reason: SkipReason | undefined) => reason && { reason };

/** The forms of "Write combining buffer (WCB)" are one decision: all are marked, or the phrase has a page elsewhere. */
function hintFor(
  { name, claim }: Offer,
  offers: Offers,
  indexFacts: IndexFacts,
  policy: Policy,
): Situation['hint'] {
  const { isAbbreviation, isNameWithArticle } = indexFacts.namer;
  const { page } = offers;
  if (!claim) return isNameWithArticle(name) === isNameWithArticle(page.title) ? undefined : 'doubtful';
  if (claim.source === 'title' || claim.flaw || policy.settings.select !== 'confident') return undefined;
  const hasPage = (phrase: Offer) => contest(phrase, page, indexFacts, policy)?.reason === 'similar-title';
  if (claim.source === 'text') {
    const phrase = offers.phraseOfTerm(claim, isAbbreviation);
    return phrase && (hasPage(phrase) ? 'doubtful' : 'marked');
  }
  if (claim.rule !== 'abbreviation' && !isAbbreviation(claim.name)) return undefined;
  return offers.abbreviatedAt(claim.anchor).some(hasPage) ? 'doubtful' : 'marked';
}

function judge(
  offer: Offer,
  spelledOut: boolean,
  offers: Offers,
  indexFacts: IndexFacts,
  policy: Policy,
  scope: Scope,
): Candidate {
  const { page } = offers;
  const title = offer.name;
  const declared = isChosen(offer.rule);
  const verdict = indexFacts.pageVerdict(page, offer.claim?.anchor ?? null);
  const skip =
    because(policy.skipReason(page, declared)) ??
    // A marker that gives no name of its own has its page's, so that the plan can say what is wrong with it.
    (title === page.title ? uncopyable(offer.claim?.subtopic) : undefined) ??
    obstacleTo(title, offer.rule, indexFacts, policy.site, page) ??
    because(offers.declines(offer) ? 'declined' : undefined) ??
    because(offers.isTurnedDown(offer) ? 'place-refused' : undefined) ??
    because(verdict === 'refuse' && !isChosen(offer.claim?.rule) ? 'page-refused' : undefined) ??
    because(policy.objection({ rule: offer.rule }) ?? (offer.claim && policy.objection(offer.claim))) ??
    because(declared || policy.allowsName(title) ? undefined : 'excluded') ??
    contest(offer, page, indexFacts, policy);
  if (skip) return { title, offer, skip };

  const link = indexFacts.links.get(offer.key)?.find((one) => one.title === title);
  const mayBeLinked = link !== undefined || !indexFacts.linksComplete;
  const situation: Situation = {
    settings: policy.settings,
    spelledOut,
    onCopy: isCopy(page.title, indexFacts),
    onCalendar: indexFacts.namer.isCalendar(page.title),
    linkedOnly: scope.linkedOnly ?? false,
    askedBy: verdict === 'accept' ? 'page' : undefined,
    mayBeLinked,
    link: kindOf(link, page, indexFacts),
    generous: indexFacts.generous,
    hint: link?.isDoubtful ? 'doubtful' : hintFor(offer, offers, indexFacts, policy),
    weigh: (claim) => indexFacts.weigh(claim, page),
  };
  const { unlinked, linked, weight } = judgementOn(offer, situation);
  if (situation.askedBy) {
    const unasked = judgementOn(offer, { ...situation, askedBy: undefined, linkedOnly: false });
    offer.needsPage = Boolean(unlinked ? !linked && unasked.linked : unasked.unlinked);
  }
  if (!mayBeLinked) return { title, offer, weight, skip: because(unlinked) };
  const isAccepted = declared || (situation.askedBy && offer.claim && isPlainHeading(offer.claim));
  const lacked = link && !isAccepted ? lackedSection(title, page, indexFacts) : undefined;
  if (lacked !== undefined) {
    const detail = `a link to it names the section "${fragmentOf(lacked)}", which this page lacks`;
    return { title, offer, weight, skip: linked ? { reason: linked } : { reason: 'suggested', detail } };
  }
  // Only the wiki can say whether an uncertain link is still there.
  const unlessLinked = link?.certain || (unlinked === linked && !link?.writers.length) ? undefined : unlinked;
  const isOwedToNewLink =
    situation.link === 'new' && !linked && judgementOn(offer, { ...situation, link: 'old' }).linked;
  return {
    title,
    offer,
    weight,
    skip: because(linked),
    unlessLinked,
    dependsOn: isOwedToNewLink ? link?.writers.map(({ user }) => user) : undefined,
    writers: link?.isDoubtful ? undefined : writersOf(link, offer.claim, page),
  };
}

/** A subpage's last part is a name only under a parent, and "Stoneware vs porcelain-fr" has no "Porcelain-fr". */
function isMisread({ claim }: Offer, { title }: IndexedPage, indexFacts: IndexFacts): boolean {
  if (claim?.rule === 'subpage') return !indexFacts.page(parentOf(sourceOfCopy(title) ?? title));
  return (
    claim?.source === 'title' &&
    ruleOf(claim.rule).find !== undefined &&
    !sourceOfCopy(title) &&
    isCopy(title, indexFacts)
  );
}

function judgeRequest(
  request: PageRequest,
  page: IndexedPage,
  indexFacts: IndexFacts,
  policy: Policy,
): Candidate {
  const { site, settings } = policy;
  const title = toTitle(request.title, site);
  const template = settings.createPageFrom.find(
    (name) => toTitle(name, site) === toTitle(request.template, site),
  );
  const reason =
    policy.skipReason(page, true) ??
    (settings.createPageFrom.length === 0 ? 'rule-off' : undefined) ??
    (template ? undefined : 'template-not-allowed') ??
    (policy.allowsName(title) ? undefined : 'excluded');
  const skip = reason ? { reason } : obstacleTo(title, 'create-page', indexFacts, site, page);
  return { title, request: { ...request, template: template ?? request.template }, skip };
}

/** In the order in which they count towards the cap. */
export function choose(offers: Offers, indexFacts: IndexFacts, policy: Policy, scope: Scope): Candidate[] {
  if (scope.repairOnly) return [];
  const { page } = offers;
  const inScope = (key: string) => scope.keys?.has(key) ?? true;
  const candidates: Candidate[] = [];
  const named = new Set<string>();
  for (const claims of offers.names()) {
    const first = claims[0];
    const offer = first && inScope(first.key) ? offers.for(first.name, first.key) : undefined;
    if (!offer || isMisread(offer, page, indexFacts)) continue;
    named.add(offer.name);
    candidates.push(judge(offer, true, offers, indexFacts, policy, scope));
    const repeat = claims.find(
      (claim) => claim.rule === 'heading' && claim !== first && claim.anchor !== offer.anchor,
    );
    if (repeat) {
      const lost = { ...offer, rule: repeat.rule, anchor: repeat.anchor };
      candidates.push({ title: offer.name, offer: lost, skip: { reason: 'duplicate' } });
    }
  }
  for (const key of offers.keys()) {
    const links = indexFacts.links.get(key);
    if (!links || !inScope(key)) continue;
    for (const { title } of links) {
      const offer =
        named.has(title) || indexFacts.existing.has(title) || withoutInvisibles(title) !== title
          ? undefined
          : offers.for(title, key);
      if (offer && !isMisread(offer, page, indexFacts))
        candidates.push(judge(offer, false, offers, indexFacts, policy, scope));
    }
  }
  if (scope.keys || page.digest.requests.length === 0) return candidates;
  const requested = page.digest.requests.map((request) => judgeRequest(request, page, indexFacts, policy));
  const isDeclared = (candidate: Candidate) => isChosen(candidate.offer?.rule);
  return [...candidates.filter(isDeclared), ...requested, ...candidates.filter((one) => !isDeclared(one))];
}
