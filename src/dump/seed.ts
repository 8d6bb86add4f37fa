// Fills the index from a dump.
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { UsageError, WaymarkError } from '../errors.js';
import type { Site } from '../site.js';
import type { State } from '../state/state.js';
import type { OnProgress } from '../survey/rescan.js';
import type { Delivery, Order } from './worker.js';

export interface Seeded {
  site: Site;
  /** The URL of the dumped wiki's main page. */
  base?: string;
}

export async function seedFromDump(
  state: State,
  order: Order,
  onProgress: OnProgress,
  signal?: AbortSignal,
): Promise<Seeded> {
  // The worker has no use for the login.
  const { password, oauthToken, ...settings } = order.settings;
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: { ...order, settings } });
  const load = state.bulkLoad();
  state.pages.mark([]);
  // Until the load is finished, pages lack their claims: a crash must leave an index that is known to be bad.
  const fingerprint = state.get('fingerprint');
  state.set('fingerprint', undefined);
  state.set('indexedAt', undefined);
  let seeded: Seeded | undefined;
  try {
    for await (const [message] of on(worker, 'message', { signal })) {
      const delivery = message as Delivery;
      if (delivery.kind === 'end') break;
      if (delivery.kind === 'error') throw new (delivery.usage ? UsageError : WaymarkError)(delivery.message);
      if (delivery.kind === 'header') {
        seeded = delivery;
        continue;
      }
      load.add(delivery.rows);
      if (delivery.marked.length > 0) state.pages.mark(delivery.marked);
      worker.postMessage('stored');
      onProgress(
        'Reading the dump (kB)',
        Math.floor(delivery.bytes / 1024),
        delivery.total && Math.floor(delivery.total / 1024),
      );
    }
  } finally {
    // Not awaited: a worker that is blocked on standard input would never be done.
    worker.unref();
    void worker.terminate();
    load.finish(order.live ? 0 : Number.MAX_SAFE_INTEGER);
    state.set('fingerprint', fingerprint);
  }
  return seeded as Seeded;
}
