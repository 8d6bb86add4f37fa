// The dry run of a dump, which asks no wiki.
import { dirname } from 'node:path';
import type { Action, PagePlan } from '../plan/types.js';
import { type PlanAllOptions, reportAll } from '../planner/plan-all.js';
import type { Settings } from '../settings/schema.js';
import type { State } from '../state/state.js';
import { batchesOf, fill, PAGES_PER_BATCH } from './fill.js';
import type { Dump } from './read/index.js';
import { WorkerPool } from './worker-pool.js';

interface PlanDumpOptions extends PlanAllOptions {
  prefix?: string;
  category?: string;
  /** Builds the text index too, for the finder. */
  findable?: boolean;
}

/** Two pages can ask for the same page, and no batch knows what another has listed. */
async function* withoutRepeatedRequests(batches: AsyncIterable<PagePlan[]>): AsyncGenerator<PagePlan[]> {
  const requested = new Set<string>();
  const isNew = ({ action, rule, title }: Action) =>
    action !== 'create' || rule !== 'create-page' || requested.size < requested.add(title).size;
  for await (const plans of batches)
    yield plans.map((plan) => ({ ...plan, actions: plan.actions.filter(isNew) }));
}

/** `state` is an empty one on disk. */
export async function planDump(
  state: State,
  settings: Settings,
  dump: Dump,
  options: PlanDumpOptions,
): Promise<void> {
  const { prefix, category, findable, signal, onProgress } = options;
  const workerSetup = {
    settings,
    site: dump.site,
    live: false,
    findable,
    category,
    stateDir: dirname(state.path),
  };
  const range = { kind: 'articles', prefix, marked: category !== undefined } as const;
  const pool = new WorkerPool(workerSetup, state, signal);
  try {
    await fill(state, pool.map('digest', batchesOf(dump, onProgress)), pool);
    const plans = pool.map('plan', state.pages.titleBatches(PAGES_PER_BATCH, range));
    await reportAll(withoutRepeatedRequests(plans), state.pages.count(range), options);
  } finally {
    await pool.close();
  }
}
