// Goes through a range of the index, a batch of pages at a time.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunks } from '../collections.js';
import type { Workspace } from '../context.js';
import type { OnProgress } from '../indexer/rescan.js';
import type { IndexedPage } from '../model/index.js';
import { publicPlan } from '../plan/steps.js';
import type { PagePlan } from '../plan/types.js';
import type { Range } from '../state/pages.js';
import type { Planner } from './planner.js';
import type { SavedPlan } from './saved-plan.js';

export interface PlanAllOptions {
  /** Stop after this many pages that have something to write. */
  limit?: number;
  /** Only these writes, and only if they are still in the plan. */
  saved?: SavedPlan;
  /** How many pages are planned before other work gets a turn. */
  batchSize?: number;
  signal?: AbortSignal;
  onProgress: OnProgress;
  /** Once for each page that has actions: what was done, or in a dry run would be. */
  report: (plan: PagePlan) => void | Promise<void>;
}

interface Batch {
  titles: string[];
  pages: IndexedPage[];
}

const PAGES_PER_BATCH = 500;

export function* batchesOf(
  { state }: Workspace,
  range: Range,
  { saved, batchSize = PAGES_PER_BATCH }: PlanAllOptions,
): Generator<Batch, undefined> {
  for (const pages of saved ? [] : state.pages.batches(batchSize, range))
    yield { titles: pages.map(({ title }) => title), pages };
  // Redirects whose page was moved, merged or deleted belong to no article.
  const others = saved?.pages ?? (range.marked ? [] : state.redirects.strayPlaces());
  for (const titles of chunks(
    others.filter((title) => title.startsWith(range.prefix ?? '')),
    batchSize,
  )) {
    yield { titles, pages: [] };
  }
}

export function pageCounter(phase: string, total: number, onProgress: OnProgress): () => void {
  let done = 0;
  return () => onProgress(phase, Math.min(++done, total), total);
}

/** The end of every dry run. The batches have a plan for each of `total` pages, with or without actions. */
export async function reportAll(
  batches: AsyncIterable<PagePlan[]>,
  total: number,
  { limit, onProgress, report }: PlanAllOptions,
): Promise<void> {
  const onPage = pageCounter('Planning', total, onProgress);
  let room = limit ?? Infinity;
  for await (const plans of batches) {
    for (const plan of plans) {
      if (plan.actions.length > 0) await report(plan);
      onPage();
      if (plan.actions.some(({ action }) => action !== 'skip') && --room <= 0) return;
    }
  }
}

/** Plans a range, and reports the plans without carrying them out. */
export function planAll(
  workspace: Workspace,
  planner: Planner,
  range: Range,
  options: PlanAllOptions,
): Promise<void> {
  const { saved, signal } = options;
  async function* planned(): AsyncGenerator<PagePlan[]> {
    for (const { titles, pages } of batchesOf(workspace, range, options)) {
      const requests = titles.map((title) => ({ title }));
      yield (await planner.plan(requests, pages)).map((plan) => publicPlan(saved?.restrict(plan) ?? plan));
      // Lets signals in, and libsql free what it has fetched.
      await nextTurn();
      signal?.throwIfAborted();
    }
  }
  return reportAll(planned(), saved?.pages.length ?? workspace.state.pages.count(range), options);
}
