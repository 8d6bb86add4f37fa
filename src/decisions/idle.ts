// The decisions that read well and yet have no effect, each with its cause. The index alone tells.
import { chunks, distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import { isAboutPage } from '../model/decision.js';
import type { Decision, IdleDecision, IndexedPage, ListedDecision, OwnRedirect } from '../model/index.js';
import { RANK } from '../names/rank.js';
import { acceptedTarget, anchorsUnder, overCap } from '../plan/accepted.js';
import { forbidsCreation } from '../plan/forbids-creation.js';
import type { Policy } from '../plan/policy.js';
import { isPlainHeading } from '../plan/thresholds.js';
import { SKIP_REASONS } from '../plan/types.js';
import { NEVER_DUE } from '../state/decisions.js';
import { formatLine } from './format.js';
import { writtenPage } from './moves.js';

type Setup = Pick<Workspace, 'state' | 'policy'>;

const MOST_LISTED = 1000;
const AT_ONCE = 500;
/** What people put between a name and a reason, or around a name. */
const REMARK = / [-–—]|[-–—] |--|[–—(（,，;；:："“„«`]|^'|\/\/|\.(?: |$)| because /;
const UNMADE =
  'Its redirect is not made yet. It waits for the next run or for a limit, unless the title is protected.';

/** The index around some decisions, with each question asked once. */
function factsFor({ state }: Setup, decisions: Decision[]) {
  const [names, keys] = [decisions.map(({ name }) => name), decisions.map(({ key }) => key)];
  const claimants = state.pages.claimants(keys);
  const titles = [
    ...decisions.flatMap((one) => [isAboutPage(one) ? writtenPage(one) : one.name, one.target ?? []].flat()),
    ...[...claimants.values()].flat().map(({ title }) => title),
  ];
  const pages = new Map(state.pages.byTitle(distinct(titles)).map((page) => [page.title, page]));
  return {
    pages,
    claimants,
    links: state.links.byKey(keys, 0),
    own: new Map(state.redirects.byTitle(names).map((one) => [one.title, one])),
    removals: state.barred.removals(names),
    refusals: state.barred.refusals(names),
    otherCases: state.decisions.inOtherCase(
      decisions.flatMap(({ target }) => (target && !pages.has(target) ? target : [])),
    ),
  };
}
type Facts = ReturnType<typeof factsFor>;

function targetProblem(decision: Decision, facts: Facts, setup: Setup): string | undefined {
  const target = decision.target ?? '';
  const page = facts.pages.get(target);
  if (page) {
    const placed = acceptedTarget(decision, page, setup);
    return typeof placed === 'string' ? placed : undefined;
  }
  const meant = facts.otherCases.find((title) => title.toLowerCase() === target.toLowerCase());
  const advice = meant
    ? `Did you mean "${meant}"?`
    : 'Write its title in its own letter case and script, and any remark as <!-- a comment -->.';
  return `The wiki does not have an article "${target}". ${advice}`;
}

export function plainHeadings({ digest }: IndexedPage, section: string | null): string[] {
  const anchors = anchorsUnder(digest, section);
  const plain = digest.claims.filter(
    (claim) => claim.rule === 'heading' && isPlainHeading(claim) && anchors.has(claim.anchor ?? ''),
  );
  return distinct(plain.map(({ name }) => name));
}

/** Why a decision about this page, or a section that it has, does nothing. */
export function pageObjection(
  { verdict, anchor }: ListedDecision,
  page: IndexedPage,
  policy: Policy,
): string | undefined {
  if (anchor !== null && anchorsUnder(page.digest, anchor).size === 0)
    return 'That section has no subsections, and the decision is about those alone.';
  const silence = verdict === 'accept' ? policy.skipReason(page, false) : undefined;
  return silence && SKIP_REASONS[silence];
}

function pageProblem(decision: Decision, facts: Facts, setup: Setup): string | undefined {
  const { state, policy } = setup;
  const { target, verdict } = decision;
  const page = facts.pages.get(target ?? '');
  const successor = target === writtenPage(decision) ? undefined : facts.pages.get(writtenPage(decision));
  if (successor && !successor.digest.redirect)
    return `The page was moved to "${target}", and the decision went with it. Write that title in the line.`;
  const problem = targetProblem(decision, facts, setup);
  if (problem || !page) return problem;
  const { maxPerPage } = policy.settings;
  const names = verdict === 'accept' ? plainHeadings(page, decision.anchor) : [];
  const isFull = () =>
    names.length > maxPerPage || state.redirects.at([page.title], [page.id]).length >= maxPerPage;
  const isCapped = state.pages.existing(names).size < names.length && isFull();
  return pageObjection(decision, page, policy) ?? (isCapped ? overCap(page.title, maxPerPage) : undefined);
}

/** Waymark's redirect goes with a page that is moved and a heading that is renamed, and the line stays as it was. */
function hasFollowed(
  { target, anchor }: Decision,
  { place, goneSince }: OwnRedirect,
  { state }: Setup,
): boolean {
  if (goneSince !== undefined || target === null) return false;
  if (target !== place.title) return state.barred.removals([target]).get(target)?.kind === 'moved';
  return state.pages.byTitle([target])[0]?.lost.some(([what]) => what === `#${anchor}`) ?? false;
}

function acceptanceProblem(decision: Decision, facts: Facts, setup: Setup): string | undefined {
  const { name, key, target } = decision;
  const [own, existing] = [facts.own.get(name), facts.pages.get(name)];
  const problem = target === null ? undefined : targetProblem(decision, facts, setup);
  if (own && !own.retired && (!problem || hasFollowed(decision, own, setup))) return undefined;
  if (existing && !own)
    return target !== null && existing.digest.redirect?.title === target
      ? undefined
      : `${SKIP_REASONS.exists} Waymark changes no page that a person has edited.`;
  if (problem) return problem;
  const [best, second] = (facts.claimants.get(key) ?? []).filter(({ rank }) => rank !== RANK.redirect);
  if (target === null && (!best || best.rank === second?.rank))
    return `${best ? 'Several pages have' : 'No page has'} this name as their own. Add "-> Page#Section".`;
  if (forbidsCreation(facts.removals.get(name), 'accepted')) return SKIP_REASONS.deleted;
  const refusal = facts.refusals.get(name);
  if (refusal) return `${SKIP_REASONS[refusal.reason]} ${refusal.detail}`;
  return setup.policy.rule('accepted').enabled ? UNMADE : SKIP_REASONS['rule-off'];
}

function refusalProblem({ name, key }: Decision, facts: Facts): string | undefined {
  const spellings = [
    ...(facts.claimants.get(key) ?? [])
      .flatMap(({ title }) => facts.pages.get(title)?.digest.claims ?? [])
      .filter((claim) => claim.key === key)
      .map((claim) => claim.name),
    ...(facts.links.get(key) ?? []).map(({ title }) => title),
  ];
  if (facts.pages.has(name) || spellings.includes(name)) return undefined;
  if (spellings[0]) return `No page offers the name in this spelling. Did you mean "${spellings[0]}"?`;
  return REMARK.test(name)
    ? 'No page offers this name. Write the name alone, without quotes, and any reason as <!-- a comment -->.'
    : undefined;
}

const rowOf = (decision: ListedDecision, problem: string): IdleDecision => ({
  text: formatLine(decision),
  target: decision.target,
  problem,
});

/** Of these decisions in force. */
export function idleAmong(setup: Setup, decisions: Decision[]): IdleDecision[] {
  const idle: IdleDecision[] = [];
  for (const batch of chunks(decisions, AT_ONCE)) {
    if (idle.length >= MOST_LISTED) break;
    const facts = factsFor(setup, batch);
    for (const decision of batch) {
      const find = isAboutPage(decision)
        ? pageProblem
        : decision.verdict === 'accept'
          ? acceptanceProblem
          : refusalProblem;
      const problem = find(decision, facts, setup);
      if (problem) idle.push(rowOf(decision, problem));
    }
  }
  return idle;
}

export const hasCause = ({ problem }: IdleDecision): boolean => problem !== UNMADE;

/** Those that need a person come first. */
export function idleDecisions(setup: Setup): IdleDecision[] {
  const { state } = setup;
  const idle = state.get('indexedAt') === undefined ? [] : idleAmong(setup, state.decisions.all());
  const waiting = state.decisions.waiting().flatMap(({ decision, due }) => {
    if (!decision || due === NEVER_DUE) return [];
    const until = `${new Date(due).toISOString().slice(0, 19)}Z`;
    return rowOf(decision, `It is part of a mass change, which waits until ${until} in case it is reverted.`);
  });
  return [...idle.filter(hasCause), ...waiting, ...idle.filter((one) => !hasCause(one))].slice(
    0,
    MOST_LISTED,
  );
}
