// From candidates to steps, once the wiki has answered for their titles.

import type { IndexedPage, TitleFact } from '../model/index.js';
import { isChosen } from '../names/types.js';
import type { Candidate } from './choose.js';
import type { IndexFacts, Skip } from './index-facts.js';
import { obstacleTo } from './obstacle.js';
import type { Offer } from './offers.js';
import type { Policy } from './policy.js';
import { fragmentOf, type Step } from './steps.js';
import { uncopyable } from './subtopic.js';
import { summaryFor, summaryOf } from './summary.js';
import { intentOf, targetOf } from './target.js';
import type { Action, ActionRule } from './types.js';
import { requestedPage } from './wikitext.js';

export interface Answers {
  facts: Map<string, TitleFact>;
  /** Titles that this plan already writes. Added to. */
  taken: Set<string>;
}

/** How many of the page's names are redirects or requested pages already. */
export interface Used {
  all: number;
  declared: number;
}

/** A person's acceptance of one name, or their link to it, is no flood. */
const hasNoCap = ({ offer, requestedBy }: Candidate) =>
  offer?.rule === 'accepted' || requestedBy !== undefined;

export const templateTitle = (name: string): string => `Template:${name}`;

/** The wiki is asked about spare names too, as it may refuse some; a huge page must not cost many requests. */
export function worthAsking(candidates: readonly Candidate[], used: Used, policy: Policy): Candidate[] {
  const { maxPerPage } = policy.settings;
  const hasRoom = ({ offer }: Candidate) => (isChosen(offer?.rule) ? used.declared : used.all) < maxPerPage;
  // Whether a link is a request is asked at the same time.
  const mayBeRequest = ({ writers = [] }: Candidate) => writers.length > 0;
  return candidates
    .filter((one) => mayBeRequest(one) || (!one.skip && (hasNoCap(one) || hasRoom(one))))
    .filter((one, index) => index < maxPerPage * 4 || hasNoCap(one) || mayBeRequest(one));
}

function wikiObjection(
  { title, request, offer }: Candidate,
  page: IndexedPage,
  indexFacts: IndexFacts,
  answers: Answers,
  { site }: Policy,
): Skip | undefined {
  const fact = answers.facts.get(title);
  if (!fact) return { reason: 'cap' };
  const obstacle = obstacleTo(title, offer?.rule, indexFacts, site, page, fact);
  if (obstacle) return obstacle;
  if (request && !answers.facts.get(templateTitle(request.template))?.exists) {
    return { reason: 'template-not-allowed', detail: `${templateTitle(request.template)} does not exist` };
  }
  return answers.taken.has(fact.title) ? { reason: 'duplicate' } : undefined;
}

const ruleFor = (offer: Offer | undefined): ActionRule => offer?.rule ?? 'create-page';

/** Most actions are skips, and spreading their fields would be several times slower. */
function skipping(
  { title, offer, weight }: Candidate,
  page: IndexedPage,
  { reason, detail, rivals }: Skip,
): Step {
  const fragment = fragmentOf(offer?.anchor ?? null);
  const action: Action = {
    action: 'skip',
    title,
    target: page.title,
    fragment,
    rule: ruleFor(offer),
    reason,
  };
  if (detail !== undefined) action.detail = detail;
  if (rivals) action.rivals = rivals;
  // A name that only waits for a link has a score if a link seemed possible, which is no news to anyone.
  return { action: weight && reason !== 'not-linked' ? Object.assign(action, weight) : action };
}

function creation(candidate: Candidate, page: IndexedPage, indexFacts: IndexFacts, policy: Policy): Step {
  const { title, offer, request, requestedBy } = candidate;
  const target = offer && targetOf(page, offer);
  const { intent, categories = [] } = target ? intentOf(title, target, policy) : {};
  const fragment = fragmentOf(offer?.anchor ?? null);
  return {
    action: {
      action: 'create',
      title,
      target: page.title,
      fragment,
      rule: intent?.rule ?? 'create-page',
      categories,
      ...uncopyable(target?.subtopic),
      ...candidate.weight,
    },
    write: {
      kind: 'create',
      title,
      text: request ? requestedPage(request.template, request.parameters) : (intent?.text ?? ''),
      summary: intent
        ? summaryFor(intent) + (requestedBy ? `, requested by a link from ${requestedBy}` : '')
        : summaryOf('create-page', page.title),
      after: intent,
      retiredAt: indexFacts.removals.get(title)?.time,
    },
    recheckAt: target?.subtopic?.retryAt,
  };
}

export function createSteps(
  page: IndexedPage,
  candidates: readonly Candidate[],
  used: Used,
  indexFacts: IndexFacts,
  answers: Answers,
  policy: Policy,
): Step[] {
  let { all, declared } = used;
  return candidates.map((candidate) => {
    const isDeclared = isChosen(candidate.offer?.rule);
    // Derived names that took the places first must not keep a declared one out.
    const full = !hasNoCap(candidate) && (isDeclared ? declared : all) >= policy.settings.maxPerPage;
    const skip =
      candidate.skip ??
      wikiObjection(candidate, page, indexFacts, answers, policy) ??
      (full ? { reason: 'cap' as const } : undefined);
    if (skip) return skipping(candidate, page, skip);
    const title = answers.facts.get(candidate.title)?.title ?? candidate.title;
    answers.taken.add(title);
    all++;
    if (isDeclared) declared++;
    return creation({ ...candidate, title }, page, indexFacts, policy);
  });
}
