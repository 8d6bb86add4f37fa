// Which of a page's names deserve a redirect, as far as the index can tell.

import type { Claimant, Decision, IndexedPage, Link, Refusal, Removal } from '../model/index.js';
import { isChosen, type PageRequest, type Rule } from '../names/types.js';
import { titleProblem, toTitle } from '../titles.js';
import { barsCreation } from './bars-creation.js';
import type { Offer, Offers } from './offers.js';
import { isWeak, type Policy, RANK } from './policy.js';
import type { SkipReason } from './types.js';

/** The index around a batch of pages. */
export interface IndexFacts {
  /** The best few for each key that has a rival, best first. */
  claimants: Map<string, Claimant[]>;
  links: Map<string, Link[]>;
  acceptance(name: string): Decision | undefined;
  /** False when a link may exist that `links` does not list. */
  linksComplete: boolean;
  existing: Set<string>;
  removals: Map<string, Removal>;
  refusals: Map<string, Refusal>;
  page(title: string): IndexedPage | undefined;
}

export interface Skip {
  reason: SkipReason;
  detail?: string;
  rivals?: string[];
}

export interface Candidate {
  title: string;
  offer?: Offer;
  /** In place of an offer, for `{{Create page}}`. */
  request?: PageRequest;
  skip?: Skip;
  /** The reason to skip it unless the wiki confirms a link to it. */
  unlessLinked?: SkipReason;
}

export interface Scope {
  /** Only the names with these keys. */
  keys?: Set<string>;
  /** Only names that some page links to. */
  linkedOnly?: boolean;
  /** No new names at all: only the redirects that exist are looked after. */
  repairOnly?: boolean;
}

const MAX_REDIRECT_HOPS = 5;

/** Whether a person's redirect ends at some other article than `page`. */
function leadsElsewhere(title: string, page: IndexedPage, indexFacts: IndexFacts): boolean {
  let at = indexFacts.page(title);
  for (let hops = 0; at?.digest.redirect && hops < MAX_REDIRECT_HOPS; hops++)
    at = indexFacts.page(at.digest.redirect.title);
  return at !== undefined && !at.digest.redirect && at.id !== page.id;
}

/** An acceptance that names no page settles no contest. */
function rankIn(claimants: Claimant[], page: IndexedPage, offer: Offer): number {
  const indexed = claimants.find(({ id }) => id === page.id)?.rank;
  return offer.rule === 'accepted' ? (indexed ?? RANK.aside) : Math.min(offer.rank, indexed ?? offer.rank);
}

function contest(offer: Offer, page: IndexedPage, indexFacts: IndexFacts, policy: Policy): Skip | undefined {
  const acceptedFor = indexFacts.acceptance(offer.name)?.target;
  if (acceptedFor === page.title) return undefined;
  if (acceptedFor) return { reason: 'claimed-elsewhere', detail: acceptedFor };
  const claimants = indexFacts.claimants.get(offer.key) ?? [];
  const rivals = claimants.filter(({ id }) => id !== page.id);
  if (rivals.length === 0) return undefined;
  const takesAll = policy.settings.select === 'all';
  const spellsIt = (rival: Claimant, declared: boolean) =>
    indexFacts
      .page(rival.title)
      ?.digest.claims.some((claim) => claim.name === offer.name && (!declared || claim.rule === 'declared'));
  const tie = (equals: Claimant[]): Skip | undefined => {
    // The oldest page wins, which no order of reading can change.
    const others = takesAll ? equals.filter(({ id }) => id < page.id) : equals;
    const detail = others.map(({ title }) => title).join(', ');
    if (!detail) return undefined;
    return {
      reason: takesAll ? 'claimed-elsewhere' : 'ambiguous',
      detail,
      rivals: others.map(({ title }) => title),
    };
  };

  const declarers = rivals.filter((rival) => rival.rank <= RANK.declared && spellsIt(rival, true));
  if (offer.rule === 'declared' || offer.rule === 'subtopic') return tie(declarers);
  if (declarers[0]) return { reason: 'claimed-elsewhere', detail: declarers[0].title };

  const exactOnly = takesAll && offer.rule !== 'spelling' && !isWeak(offer.rank);
  const real = rivals.filter((rival) => {
    if (exactOnly) return spellsIt(rival, false);
    return rival.rank !== RANK.redirect || leadsElsewhere(rival.title, page, indexFacts);
  });
  const rank = rankIn(claimants, page, offer);
  const [best] = real;
  if (!best || best.rank > rank) return undefined;
  if (best.rank === rank) return tie(real.filter((rival) => rival.rank === rank));
  const isTitle = best.rank === RANK.article || best.rank === RANK.redirect;
  return { reason: isTitle ? 'similar-title' : 'claimed-elsewhere', detail: best.title };
}

