// Every place that could serve a link. The person who wrote it chooses, so no score or contest keeps one out.

import { distinct, groupBy, sortedBy } from '../collections.js';
import type { Workspace } from '../context.js';
import { obstaclesToAccepting } from '../decisions/obstacles.js';
import type { IndexedPage } from '../model/index.js';
import { rankOf } from '../names/rules/index.js';
import type { Claim } from '../names/types.js';
import { pageVerdicts } from '../plan/accepted.js';
import { fragmentOf } from '../plan/steps.js';
import type { Action, SkipReason } from '../plan/types.js';

const MOST_PLACES = 12;

type Spot = Pick<Claim, 'rule' | 'anchor' | 'via'>;

export const offerOf = (title: string, target: string, { rule, anchor, via }: Spot): Action => ({
  action: 'skip',
  title,
  target,
  fragment: fragmentOf(via ? via.section : anchor),
  rule,
  reason: 'suggested',
});

/** Why each of these names gets no redirect, if the index knows. An acceptance overcomes only `declined`. */
export function obstaclesTo(workspace: Workspace, names: string[]): Map<string, SkipReason> {
  const { state, reader, policy } = workspace;
  const obstacles = obstaclesToAccepting(workspace, names);
  const decisions = state.decisions.about(names.map(reader.namer.key), []);
  const obstacleTo = (name: string): SkipReason | undefined =>
    obstacles.get(name)?.reason ??
    policy.objection({ rule: 'accepted' }) ??
    (decisions.some((one) => one.name === name && one.verdict === 'refuse') ? 'declined' : undefined);
  return new Map(
    names.flatMap((name): [string, SkipReason][] => {
      const obstacle = obstacleTo(name);
      return obstacle ? [[name, obstacle]] : [];
    }),
  );
}

/** Nothing is offered against the settings, the page's own wish, or a decision about the page. */
export function welcomeOn({ state, policy }: Workspace, pages: IndexedPage[]) {
  const decisions = groupBy(state.decisions.onPages(pages.map(({ title }) => title)), ({ target }) => target);
  const verdicts = new Map(pages.map((page) => [page, pageVerdicts(page, decisions.get(page.title) ?? [])]));
  return (page: IndexedPage, name: string, anchor: string | null): boolean =>
    !policy.skipReason(page, false) &&
    policy.allowsName(name) &&
    !page.digest.declined.includes(name) &&
    verdicts.get(page)?.(anchor) !== 'refuse';
}

/** A page's strongest claims to the key: one, unless it repeats the heading. */
function spotsOn({ digest }: IndexedPage, key: string): Spot[] {
  if (digest.key === key) return [{ rule: 'spelling', anchor: null }];
  const claims = sortedBy(
    digest.claims.filter((claim) => claim.key === key && !digest.declined.includes(claim.name)),
    rankOf,
  );
  return claims.filter((claim, at) => at === 0 || claim.rule === 'heading');
}

function placesWithKey(workspace: Workspace, name: string, key: string, near: string[]): Action[] {
  const { state, reader } = workspace;
  const found = state.sections.pagesWith(key, near, MOST_PLACES);
  const titles = found.map(([title]) => title);
  const places = [
    // Another spelling may have been accepted, or have stayed with its section through a rename.
    ...state.redirects
      .byKey([key])
      .filter(({ retired, title }) => !retired && title !== name && reader.namer.key(title) === key)
      .map(({ place }) => offerOf(name, place.title, { rule: 'spelling', anchor: place.anchor })),
    ...sortedBy(state.pages.byTitle(titles), ({ title }) => titles.indexOf(title)).flatMap((page) => {
      const { redirect } = page.digest;
      if (!redirect) return spotsOn(page, key).map((spot) => offerOf(name, page.title, spot));
      return offerOf(name, redirect.title, { rule: 'spelling', anchor: redirect.fragment });
    }),
    ...state.evidence
      .labelUses([key], [])
      .filter(({ anchor }) => anchor !== null)
      .slice(0, MOST_PLACES)
      .map(({ target, anchor }) => offerOf(name, target, { rule: 'link-label', anchor })),
    ...found.flatMap(([title, parts]) =>
      parts.map((anchor) => offerOf(name, title, { rule: 'heading', anchor })),
    ),
  ];
  const targets = state.pages.byTitle(distinct(places.map(({ target }) => target)));
  const isWelcome = welcomeOn(workspace, targets);
  return places.filter(({ target, fragment }) => {
    const page = targets.find(({ title }) => title === target);
    const { anchors = [], ids = [] } = page?.digest ?? {};
    const anchor = [null, ...anchors, ...ids].find((one) => fragmentOf(one) === fragment);
    return page && anchor !== undefined && isWelcome(page, name, anchor);
  });
}

/** A key joins only the plurals that are certain. A person can also judge those that a stemmer suspects. */
function otherFormsOf({ state, reader: { stems } }: Workspace, key: string): string[] {
  const root = stems.rootOf(key);
  return state.sections.keysWithRoot(root).filter((other) => other !== key && stems.rootOf(other) === root);
}

/** The likeliest first. Among equals, those are the `near` pages. */
export function placesFor(workspace: Workspace, name: string, near: string[]): Action[] {
  const key = workspace.reader.namer.key(name);
  const withKey = (one: string) => placesWithKey(workspace, name, one, near);
  const exact = withKey(key);
  const places = exact.length > 0 ? exact : otherFormsOf(workspace, key).flatMap(withKey);
  return [...groupBy(places, ({ target, fragment }) => `${target}#${fragment}`).values()]
    .flatMap((same) => same.slice(0, 1))
    .slice(0, MOST_PLACES);
}
