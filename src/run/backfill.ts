import { setTimeout as sleep } from 'node:timers/promises';
import { Applier } from '../apply/applier.js';
import { Guard, Interrupted } from '../apply/guard.js';
import { inRun } from '../apply/run.js';
import type { Context } from '../context.js';
import { WaymarkError } from '../errors.js';
import { startCursor } from '../indexer/cursor.js';
import { rescan } from '../indexer/rescan.js';
import type { PlannedPage } from '../plan/steps.js';
import type { Action } from '../plan/types.js';
import { type CarryOut, type PlanAllOptions, planAll } from '../planner/plan-all.js';
import { Planner } from '../planner/planner.js';
import { online } from '../planner/remote.js';
import type { Range } from '../state/pages.js';
import { categoryMembers } from '../wiki/listings.js';

export interface BackfillOptions extends PlanAllOptions {
  dryRun?: boolean;
  /** The index has just been compared with the wiki. */
  indexed?: boolean;
  prefix?: string;
  category?: string;
  /** Fills the index before the wiki is read, and marks the pages that the run is about. */
  seed?: () => Promise<void>;
}

const PLAN_LIFE_MS = 300_000;
const STOP_POLL_MS = 3000;

async function waitWhileStopped({ settings, wiki }: Context, guard: Guard): Promise<void> {
  const deadline = Date.now() + settings.limits.patienceSeconds * 1000;
  while (guard.stopped) {
    if (Date.now() > deadline) {
      throw new WaymarkError(
        `${settings.stopPage} still has text. Once an admin has blanked it, run this again to resume.`,
      );
    }
    await sleep(STOP_POLL_MS, undefined, { signal: wiki.signal });
    await guard.lookUp();
  }
}

function applyAndReport(
  context: Context,
  applier: Applier,
  report: BackfillOptions['report'],
  onFailure: () => void,
): CarryOut {
  return async (first, replan, onPage) => {
    let plans = first;
    let goodUntil = Date.now() + PLAN_LIFE_MS;
    const concluded: PlannedPage[] = [];
    // Outlives a replanning, after which a page's plan no longer shows what was already written.
    let outcomes = new Map<string, Action>();
    const onOutcome = (action: Action, failed: boolean) => {
      outcomes.set(action.title, action);
      if (failed) onFailure();
    };
    const flush = async (plan: PlannedPage) => {
      const rest = plan.steps.filter(
        ({ action, write }) => !write && (!outcomes.has(action.title) || action.reason === 'duplicate'),
      );
      const actions = [...outcomes.values(), ...rest.map(({ action }) => action)];
      outcomes = new Map();
      if (actions.length > 0) await report({ page: plan.title, actions });
    };
    try {
      for (let [plan] = plans; plan; [plan] = plans) {
        try {
          const held = await applier.apply(plan, { goodUntil, onOutcome });
          if (!held) concluded.push(plan);
          await flush(plan);
          plans = plans.slice(1);
          onPage();
        } catch (error) {
          if (!(error instanceof Interrupted)) throw error;
          await waitWhileStopped(context, applier.guard);
          await applier.recover();
          plans = await replan(plans.map(({ title }) => title));
          goodUntil = Date.now() + PLAN_LIFE_MS;
        }
      }
    } finally {
      if (plans[0] && outcomes.size > 0) await flush(plans[0]);
    }
    applier.conclude(concluded);
  };
}

async function syncRange(context: Context, options: BackfillOptions): Promise<Range> {
  const { state, wiki } = context;
  const { prefix, category, seed, onProgress } = options;
  if (category !== undefined && !seed) {
    state.pages.mark([]);
    for await (const titles of categoryMembers(wiki, category)) state.pages.mark(titles);
  }
  await seed?.();
  // The whole wiki is indexed whatever the range: any page may claim a name too.
  if (!options.indexed) await rescan(context, onProgress);
  const range = { kind: 'articles', prefix, marked: category !== undefined || seed !== undefined } as const;
  if (!options.indexed && state.pages.titlesAfter('', 1, range).length === 0)
    context.log.warn('No article is in this range. Check its spelling.');
  return range;
}

/** Returns the run's id, and how many writes the wiki refused. */
export async function backfill(
  context: Context,
  options: BackfillOptions,
): Promise<{ run?: number; failures: number }> {
  const planner = new Planner(context, online(context), { dryRun: options.dryRun });
  if (options.dryRun) {
    await planAll(context, planner, await syncRange(context, options), {
      ...options,
      signal: context.wiki.signal,
    });
    return { failures: 0 };
  }
  return inRun(context, 'backfill', async (run) => {
    const applier = new Applier(context, new Guard(context), run);
    let failures = 0;
    await applier.recover();
    // A daemon started later takes over from here, so no save falls between the two.
    await startCursor(context);
    const range = await syncRange(context, options);
    await planAll(
      context,
      planner,
      range,
      options,
      applyAndReport(context, applier, options.report, () => failures++),
    );
    const whole = !range.prefix && !range.marked && !options.saved && options.limit === undefined;
    if (whole) context.state.queue.clearAllButGrace();
    return { run, failures };
  });
}
