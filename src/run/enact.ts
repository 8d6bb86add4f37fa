// Carries out decisions that have just been saved, when no daemon is there to do it.
import { setTimeout as sleep } from 'node:timers/promises';
import { Applier } from '../apply/applier.js';
import { Guard, Interrupted } from '../apply/guard.js';
import { withPurging } from '../apply/purger.js';
import { inRun } from '../apply/run.js';
import { chunks, distinct } from '../collections.js';
import type { Context } from '../context.js';
import { syncDecisions } from '../decisions/sync.js';
import { WaymarkError } from '../errors.js';
import { openContext } from '../indexer/open.js';
import { refresh } from '../indexer/refresh.js';
import { rescan } from '../indexer/rescan.js';
import { subjectOf, topicOf } from '../model/decision.js';
import type { PageDecision } from '../model/index.js';
import { anchorsUnder } from '../plan/accepted.js';
import type { Action } from '../plan/types.js';
import { Planner, type PlanRequest } from '../planner/planner.js';
import { online } from '../planner/remote.js';
import { State } from '../state/state.js';
import { isWatched } from '../state/turns.js';

/** Who makes the redirects: this process in a run, the daemon, or whatever runs next as the state is busy. */
export type Enacted = { by: 'run'; run: number } | { by: 'daemon' | 'later' };

export interface EnactOptions {
  /** For the journal. */
  command: string;
  /** An earlier run to go on with, so that one undo takes a whole review back. */
  run?: number;
  /** Told of each write, and of each decided name that needs or gets none. */
  onOutcome(action: Action, failed: boolean): void;
}

const PAGES_PER_BATCH = 100;
const PLAN_LIFE_MS = 300_000;
const WAIT_FOR_STATE_MS = 30_000;

async function openUnlessBusy(dir: string, signal?: AbortSignal): Promise<State | 'daemon' | 'later'> {
  for (const deadline = Date.now() + WAIT_FOR_STATE_MS; Date.now() < deadline; ) {
    const state = isWatched(dir) ? 'daemon' : State.tryOpen(dir);
    if (state) return state;
    await sleep(200 + Math.random() * 300, undefined, { signal });
  }
  return 'later';
}

const keysOf = ({ reader }: Context, names: string[]) =>
  distinct(
    names.map(topicOf).flatMap((topic) => (topic.scope === 'page' ? [] : reader.namer.key(topic.name))),
  );

/** The keys that a decision about a page concerns: its headings' if it is accepted, else its redirects'. */
function keysOnPage(
  { state, reader }: Context,
  { verdict, target, anchor }: PageDecision,
  stands: boolean,
): string[] {
  const [page] = state.pages.byTitle([target ?? '']);
  if (!page) return [];
  if (!stands) return state.redirects.at([page.title], [page.id]).map(({ title }) => reader.namer.key(title));
  const anchors = anchorsUnder(page.digest, anchor);
  const claims = verdict === 'accept' ? page.digest.claims : [];
  return claims
    .filter((claim) => claim.source === 'heading' && anchors.has(claim.anchor ?? ''))
    .map(({ key }) => key);
}

/**
 * Nothing but accepted names, and the spellings of them that pages link to, is created. `earlier` are the
 * decisions about pages before the list was read.
 */
function requestsForNames(context: Context, names: string[], earlier: PageDecision[]): PlanRequest[] {
  const { state, reader } = context;
  const requests = new Map<string, PlanRequest>();
  const add = (title: string, key: string) => {
    const request = requests.get(title) ?? { title, keys: new Set<string>(), linkedOnly: true };
    request.keys?.add(key);
    requests.set(title, request);
  };
  const decided = new Set(names);
  const standing = state.decisions.onPages();
  const gone = earlier.filter((old) => !standing.some((one) => subjectOf(one) === subjectOf(old)));
  for (const one of [...standing, ...gone].filter((one) => decided.has(subjectOf(one))))
    for (const key of keysOnPage(context, one, !gone.includes(one))) add(one.target ?? '', key);
  for (const batch of chunks(keysOf(context, names), PAGES_PER_BATCH)) {
    for (const { name, key, target } of state.decisions.about(batch, []))
      if (target !== null && decided.has(name)) add(target, key);
    const keys = new Set(batch);
    for (const { title, place } of state.redirects.byKey(batch))
      for (const key of [title, place.anchor ?? title].map(reader.namer.key))
        if (keys.has(key)) add(place.title, key);
  }
  return [...requests.values()];
}

async function carryOut(
  context: Context,
  requests: PlanRequest[],
  run: number,
  { onOutcome }: EnactOptions,
): Promise<void> {
  const applier = new Applier(context, new Guard(context), run);
  const planner = new Planner(context, online(context));
  await applier.recover();
  for (let batch of chunks(requests, PAGES_PER_BATCH)) {
    while (batch.length > 0) {
      const titles = batch.map(({ title }) => title);
      const plans = await planner.plan(batch, await refresh(context, titles));
      const goodUntil = Date.now() + PLAN_LIFE_MS;
      try {
        for (const plan of plans) {
          for (const { action, write } of plan.steps) if (!write) onOutcome(action, false);
          await applier.apply(plan, { goodUntil, onOutcome });
          applier.conclude([plan]);
          batch = batch.slice(1);
        }
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
        if (error.why === 'stopped')
          throw new WaymarkError(
            `The decisions are saved, but ${context.settings.stopPage} has text. The next run carries them out.`,
          );
        await applier.recover();
      }
    }
  }
}

/** Reading the list queued these names for a daemon. One that was taken back may still need it. */
function dropJobs(context: Context, names: string[]): void {
  const { state, wiki } = context;
  const given = new Set(names);
  const decided = state.decisions.about(keysOf(context, names), []);
  const keys = new Set(decided.filter(({ name }) => given.has(name)).map(({ key }) => key));
  const jobs = state.queue.due('name', wiki.now(), Number.MAX_SAFE_INTEGER);
  state.queue.finish(jobs.filter(({ subject, editor }) => editor === null && keys.has(subject)));
}

export async function enact(
  { settings, wiki, log }: Pick<Context, 'settings' | 'wiki' | 'log'>,
  names: string[],
  options: EnactOptions,
): Promise<Enacted> {
  const state = await openUnlessBusy(settings.stateDir, wiki.signal);
  if (typeof state === 'string') return { by: state };
  try {
    const context = await openContext(settings, wiki, state, log);
    const earlier = state.decisions.onPages();
    if (state.get('indexedAt') === undefined) await rescan(context);
    await syncDecisions(context);
    const work = async (run: number): Promise<Enacted> => {
      await withPurging(context, () =>
        carryOut(context, requestsForNames(context, names, earlier), run, options),
      );
      dropJobs(context, names);
      return { by: 'run', run };
    };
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
