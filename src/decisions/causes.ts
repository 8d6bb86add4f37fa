// Why a decision that reads well has no effect. The index alone tells.
import { distinct, indexBy } from '../collections.js';
import type { Workspace } from '../context.js';
import { editsBetween } from '../match/edits.js';
import type {
  Decision,
  IndexedPage,
  InForce,
  Lack,
  ListedDecision,
  NameDecision,
  OwnRedirect,
  PageDecision,
} from '../model/index.js';
import { RANK } from '../names/rank.js';
import { acceptedTarget, anchorsUnder, overCap } from '../plan/accepted.js';
import type { Policy } from '../plan/policy.js';
import { isPlainHeading } from '../plan/thresholds.js';
import { SKIP_REASONS, type SkipReason } from '../plan/types.js';
import { obstaclesToAccepting } from './obstacles.js';

export type Setup = Pick<Workspace, 'state' | 'policy'>;

export interface Cause {
  why: string;
  cause?: SkipReason;
  /** The pages that `why` quotes, other than the decision's target. */
  quoted?: string[];
}

export const LACKS: Record<Lack, string> = {
  blocked: 'is blocked from editing that article',
  'may-not-create': 'may not create articles',
  'may-not-edit': 'may not edit that article',
};

export const because = (cause: SkipReason, more?: string): Cause => ({
  cause,
  why: more ? `${SKIP_REASONS[cause]} ${more}` : SKIP_REASONS[cause],
});

