// The dry run of a dump, which asks no wiki.
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Action, PagePlan } from '../plan/types.js';
import { type PlanAllOptions, reportAll } from '../planner/plan-all.js';
import type { Settings } from '../settings/schema.js';
import type { Range } from '../state/pages.js';
import type { PlanningIndex } from '../state/planning-index.js';
import type { State } from '../state/state.js';
import { createDigester } from './digester.js';
import { batchesOf, fill, PAGES_PER_BATCH } from './fill.js';
import { HeldBatches } from './held.js';
import type { Dump } from './read/index.js';
import { createOfflinePlanner, setupFor } from './work.js';
import { WorkerPool } from './worker-pool.js';

export interface PlanDumpOptions extends PlanAllOptions {
  prefix?: string;
  category?: string;
  /** A dump with fewer pages, names and links than this, all counted together, is indexed in memory. */
  mostHeld?: number;
}

/** These add about 200 MB to the peak of memory. */
export const MOST_HELD = 300_000;

function* titleBatches({ pages }: PlanningIndex, range: Range): Generator<string[]> {
  const after = (title = '') => pages.titlesAfter(title, PAGES_PER_BATCH, range);
  for (let titles = after(); titles.length > 0; titles = after(titles.at(-1))) yield titles;
}

/** Two pages can ask for the same page, and no batch knows what another has listed. */
async function* withoutRepeatedRequests(batches: AsyncIterable<PagePlan[]>): AsyncGenerator<PagePlan[]> {
  const requested = new Set<string>();
  const isNew = ({ action, rule, title }: Action) =>
    action !== 'create' || rule !== 'create-page' || requested.size < requested.add(title).size;
  for await (const plans of batches)
    yield plans.map(({ page, actions }) => ({ page, actions: actions.filter(isNew) }));
}

/** `openState` gives an empty state on disk, and is called only if the dump is not held in memory. */
export async function planDump(
  openState: () => State,
  settings: Settings,
  dump: Dump,
  options: PlanDumpOptions,
): Promise<void> {
  const { prefix, category, mostHeld = 0, signal } = options;
  const workerSetup = { settings, site: dump.site, live: false, category };
  const setup = setupFor(workerSetup);
  const range = { kind: 'articles', prefix, marked: category !== undefined } as const;
  const batches = batchesOf(dump, options.onProgress);
  const held = new HeldBatches(setup, mostHeld);
  const report = (plans: AsyncIterable<PagePlan[]>, { pages }: PlanningIndex) =>
    reportAll(withoutRepeatedRequests(plans), pages.count(range), options);

  /** Returns whether the whole dump fits. */
  async function hold(): Promise<boolean> {
    const digest = createDigester(setup, workerSetup);
    while (held.mayFit(dump.progress())) {
      const next = await batches.next();
      if (next.done) return true;
      signal?.throwIfAborted();
      held.add(digest(next.value));
    }
    return false;
  }

  // In one thread: on a dump of this size, a second would spend more on warming up than it saves.
  async function* plansFromMemory(index: PlanningIndex) {
    const plan = createOfflinePlanner(setup, index);
    for (const titles of titleBatches(index, range)) {
      yield plan(titles);
      await nextTurn();
      signal?.throwIfAborted();
    }
  }

  async function planFromTables(state: State): Promise<void> {
    const pool = new WorkerPool({ ...workerSetup, stateDir: dirname(state.path) }, state, signal, setup);
    async function* rows() {
      yield* held.asRows();
      yield* pool.map('digest', batches);
    }
    try {
      await fill(state, rows(), pool);
      await report(pool.map('plan', titleBatches(state, range)), state);
    } finally {
      await pool.close();
    }
  }

  try {
    if (!(await hold())) return await planFromTables(openState());
    const index = held.asIndex();
    await report(plansFromMemory(index), index);
  } finally {
    await batches.return(undefined);
  }
}
