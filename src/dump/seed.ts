// Fills the index from a dump, without planning.
import { dirname } from 'node:path';
import type { Context } from '../context.js';
import type { OnProgress } from '../indexer/rescan.js';
import type { Settings } from '../settings/schema.js';
import type { State } from '../state/state.js';
import { batchesOf, fill } from './fill.js';
import type { Dump } from './read/index.js';
import { WorkerPool } from './worker-pool.js';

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
  const batches = pool.map('digest', batchesOf(dump, onProgress));
  await fill(state, batches, pool).finally(() => pool.close());
}

/** For the finder, in this thread and with no wiki. `state` is an empty one. */
export async function indexDump(
  state: State,
  settings: Settings,
  dump: Dump,
  { signal, onProgress = () => {} }: { signal?: AbortSignal; onProgress?: OnProgress } = {},
): Promise<void> {
  const pool = new WorkerPool({ settings, site: dump.site, live: false, findable: true }, state, signal);
  const batches = batchesOf(dump, onProgress);
  await fill(state, pool.map('digest', batches), pool);
}
