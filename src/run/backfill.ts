import { setTimeout as sleep } from 'node:timers/promises';
import { Applier } from '../apply/applier.js';
import { Guard } from '../apply/guard.js';
import { inRun } from '../apply/run.js';
import type { Context } from '../context.js';
import { WaymarkError } from '../errors.js';
import { startCursor } from '../indexer/cursor.js';
import { rescan } from '../indexer/rescan.js';
import type { Action } from '../plan/types.js';
import { type PlanAllOptions, planAll } from '../planner/plan-all.js';
import { Planner } from '../planner/planner.js';
import { online } from '../planner/remote.js';
import type { Range } from '../state/pages.js';
import { isWatched, settingsFingerprint } from '../state/turns.js';
import { categoryMembers } from '../wiki/listings.js';
import { BackfillWork } from './backfill-work.js';
import { Feed } from './feed.js';
import { logOutcome } from './log-outcome.js';
import { Loop, type Work } from './loop.js';
import { QueuedWork } from './queued-work.js';

export interface BackfillOptions extends PlanAllOptions {
  dryRun?: boolean;
  /** The index has just been compared with the wiki. */
  indexed?: boolean;
  prefix?: string;
  category?: string;
  /** Fills the index before the wiki is read, and marks the pages that the run is about. */
  seed?: () => Promise<void>;
}

/** The extension wakes only the daemon, so a backfill looks for saves at least this often. */
const LONGEST_POLL_GAP_MS = 2000;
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

/**
 * A daemon pauses for a backfill, which meanwhile does what people's saves and decisions ask for. Those writes belong
 * to the daemon's run, and keep to its limits.
 */
function standInForDaemon(context: Context, guard: Guard): { works: Work[]; poll?: () => Promise<void> } {
  const { state, settings, log } = context;
  const daemon = state.get('daemon');
  const isReady = state.get('following') && !state.get('gap') && state.get('indexedAt') !== undefined;
  if (!daemon || !isReady || !isWatched(settings.stateDir)) return { works: [] };
  if (daemon.settings !== settingsFingerprint(settings)) {
    log.info('The daemon has other settings than this backfill, so new links stay red until it ends.');
    return { works: [] };
  }
  const feed = new Feed(context);
  const gap = Math.min(settings.pollSeconds * 1000, LONGEST_POLL_GAP_MS);
  const onOutcome = (action: Action) => logOutcome(log, action);
  return {
    works: [new QueuedWork(context, new Applier(context, guard, daemon.run), { scope: 'people', onOutcome })],
    async poll() {
      if (Date.now() - feed.polledAt >= gap) guard.note((await feed.poll()).stopped);
    },
  };
}

async function syncRange(
  context: Context,
  options: BackfillOptions,
  between?: () => Promise<void>,
): Promise<Range> {
  const { state, wiki } = context;
  const { prefix, category, seed, onProgress } = options;
  if (category !== undefined && !seed) {
    state.pages.mark([]);
    for await (const titles of categoryMembers(wiki, category)) state.pages.mark(titles);
  }
  await seed?.();
  // The whole wiki is indexed whatever the range: any page may claim a name too.
  if (!options.indexed) await rescan(context, onProgress, between);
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
  if (options.dryRun) {
    const planner = new Planner(context, online(context), { dryRun: true });
    await planAll(context, planner, await syncRange(context, options), {
      ...options,
      signal: context.wiki.signal,
    });
    return { failures: 0 };
  }
  return inRun(context, 'backfill', async (run) => {
    const { queue } = context.state;
    const guard = new Guard(context);
    const applier = new Applier(context, guard, run);
    await applier.recover();
    // A daemon started later takes over from here, so no save falls between the two.
    await startCursor(context);
    const { works, poll } = standInForDaemon(context, guard);
    const loop = new Loop(context, guard, poll);
    const onStopped = () => waitWhileStopped(context, guard);
    const range = await syncRange(context, options, poll && (() => loop.finish(works, onStopped)));
    const isWhole = !range.prefix && !range.marked && !options.saved && options.limit === undefined;
    const covered = isWhole ? queue.coveredByBackfill() : [];
    const pages = new BackfillWork(context, applier, range, options);
    try {
      await loop.finish([...works, pages], onStopped);
    } finally {
      await pages.report();
    }
    queue.finish(covered);
    return { run, failures: pages.failures };
  });
}
