// Carries out decisions that have just been saved, when no daemon is there to do it.
import { setTimeout as sleep } from 'node:timers/promises';
import { Applier, type Hold } from '../apply/applier.js';
import { Guard } from '../apply/guard.js';
import { withPurging } from '../apply/purger.js';
import { inRun } from '../apply/run.js';
import { chunks, distinct } from '../collections.js';
import type { Context } from '../context.js';
import { queuePage, syncDecisions } from '../decisions/sync.js';
import { WaymarkError } from '../errors.js';
import { openContext } from '../indexer/open.js';
import { refresh } from '../indexer/refresh.js';
import { rescan } from '../indexer/rescan.js';
import { subjectOf, topicOf } from '../model/decision.js';
import type { Action } from '../plan/types.js';
import { State } from '../state/state.js';
import { isWatched, noteHolder } from '../state/turns.js';
import { Loop } from './loop.js';
import { QueuedWork } from './queued-work.js';
import { examineSuspects } from './suspects.js';

/**
 * Who makes the redirects: this process in a run, the daemon, or whatever runs next as the state is busy. After a run,
 * `waitsUntil` is when to call again for the work that had to wait.
 */
export type Enacted = { by: 'run'; run: number; waitsUntil?: number } | { by: 'daemon' | 'later' };

export interface EnactOptions {
  /** For the journal. */
  command: string;
  /** An earlier run to go on with, so that one undo takes a whole review back. */
  run?: number;
  /** Leave queued what the rate limit holds back, and do not wait for it. */
  impatient?: boolean;
  /** Told of each write, and of each decided name that needs or gets none. */
  onOutcome(action: Action, failed: boolean): void;
}

const PAGES_PER_BATCH = 100;
const SHORT_WAIT_MS = 3000;
const WAIT_FOR_STATE_MS = 30_000;

async function openUnlessBusy(dir: string, signal?: AbortSignal): Promise<State | 'daemon' | 'later'> {
  for (const deadline = Date.now() + WAIT_FOR_STATE_MS; Date.now() < deadline; ) {
    const state = isWatched(dir) ? 'daemon' : State.tryOpen(dir);
    if (state) return state;
    await sleep(200 + Math.random() * 300, undefined, { signal });
  }
  return 'later';
}

/** Reading the list queues only what has changed in it, but a decision that is given again is carried out again. */
async function queueAgain(context: Context, subjects: string[]): Promise<void> {
  const { state, reader } = context;
  const given = new Set(subjects);
  const keys = subjects
    .map(topicOf)
    .flatMap((topic) => (topic.scope === 'page' ? [] : reader.namer.key(topic.name)));
  // The index may be older than the section that a name was accepted for.
  const targets = state.decisions.about(keys, []).flatMap(({ target }) => target ?? []);
  for (const titles of chunks(distinct(targets), PAGES_PER_BATCH)) await refresh(context, titles);
  state.queue.add(keys.map((subject) => ({ kind: 'name', subject, editor: null, cause: 'decision' })));
  for (const one of state.decisions.onPages())
    if (one.verdict === 'accept' && given.has(subjectOf(one))) queuePage(context, one.target, true, null);
}

async function workOff(
  context: Context,
  run: number,
  { impatient, onOutcome }: EnactOptions,
): Promise<Enacted> {
  const { state, wiki, settings } = context;
  const guard = new Guard(context);
  const work = new QueuedWork(context, new Applier(context, guard, run), {
    scope: 'own-decisions',
    onOutcome,
    onPlan({ steps }) {
      for (const { action, write } of steps) if (!write) onOutcome(action, false);
    },
    async hold(): Promise<Hold | undefined> {
      const wait = impatient ? guard.untilTurn() : 0;
      return wait > SHORT_WAIT_MS ? { until: wiki.now() + wait, waiting: 'rate-limit' } : undefined;
    },
  });
  const stopped = `The decisions are saved, but ${settings.stopPage} has text. The next run carries them out.`;
  const loop = new Loop(context, guard);
  await withPurging(context, () => loop.finish([work], () => Promise.reject(new WaymarkError(stopped))));
  return { by: 'run', run, waitsUntil: state.queue.nextDue('own-decisions') };
}

/** Also does what earlier decisions of Waymark's own account still owe, so `subjects` may be empty. */
export async function enact(
  { settings, wiki, log }: Pick<Context, 'settings' | 'wiki' | 'log'>,
  subjects: string[],
  options: EnactOptions,
): Promise<Enacted> {
  const state = await openUnlessBusy(settings.stateDir, wiki.signal);
  if (typeof state === 'string') return { by: state };
  try {
    noteHolder(state, options.command);
    const context = await openContext(settings, wiki, state, log);
    await examineSuspects(context);
    if (state.get('indexedAt') === undefined) await rescan(context);
    await syncDecisions(context);
    await queueAgain(context, subjects);
    const work = (run: number) => workOff(context, run, options);
    const { run } = options;
    if (run === undefined || state.journal.runs(1)[0]?.id !== run)
      return await inRun(context, options.command, work);
    const enacted = await work(run);
    state.journal.endRun(run, 'done', wiki.now());
    return enacted;
  } finally {
    state.close();
  }
}
