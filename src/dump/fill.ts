// Fills the state's tables from a dump.
import { decisionsIn } from '../decisions/pages.js';
import { findNearTitles } from '../indexer/near-titles.js';
import type { OnProgress } from '../indexer/rescan.js';
import type { BulkLoad } from '../state/bulk-load.js';
import { StateError } from '../state/database.js';
import type { State } from '../state/state.js';
import { newestOfEach, type Storable } from './digester.js';
import type { Dump, DumpPage } from './read/index.js';
import type { WorkerPool } from './worker-pool.js';

/** A small batch is freed before the garbage collector has to move it. */
export const PAGES_PER_BATCH = 100;
const CHARACTERS_PER_BATCH = 1 << 19;

export async function* batchesOf(dump: Dump, onProgress: OnProgress): AsyncGenerator<DumpPage[]> {
  let batch: DumpPage[] = [];
  let characters = 0;
  for await (const pages of dump.pages) {
    const { bytes, total } = dump.progress();
    onProgress('Reading the dump (kB)', Math.ceil(bytes / 1000), total && Math.ceil(total / 1000));
    for (const page of pages) {
      characters += page.text?.length ?? 0;
      if (batch.push(page) < PAGES_PER_BATCH && characters < CHARACTERS_PER_BATCH) continue;
      yield batch;
      [batch, characters] = [[], 0];
    }
  }
  yield batch;
}

function markNewest({ pages }: State, load: BulkLoad, { marked }: Storable): void {
  if (marked.length === 0) return;
  const newest = marked.filter(([title, revision, time]) => load.isNewest(title, revision, time));
  pages.unmark(newest.map(([title]) => title));
  pages.mark(newest.filter((page) => page[3]).map(([title]) => title));
}

export async function fill(state: State, batches: AsyncIterable<Storable>, pool: WorkerPool): Promise<void> {
  const { live } = pool.workerSetup;
  const load = state.bulkLoad();
  const buildIndexes = live ? undefined : state.evidence.deferIndexes();
  let decisions: Storable['decisions'] = [];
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
    for await (const batch of batches) {
      load.add(batch);
      decisions = newestOfEach([...decisions, ...batch.decisions]);
      markNewest(state, load, batch);
    }
  } catch (error) {
    // What a truncated or interrupted dump gave is good, and the next run need not read it from the wiki.
    if (!(error instanceof StateError)) finish();
    throw error;
  }
  finish();
  buildIndexes?.();
  for await (const links of pool.map('redLinks', load.linkLists())) load.addRedLinks(links);
  load.fileLinks(live);
  // The wiki's own links and decisions are read next, and are newer.
  if (live) return;
  findNearTitles(state);
  if (decisions.length > 0)
    state.decisions.put(decisionsIn(decisions, pool.setup), pool.setup.reader.namer.key);
}
