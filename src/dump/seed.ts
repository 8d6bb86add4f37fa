// Fills the index from a dump, and for a dry run plans from that alone.
import { dirname } from 'node:path';
import type { Context } from '../context.js';
import { decisionsIn } from '../decisions/pages.js';
import type { Action } from '../plan/types.js';
import type { PlanAllOptions } from '../planner/plan-all.js';
import type { Settings } from '../settings/schema.js';
import type { BulkLoad } from '../state/bulk-load.js';
import { StateError } from '../state/database.js';
import type { Range } from '../state/pages.js';
import type { State } from '../state/state.js';
import { findNearTitles } from '../sync/near-titles.js';
import type { OnProgress } from '../sync/rescan.js';
import type { Digested } from './digester.js';
import type { Dump, DumpPage } from './read/index.js';
import { WorkerPool } from './worker-pool.js';

/** Small batches die young, which spares the garbage collector. */
const PAGES_PER_BATCH = 100;
const CHARACTERS_PER_BATCH = 1 << 19;

async function* evenBatches(dump: Dump): AsyncGenerator<DumpPage[]> {
  let batch: DumpPage[] = [];
  let characters = 0;
  for await (const pages of dump.pages) {
    for (const page of pages) {
      characters += page.text?.length ?? 0;
      if (batch.push(page) < PAGES_PER_BATCH && characters < CHARACTERS_PER_BATCH) continue;
      yield batch;
      [batch, characters] = [[], 0];
    }
  }
  yield batch;
}

function markNewest({ pages }: State, load: BulkLoad, { marked }: Digested): void {
  if (marked.length === 0) return;
  const newest = marked.filter(([title, revision, time]) => load.isNewest(title, revision, time));
  pages.unmark(newest.map(([title]) => title));
  pages.mark(newest.filter((page) => page[3]).map(([title]) => title));
}

async function fill(
  state: State,
  dump: Dump,
  pool: WorkerPool,
  withLinks: boolean,
  onProgress: OnProgress,
): Promise<void> {
  const load = state.bulkLoad();
  const decisions = new Map<string, Digested['decisions'][number]>();
  state.pages.mark([]);
  // Until the load is finished, pages lack their claims: a crash must leave an index that is known to be bad.
  const fingerprint = state.get('fingerprint');
  state.set('fingerprint', undefined);
  state.set('indexedAt', undefined);
  const finish = () => {
    load.fileClaims();
    state.set('fingerprint', fingerprint);
  };
  try {
    for await (const digested of pool.map('digest', evenBatches(dump))) {
      load.add(digested);
      for (const page of digested.decisions) decisions.set(page.title, page);
      markNewest(state, load, digested);
      const { bytes, total } = dump.progress();
      onProgress('Reading the dump (kB)', Math.ceil(bytes / 1000), total && Math.ceil(total / 1000));
    }
  } catch (error) {
    // What a truncated or interrupted dump gave is good, and the next run need not read it from the wiki.
    if (!(error instanceof StateError)) finish();
    throw error;
  }
  finish();
  if (!withLinks) return;
  for await (const links of pool.map('redLinks', load.linkLists())) load.addRedLinks(links);
  load.fileLinks();
  findNearTitles(state);
  if (decisions.size > 0) state.decisions.put(decisionsIn([...decisions.values()], pool.setup));
}

export async function seedFromDump(
  { state, settings, reader, wiki }: Context,
  dump: Dump,
  category: string | undefined,
  onProgress: OnProgress,
): Promise<void> {
  const workerSetup = {
    settings,
    site: reader.site,
    bot: reader.bot,
    live: true,
    category,
    stateDir: dirname(state.path),
  };
  const pool = new WorkerPool(workerSetup, state, wiki.signal);
  // The wiki's own table of links is read next, and is newer.
  await fill(state, dump, pool, false, onProgress).finally(() => pool.close());
}

/** Only fills the index, in this thread. `state` is an empty one. */
export async function indexDump(state: State, settings: Settings, dump: Dump): Promise<void> {
  await fill(state, dump, new WorkerPool({ settings, site: dump.site, live: false }, state), true, () => {});
}

function* titleBatches(state: State, range: Range): Generator<string[]> {
  const after = (title = '') => state.pages.titlesAfter(title, PAGES_PER_BATCH, range);
  for (let titles = after(); titles.length > 0; titles = after(titles.at(-1))) yield titles;
}

/** `state` is an empty one on disk. */
export async function planDump(
  state: State,
  settings: Settings,
  dump: Dump,
  {
    prefix,
    category,
    limit = Infinity,
    signal,
    onProgress,
    report,
  }: PlanAllOptions & { prefix?: string; category?: string },
): Promise<void> {
  const pool = new WorkerPool(
    { settings, site: dump.site, live: false, category, stateDir: dirname(state.path) },
    state,
    signal,
  );
  try {
    await fill(state, dump, pool, true, onProgress);
    const range = { kind: 'articles', prefix, marked: category !== undefined } as const;
    const total = state.pages.count(range);
    // Neither thread knows what the other has listed, and two pages can ask for the same page.
    const requested = new Set<string>();
    const isNew = ({ action, rule, title }: Action) =>
      action !== 'create' || rule !== 'create-page' || requested.size < requested.add(title).size;
    let [done, room] = [0, limit];
    for await (const plans of pool.map('plan', titleBatches(state, range))) {
      for (const { page, actions } of plans) {
        await report({ page, actions: actions.filter(isNew) });
        if (actions.some(({ action }) => action !== 'skip') && --room === 0) return;
      }
      done = Math.min(total, done + PAGES_PER_BATCH);
      onProgress('Planning', done, total);
    }
  } finally {
    await pool.close();
  }
}
