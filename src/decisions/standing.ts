// The one model of a name that the card, the special pages and the review draw from. The index alone tells.
import { distinct, groupBy } from '../collections.js';
import type { Workspace } from '../context.js';
import { placeText, subjectOf, topicOf } from '../model/decision.js';
import type {
  Decision,
  DecisionChange,
  InForce,
  ListedDecision,
  OwnRedirect,
  PlaceRefusal,
  Standing,
} from '../model/index.js';
import { pageVerdicts } from '../plan/accepted.js';
import { fragmentOf } from '../plan/steps.js';
import { isPlainHeading } from '../plan/thresholds.js';
import { NEVER_DUE } from '../state/decisions.js';
import type { State } from '../state/state.js';
import { toTitle } from '../titles.js';
import { isOnlyAccepted } from '../upkeep/locating/taken-back.js';
import { because, type Cause, causesOf, LACKS, UNMADE } from './causes.js';
import { pageDecisionOf } from './format.js';
import { obstaclesToAccepting } from './obstacles.js';

type Setup = Pick<Workspace, 'state' | 'policy' | 'reader'>;
type Outcome = Pick<Standing, 'outcome' | 'until' | 'cause' | 'why' | 'quoted'>;
export type IsTurnedDown = (target: string, anchor: string | null) => boolean;

const placeOf = ({ target, anchor }: Pick<ListedDecision, 'target' | 'anchor'>): Standing['place'] =>
  target === null ? null : { target, fragment: fragmentOf(anchor) };

/** Tells the places that these lines turn down. A place that is turned down stays so when its page is moved. */
export function turnedDownBy(state: State, refusals: PlaceRefusal[]): IsTurnedDown {
  if (refusals.length === 0) return () => false;
  const moves = state.barred.removals(refusals.map(({ target }) => target));
  const places = new Set(
    refusals.flatMap(({ target, anchor }) =>
      [target, moves.get(target)?.destination ?? target].map((title) => placeText({ target: title, anchor })),
    ),
  );
  return (target, anchor) => places.has(placeText({ target, anchor }));
}

/** Tells the places that a person turned down for this name. */
export function turnedDown(
  { state, reader }: Pick<Workspace, 'state' | 'reader'>,
  name: string,
): IsTurnedDown {
  const title = toTitle(name, reader.site);
  const refusals = state.decisions.onPlaces([reader.namer.key(title)]).filter((one) => one.name === title);
  return turnedDownBy(state, refusals);
}

/** Why a change to the list is not in force. */
export function whyWaiting({ editor, lack, heldOn, due }: DecisionChange): string {
  const who = editor || 'A visitor';
  if (lack)
    return `${who} ${LACKS[lack]}, so this waits until somebody with that right makes the same decision.`;
  if (heldOn) return `${who} may not edit the list of decisions, so this does not count.`;
  const until = `${new Date(due).toISOString().slice(0, 19)}Z`;
  return `It is part of a mass change, which waits until ${until} in case it is reverted.`;
}

function outcomeOfChange(change: DecisionChange): Outcome {
  const why = whyWaiting(change);
  return change.due === NEVER_DUE
    ? { outcome: 'held', cause: change.lack, why }
    : { outcome: 'waiting', until: change.due, cause: 'mass-change', why };
}

/** The wait for the first of the queued jobs that will look at a name or page, if there is one. */
function queued({ queue }: State, key: string, page: string | null | undefined): Outcome | undefined {
  const [title, recheck] = [page ?? '', queue.find('recheck', page ?? '')];
  // A recheck that waits out the grace period is upkeep, and has nothing to do with a decision.
  const jobs = [
    queue.find('name', key),
    queue.find('page', title),
    recheck?.waiting === 'grace' ? undefined : recheck,
  ].filter((job) => job !== undefined);
  const [job] = jobs.sort((a, b) => a.due - b.due);
  return job && { outcome: 'waiting', ...(job.waiting && { until: job.due, cause: job.waiting }) };
}

/** The acceptances that accepted pages give to those of the names that are their plain headings. */
function throughPages({ state }: Setup, keys: string[]): Decision[] {
  const decided = groupBy(state.decisions.onPages(), ({ target }) => target);
  if (decided.size === 0) return [];
  const titles = [...state.pages.claimants(keys).values()].flat().map(({ title }) => title);
  return state.pages.byTitle(distinct(titles).filter((title) => decided.has(title))).flatMap((page) => {
    const decisions = decided.get(page.title) ?? [];
    const verdictAt = pageVerdicts(page, decisions);
    const by = decisions.find(({ verdict }) => verdict === 'accept')?.by;
    if (by === undefined) return [];
    return page.digest.claims
      .filter(
        (claim) => claim.rule === 'heading' && isPlainHeading(claim) && verdictAt(claim.anchor) === 'accept',
      )
      .map(
        ({ name, key, anchor }): Decision => ({
          scope: 'name',
          name,
          key,
          verdict: 'accept',
          target: page.title,
          anchor,
          by,
        }),
      );
  });
}

interface Known {
  decision?: Decision;
  redirect?: OwnRedirect;
  /** Why an acceptance has no effect, or would have none. */
  cause?: Cause;
  isTurnedDown: IsTurnedDown;
  /** The redirect's page has `not=` for the name. */
  isDeclinedByPage: boolean;
  wait?: Outcome;
}

