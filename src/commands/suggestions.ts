// The names that wait for a person's decision, from the index alone.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { groupBy } from '../collections.js';
import type { Workspace } from '../context.js';
import type { Action } from '../plan/types.js';
import { Planner } from '../planner/planner.js';
import { offline } from '../planner/remote.js';
import type { OnProgress } from '../sync/rescan.js';

export interface Suggestion {
  name: string;
  reason: 'suggested' | 'ambiguous';
  /** Where the name could point, best first. An ambiguous name's candidates may spell it differently. */
  candidates: [Action, ...Action[]];
}

export interface WalkOptions {
  signal?: AbortSignal;
  onProgress?: OnProgress;
}

/** Few enough that a daemon keeps answering between two batches. */
const PAGES_PER_BATCH = 50;
/** Pages share bold words and link labels all the time, and that asks for no decision. */
const CONTESTING_RULES = new Set(['declared', 'subtopic', 'heading', 'versus', 'abbreviation']);

export const awaitsDecision = ({ reason }: Action): boolean =>
  reason === 'suggested' || reason === 'ambiguous';

const isWorthAsking = ({ reason, rule }: Action) =>
  reason === 'suggested' || CONTESTING_RULES.has(rule ?? '');

/** The wanted actions of every article's plan. It asks the wiki nothing and writes nothing. */
export async function plannedActions(
  workspace: Workspace,
  wanted: (action: Action) => boolean,
  { signal, onProgress }: WalkOptions = {},
): Promise<Action[]> {
  const { pages } = workspace.state;
  const range = { kind: 'articles' } as const;
  const planner = new Planner(workspace, offline(), { dryRun: true });
  const total = pages.count(range);
  const after = (title = '') => pages.after(title, PAGES_PER_BATCH, range);
  const actions: Action[] = [];
  let done = 0;
  for (let batch = after(); batch.length > 0; batch = after(batch.at(-1)?.title)) {
    const requests = batch.map(({ title }) => ({ title }));
    for (const { steps } of await planner.plan(requests, batch))
      for (const { action } of steps) if (wanted(action)) actions.push(action);
    done += batch.length;
    onProgress?.('Planning', done, total);
    await nextTurn();
    signal?.throwIfAborted();
  }
  return actions;
}

export const bestFirst = (a: Action, b: Action): number => (b.score ?? 0) - (a.score ?? 0);

/** The more and the better its rivals are, the less likely the first page deserves the name. */
function worthOf({ candidates }: Suggestion): number {
  const { score = 0 } = candidates[0];
  const all = candidates.reduce((sum, one) => sum + (one.score ?? score), 0);
  return score && score * (score / all);
}

/** One suggestion for each name among these actions, best first. */
export function suggestionsAmong(actions: Action[], keyOf: (name: string) => string): Suggestion[] {
  const groups = groupBy(actions.filter(awaitsDecision), ({ title, reason }) =>
    reason === 'ambiguous' ? `#${keyOf(title)}` : title,
  );
  return [...groups.values()]
    .filter((group) => group.some(isWorthAsking))
    .map((group): Suggestion => {
      const perPage = groupBy(group.sort(bestFirst), ({ target }) => target);
      const candidates = Array.from(perPage.values(), ([best]) => best) as Suggestion['candidates'];
      const [{ title, reason }] = candidates;
      return { name: title, reason: reason === 'ambiguous' ? reason : 'suggested', candidates };
    })
    .sort((a, b) => worthOf(b) - worthOf(a) || a.candidates.length - b.candidates.length);
}

/** The wiki's suggested and ambiguous names, best first. */
export async function suggestions(workspace: Workspace, options?: WalkOptions): Promise<Suggestion[]> {
  const actions = await plannedActions(workspace, awaitsDecision, options);
  return suggestionsAmong(actions, workspace.reader.namer.key);
}