function obstacle(
  title: string,
  page: IndexedPage,
  indexFacts: IndexFacts,
  policy: Policy,
  rule?: Rule,
): Skip | undefined {
  const problem = titleProblem(title, policy.site);
  if (problem) return { reason: problem };
  if (title === page.title) return { reason: 'self' };
  if (indexFacts.existing.has(title)) return { reason: 'exists' };
  if (barsCreation(indexFacts.removals.get(title), rule)) return { reason: 'deleted' };
  const refusal = indexFacts.refusals.get(title);
  return refusal && { reason: refusal.reason, detail: refusal.detail };
}

/** The reason to skip the offer as long as no page links to it. */
function needsLink(offer: Offer, spelledOut: boolean, policy: Policy, scope: Scope): SkipReason | undefined {
  const { select } = policy.settings;
  if (offer.rule === 'accepted') return undefined;
  if (offer.rank === RANK.article && spelledOut) return 'similar-title';
  if (offer.rule === 'spelling' || isWeak(offer.rank)) return 'not-linked';
  if (offer.claim?.flaw === 'not-a-name' && select !== 'all') return 'not-a-name';
  return scope.linkedOnly || (select === 'wanted' && offer.rule !== 'declared') ? 'not-linked' : undefined;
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
  const because = (reason: SkipReason | undefined) => reason && { reason };
  const skip =
    because(policy.skipReason(page, declared)) ??
    obstacle(title, page, indexFacts, policy, offer.rule) ??
    because(offers.declines(offer) ? 'declined' : undefined) ??
    because(policy.objection({ rule: offer.rule }) ?? (offer.claim && policy.objection(offer.claim))) ??
    because(declared || policy.allowsName(title) ? undefined : 'excluded') ??
    contest(offer, page, indexFacts, policy);
  const unlessLinked = skip ? undefined : needsLink(offer, spelledOut, policy, scope);
  if (!unlessLinked) return { title, offer, skip };
  const link = indexFacts.links.get(offer.key)?.find((one) => one.title === title);
  if (link?.certain) return { title, offer };
  return link || !indexFacts.linksComplete
    ? { title, offer, unlessLinked }
    : { title, offer, skip: { reason: unlessLinked } };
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
  const skip = reason ? { reason } : obstacle(title, page, indexFacts, policy);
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
    const [first] = claims;
    const offer = first && inScope(first.key) ? offers.for(first.name, first.key) : undefined;
    if (!offer) continue;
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
  for (const key of offers.keys().filter(inScope)) {
    for (const { title } of indexFacts.links.get(key) ?? []) {
      const offer = named.has(title) || indexFacts.existing.has(title) ? undefined : offers.for(title, key);
      if (offer) candidates.push(judge(offer, false, offers, indexFacts, policy, scope));
    }
  }
  if (scope.keys || page.digest.requests.length === 0) return candidates;
  const requested = page.digest.requests.map((request) => judgeRequest(request, page, indexFacts, policy));
  const isDeclared = (candidate: Candidate) => isChosen(candidate.offer?.rule);
  return [...candidates.filter(isDeclared), ...requested, ...candidates.filter((one) => !isDeclared(one))];
}