function outcomeOf({ decision, redirect, cause, isTurnedDown, isDeclinedByPage, wait }: Known): Outcome {
  const isUnwanted =
    decision?.verdict === 'refuse' || (redirect && isTurnedDown(redirect.place.title, redirect.place.anchor));
  if (decision?.verdict === 'accept') {
    const { target, anchor } = decision;
    const isThere =
      redirect &&
      !redirect.retired &&
      (target === null || (redirect.place.title === target && redirect.place.anchor === anchor));
    if (wait && !isThere && !(wait.until && cause && cause.why !== UNMADE)) return wait;
    if (cause) return { outcome: 'not-made', ...cause };
    if (!redirect?.retired) return { outcome: 'made' };
  }
  if (!redirect && decision) return { outcome: 'refused' };
  if (!redirect) return cause ? { outcome: 'not-made', ...cause } : { outcome: 'open' };
  const isTakenBack = !decision && isOnlyAccepted(redirect);
  if (!redirect.retired) return wait && (isUnwanted || isTakenBack) ? wait : { outcome: 'made' };
  if (isUnwanted) return { outcome: 'retired' };
  if (isTakenBack && !wait)
    return { outcome: 'retired', cause: 'taken-back', why: 'Its acceptance was taken back.' };
  if (isDeclinedByPage) return { outcome: 'retired', ...because('declined') };
  return wait ?? { outcome: 'retired', cause: 'gone', why: 'What it pointed to is gone.' };
}

/** For each of these titles. */
export function standingsOf(setup: Setup, names: string[]): Map<string, Standing> {
  const { state, reader } = setup;
  const keys = names.map(reader.namer.key);
  const asked = new Set(names);
  const named = state.decisions.about(keys, []).filter(({ name }) => asked.has(name));
  const refusals = groupBy(state.decisions.onPlaces(keys), ({ name }) => name);
  const isTurnedDown = (name: string) => turnedDownBy(state, refusals.get(name) ?? []);
  const derived = throughPages(setup, keys).filter(
    (one) => asked.has(one.name) && !isTurnedDown(one.name)(one.target ?? '', one.anchor),
  );
  // A line about a name beats one about its page, and a page's first heading beats a repeat.
  const decisions = new Map([...derived.toReversed(), ...named].map((one) => [one.name, one]));
  const accepted = [...decisions.values()].filter(({ verdict }) => verdict === 'accept');
  const causes = new Map(causesOf(setup, accepted).map((cause, at) => [accepted[at]?.name, cause]));
  for (const [name, { reason, detail }] of obstaclesToAccepting(setup, names))
    if (!decisions.has(name)) causes.set(name, because(reason, detail));
  const redirects = new Map(state.redirects.byTitle(names).map((one) => [one.title, one]));
  const changes = groupBy(state.decisions.waiting(), ({ subject }) => {
    const topic = topicOf(subject);
    return topic.scope === 'page' ? null : topic.name;
  });

  function standingOf(name: string, at: number): Standing {
    const [decision, redirect] = [decisions.get(name), redirects.get(name)];
    const wait =
      (decision || redirect) && queued(state, keys[at] ?? '', decision?.target ?? redirect?.place.title);
    const outcome = outcomeOf({
      decision,
      redirect,
      cause: causes.get(name),
      isTurnedDown: isTurnedDown(name),
      isDeclinedByPage:
        !!redirect?.retired &&
        state.pages.byTitle([redirect.place.title]).some(({ digest }) => digest.declined.includes(name)),
      wait,
    });
    const landed = redirect && { target: redirect.place.title, anchor: redirect.place.anchor };
    const place = (outcome.outcome !== 'made' && decision?.target ? decision : landed) ?? decision;
    const waiting = changes.get(name) ?? [];
    const turned: (PlaceRefusal & Pick<InForce, 'by'>)[] = [
      ...(refusals.get(name) ?? []),
      ...waiting.flatMap(({ decision, editor }) =>
        decision?.scope === 'place' ? { ...decision, by: editor } : [],
      ),
    ];
    const own = waiting.find(({ subject }) => subject === name);
    const change = own ?? waiting[0];
    return {
      name,
      place: (own?.decision && placeOf(own.decision)) ?? (place ? placeOf(place) : null),
      verdict: (own ? own.decision : decision)?.verdict ?? null,
      by: own ? own.editor : (decision?.by ?? null),
      ...(!own && decision && derived.includes(decision) && { throughPage: true }),
      turnedDown: turned.map(({ target, anchor, by }) => ({ target, fragment: fragmentOf(anchor), by })),
      ...(change ? outcomeOfChange(change) : outcome),
    };
  }
  return new Map(names.map((name, at) => [name, standingOf(name, at)]));
}

/** The same for the headings of `Page` or under `Page#Section`, with the number of redirects that lead to the page. */
export function pageStandingOf(
  setup: Setup,
  place: string,
): Pick<Standing, 'verdict' | 'by'> & Outcome & { redirects?: number } {
  const { state, reader } = setup;
  const asked = pageDecisionOf('accept', place, reader.site);
  if (typeof asked === 'string') return { verdict: null, by: null, outcome: 'not-made', why: asked };
  const change = state.decisions.waiting().find(({ subject }) => subject === subjectOf(asked));
  if (change)
    return { verdict: change.decision?.verdict ?? null, by: change.editor, ...outcomeOfChange(change) };
  const decision = state.decisions.onPages().find((one) => subjectOf(one) === subjectOf(asked));
  const { target } = decision ?? asked;
  const [cause] = decision ? causesOf(setup, [decision]) : [];
  const settled: Outcome = cause
    ? { outcome: 'not-made', ...cause, quoted: [target, ...(cause.quoted ?? [])] }
    : { outcome: decision ? (decision.verdict === 'accept' ? 'made' : 'refused') : 'open' };
  return {
    verdict: decision?.verdict ?? null,
    by: decision?.by ?? null,
    redirects: state.redirects.at([target], []).filter(({ retired }) => !retired).length,
    ...(queued(state, '', target) ?? settled),
  };
}
