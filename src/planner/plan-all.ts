// Goes through a range of the index, a batch of pages at a time.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { chunks } from '../collections.js';
import type { Workspace } from '../context.js';
import type { OnProgress } from '../indexer/rescan.js';
import type { IndexedPage } from '../model/index.js';
import { type PlannedPage, publicPlan } from '../plan/steps.js';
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

const hasWrites = (plan: PlannedPage) => plan.steps.some(({ write }) => write);

function* batches(
  { state }: Workspace,
  range: Range,
  { saved, batchSize = PAGES_PER_BATCH }: PlanAllOptions,
): Generator<Batch> {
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

export type CarryOut = (
  plans: PlannedPage[],
  replan: (titles: string[]) => Promise<PlannedPage[]>,
  onPage: () => void,
) => Promise<void>;

/** Ends with the page that is the last that `limit` allows to have changes. */
async function* upTo<Plan>(
  limit: number | undefined,
  batches: AsyncIterable<Plan[]>,
  hasChanges: (plan: Plan) => boolean,
): AsyncGenerator<Plan[]> {
  let room = limit ?? Infinity;
  for await (const plans of batches) {
    yield plans.filter((plan) => room > 0 && (!hasChanges(plan) || room-- > 0));
    if (room <= 0) return;
  }
}

function pageCounter(phase: string, total: number, onProgress: OnProgress): () => void {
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
  const hasChanges = ({ actions }: PagePlan) => actions.some(({ action }) => action !== 'skip');
  for await (const plans of upTo(limit, batches, hasChanges)) {
    for (const plan of plans) {
      if (plan.actions.length > 0) await report(plan);
      onPage();
    }
  }
}

/** Without `carryOut`, it reports the plans as they are. */
export async function planAll(
  workspace: Workspace,
  planner: Planner,
  range: Range,
  options: PlanAllOptions,
  carryOut?: CarryOut,
): Promise<void> {
  const { saved, limit, onProgress, signal } = options;
  const total = saved?.pages.length ?? workspace.state.pages.count(range);
  const plan = async (titles: string[], known?: IndexedPage[]) => {
    const plans = await planner.plan(
      titles.map((title) => ({ title })),
      known,
    );
    return saved ? plans.map((one) => saved.restrict(one)) : plans;
  };
  async function* planned<Plan>(shape: (plan: PlannedPage) => Plan): AsyncGenerator<Plan[]> {
    for (const { titles, pages } of batches(workspace, range, options)) {
      yield (await plan(titles, pages)).map(shape);
      // Lets signals in, and libsql free what it has fetched.
      await nextTurn();
      signal?.throwIfAborted();
    }
  }
  if (!carryOut) return reportAll(planned(publicPlan), total, options);
  const onPage = pageCounter('Writing', total, onProgress);
  const withWrites = planned((one) => one);
  for await (const plans of upTo(limit, withWrites, hasWrites)) await carryOut(plans, plan, onPage);
}
