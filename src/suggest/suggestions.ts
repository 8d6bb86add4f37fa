// The names that wait for a person's decision.

import { chunks, distinct, groupBy } from '../collections.js';
import type { Context, Workspace } from '../context.js';
import type { OnProgress } from '../indexer/rescan.js';
import { isPlainHeading } from '../plan/thresholds.js';
import type { Action, PagePlan } from '../plan/types.js';
import { planAll } from '../planner/plan-all.js';
import { Planner } from '../planner/planner.js';
import { offline, online } from '../planner/remote.js';
import { bestFirst } from '../report/outcomes.js';

/** One decision. */
export interface Suggestion {
  name: string;
  /** The other ways to spell it. */
  spellings: string[];
  /** Where the name could point, best first. Several are pages that claim it equally. */
  candidates: [Action, ...Action[]];
  /** What the plans say of all its spellings. */
  actions: Action[];
  /** Whether accepting its page creates it. */
  withPage?: boolean;
  /** Of a tie: whether accepting a page would, once the other pages are refused. */
  withLastPage?: boolean;
}

type KeyOf = (name: string) => string;

export interface WalkOptions {
  signal?: AbortSignal;
  onProgress?: OnProgress;
}

/** Few enough that a daemon keeps answering between two batches. */
const PAGES_PER_BATCH = 50;
/** Pages share bold words and link labels all the time, and that asks for no decision. */
const CONTESTING_RULES = new Set(['declared', 'subtopic', 'heading', 'versus', 'abbreviation']);
const HEADING_RULES = new Set(['heading', 'versus', 'abbreviation']);

export const isSuggested = ({ reason }: Action): boolean => reason === 'suggested';
export const isTied = ({ reason }: Action): boolean => reason === 'ambiguous';
export const isFromHeading = ({ rule, fragment }: Action): boolean =>
  fragment !== null && HEADING_RULES.has(rule ?? '');
/** Its headings are what accepting a page creates, so its checklist shows even those that score too low. */
const isLowHeading = (action: Action) =>
  (action.reason === 'unlikely' || action.reason === 'not-a-name') && isFromHeading(action);

export const awaitsDecision = (action: Action): boolean =>
  isSuggested(action) || isTied(action) || isLowHeading(action);

/** Whether it is asked about for its own sake, and not only with its page. */
export const isAsked = ({ actions }: Suggestion): boolean =>
  actions.some((one) => isSuggested(one) || isTied(one));

/** From every article's plan. It asks the wiki only about links, as a dry run does, and writes nothing. */
async function waitingActions(
  context: Context,
  { signal, onProgress = () => {} }: WalkOptions = {},
): Promise<Action[]> {
  const { linked, hasEdited } = online(context);
  const planner = new Planner(context, { ...offline(), linked, hasEdited }, { dryRun: true });
  const waiting: Action[] = [];
  const report = ({ actions }: PagePlan) => {
    for (const action of actions) if (awaitsDecision(action)) waiting.push(action);
  };
  await planAll(
    context,
    planner,
    { kind: 'articles' },
    { batchSize: PAGES_PER_BATCH, signal, onProgress, report },
  );
  return waiting;
}

/** "Write combining buffer (WCB)" makes one name of itself and its two parts. */
function spellingsAtOnePlace(actions: Action[], keyOf: KeyOf): Action[][] {
  const joined = new Map<string, string>();
  for (const { title } of actions.some(({ rule }) => rule === 'abbreviation') ? actions : []) {
    const [, ...parts] = /^([^()]+) \(([^()]+)\)$/.exec(title) ?? [];
    const [first, second] = parts.map((part) => keyOf(part)).sort();
    if (first && second) joined.set(keyOf(title), first).set(second, first);
  }
  return [...groupBy(actions, ({ title }) => joined.get(keyOf(title)) ?? keyOf(title)).values()];
}

/** One for each name among these actions, however it is spelt. The best come first, and ties last. */
export function suggestionsAmong(actions: Action[], keyOf: KeyOf): Suggestion[] {
  const ties = groupBy(actions.filter(isTied), ({ title }) => keyOf(title));
  const places = groupBy(
    actions.filter((action) => !isTied(action)),
    ({ target, fragment }) => `${target}#${fragment ?? ''}`,
  );
  const isDerived = ({ rule }: Action) => Number(rule === 'spelling');
  return [
    ...[...places.values()].flatMap((group) => spellingsAtOnePlace(group, keyOf)),
    ...[...ties.values()].filter((group) => group.some(({ rule }) => CONTESTING_RULES.has(rule ?? ''))),
  ]
    .map((group): Suggestion => {
      group.sort((a, b) => isDerived(a) - isDerived(b) || bestFirst(a, b));
      const perPage = groupBy(group, ({ target }) => target);
      const candidates = Array.from(perPage.values(), ([best]) => best) as Suggestion['candidates'];
      const [name = '', ...spellings] = distinct(group.map(({ title }) => title));
      return { name, spellings, candidates, actions: group };
    })
    .sort((a, b) => bestFirst(a.candidates[0], b.candidates[0]) || a.candidates.length - b.candidates.length);
}

/** The decisions that these actions wait for. */
export function waitingAmong(actions: Action[], { state, reader }: Workspace): Suggestion[] {
  const waiting = actions.filter(awaitsDecision);
  const plain = new Set<string>();
  for (const titles of chunks(distinct(waiting.map(({ target }) => target)), PAGES_PER_BATCH))
    for (const { title, digest } of state.pages.byTitle(titles))
      for (const { name } of digest.claims.filter(isPlainHeading)) plain.add(`${title}#${name}`);
  const isPlain = ({ target, title }: Action) => plain.has(`${target}#${title}`);
  return suggestionsAmong(waiting, reader.namer.key)
    .map((one) =>
      isTied(one.candidates[0])
        ? {
            ...one,
            withPage: false,
            withLastPage: one.candidates.length > 1 && one.candidates.every(isPlain),
          }
        : { ...one, withPage: one.actions.some(isPlain) },
    )
    .filter((one) => one.withPage || isAsked(one));
}

/** The wiki's names that wait for a decision. */
export const suggestions = async (context: Context, options?: WalkOptions): Promise<Suggestion[]> =>
  waitingAmong(await waitingActions(context, options), context);