/** What people put between a name and a reason, or around a name. */
const REMARK = / [-–—]|[-–—] |--|[–—(（,，;；:："“„«`]|^'|\/\/|\.(?: |$)| because /;
export const UNMADE =
  'Its redirect is not made yet. It waits for the next run or for a limit, unless the title is protected.';

const endsOf = (name: string) => [`${name.slice(0, 4)}|`, `|${name.slice(-4)}`];

/** The index around some decisions, with each question asked once. */
function factsFor(setup: Setup, decisions: InForce[]) {
  const { state } = setup;
  const names = decisions.map((one) => (one.scope === 'page' ? one.written : one.name));
  const keys = decisions.flatMap((one) => (one.scope === 'name' ? one.key : []));
  const claimants = state.pages.claimants(keys);
  const titles = [
    ...names,
    ...decisions.flatMap(({ target }) => target ?? []),
    ...[...claimants.values()].flat().map(({ title }) => title),
  ];
  const pages = new Map(state.pages.byTitle(distinct(titles)).map((page) => [page.title, page]));
  let byEnds: Map<unknown, string[]> | undefined;
  return {
    /** Waymark's redirects that begin or end as the name does. A slip spoils only one end. */
    redirectsLike(name: string): string[] {
      byEnds ??= indexBy(state.redirects.titles(), endsOf);
      return endsOf(name).flatMap((end) => byEnds?.get(end) ?? []);
    },
    pages,
    claimants,
    links: state.links.byKey(keys, 0),
    own: new Map(state.redirects.byTitle(names).map((one) => [one.title, one])),
    obstacles: obstaclesToAccepting(setup, names),
    otherCases: state.decisions.inOtherCase(
      decisions.flatMap(({ target }) => (target && !pages.has(target) ? target : [])),
    ),
  };
}
type Facts = ReturnType<typeof factsFor>;

function targetProblem(decision: ListedDecision, facts: Facts, setup: Setup): Cause | undefined {
  const target = decision.target ?? '';
  const page = facts.pages.get(target);
  if (page) {
    const placed = acceptedTarget(decision, page, setup);
    const quoted = page.digest.redirect && [page.digest.redirect.title];
    return typeof placed === 'string' ? { why: placed, ...(quoted && { quoted }) } : undefined;
  }
  const meant = facts.otherCases.find((title) => title.toLowerCase() === target.toLowerCase());
  const advice = meant
    ? `Did you mean "${meant}"?`
    : 'Write its title in its own letter case and script, and any remark as <!-- a comment -->.';
  return {
    why: `The wiki does not have an article "${target}". ${advice}`,
    ...(meant && { quoted: [meant] }),
  };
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

function pageProblem(decision: PageDecision, facts: Facts, setup: Setup): Cause | undefined {
  const { state, policy } = setup;
  const { target, verdict, written } = decision;
  const page = facts.pages.get(target);
  const successor = target === written ? undefined : facts.pages.get(written);
  if (successor && !successor.digest.redirect)
    return {
      why: `The page was moved to "${target}", and the decision went with it. Write that title in the line.`,
    };
  const problem = targetProblem(decision, facts, setup);
  if (problem || !page) return problem;
  const { maxPerPage } = policy.settings;
  const names = verdict === 'accept' ? plainHeadings(page, decision.anchor) : [];
  const isFull = () =>
    names.length > maxPerPage || state.redirects.at([page.title], [page.id]).length >= maxPerPage;
  const isCapped = state.pages.existing(names).size < names.length && isFull();
  const why = pageObjection(decision, page, policy) ?? (isCapped && overCap(page.title, maxPerPage));
  return why ? { why } : undefined;
}

/** Waymark's redirect goes with a page that is moved and a heading that is renamed, and the line stays as it was. */
function hasFollowed(
  { target, anchor }: NameDecision,
  { place, goneSince }: OwnRedirect,
  { state }: Setup,
): boolean {
  if (goneSince !== undefined || target === null) return false;
  if (target !== place.title) return state.barred.removals([target]).get(target)?.kind === 'moved';
  return state.pages.byTitle([target])[0]?.lost.some(([what]) => what === `#${anchor}`) ?? false;
}

function acceptanceProblem(decision: Decision, facts: Facts, setup: Setup): Cause | undefined {
  const { name, key, target } = decision;
  const [own, existing] = [facts.own.get(name), facts.pages.get(name)];
  const problem = target === null ? undefined : targetProblem(decision, facts, setup);
  if (own && !own.retired && (!problem || hasFollowed(decision, own, setup))) return undefined;
  if (existing && !own)
    return target !== null && existing.digest.redirect?.title === target
      ? undefined
      : because('exists', 'Waymark changes no page that a person has edited.');
  if (problem) return problem;
  const [best, second] = (facts.claimants.get(key) ?? []).filter(({ rank }) => rank !== RANK.redirect);
  if (target === null && (!best || best.rank === second?.rank))
    return {
      why: `${best ? 'Several pages have' : 'No page has'} this name as their own. Add "-> Page#Section".`,
      ...(best && second && { quoted: [best.title, second.title] }),
    };
  const obstacle = facts.obstacles.get(name);
  if (obstacle) return because(obstacle.reason, obstacle.detail);
  return setup.policy.rule('accepted').enabled ? { why: UNMADE } : because('rule-off');
}

function refusalProblem({ name, key }: Decision, facts: Facts, { state }: Setup): Cause | undefined {
  const offered = (facts.claimants.get(key) ?? []).flatMap(({ title }) =>
    (facts.pages.get(title)?.digest.claims ?? []).flatMap((claim) =>
      claim.key === key ? { name: claim.name, title } : [],
    ),
  );
  const linked = facts.links.get(key) ?? [];
  if (
    facts.pages.has(name) ||
    offered.some((one) => one.name === name) ||
    linked.some(({ title }) => title === name)
  )
    return undefined;
  const misspelt = (meant: string, ...quoted: string[]) => ({
    why: `No page offers the name in this spelling. Did you mean "${meant}"?`,
    quoted,
  });
  const [[claim], [link]] = [offered, linked];
  if (claim) return misspelt(claim.name, claim.title);
  const [linking] = link ? state.pages.byId([link.page]) : [];
  if (link && linking) return misspelt(link.title, linking.title);
  const isSlip = (title: string) =>
    Math.abs(title.length - name.length) <= 1 && editsBetween(name, title) === 1;
  const [redirect] = state.redirects.byTitle(facts.redirectsLike(name).filter(isSlip));
  if (redirect) return misspelt(redirect.title, redirect.title, redirect.place.title);
  return REMARK.test(name)
    ? {
        why: 'No page offers this name. Write the name alone, without quotes, and any reason as <!-- a comment -->.',
      }
    : undefined;
}

/** For each decision, why it has no effect, if it has none. */
export function causesOf(setup: Setup, decisions: InForce[]): (Cause | undefined)[] {
  const facts = factsFor(setup, decisions);
  return decisions.map((decision) => {
    if (decision.scope === 'page') return pageProblem(decision, facts, setup);
    if (decision.scope === 'place') return targetProblem(decision, facts, setup);
    return (decision.verdict === 'accept' ? acceptanceProblem : refusalProblem)(decision, facts, setup);
  });
}
