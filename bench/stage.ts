import { Waymark } from '../scripts/lib/waymark.js';
import type { Person } from '../scripts/wiki/person.js';
import { NO_RATE_LIMITS, ScratchWiki } from '../scripts/wiki/scratch.js';
import { FaultProxy } from '../test/support/proxy.js';

export const UNLIMITED = { limits: { perHour: 1e6, perEditorPerHour: 1e6 } };
/** With no threshold, each name is weighed and then created whatever its score. */
export const NO_THRESHOLD = { ...UNLIMITED, threshold: 0 };

export interface Stage {
  wiki: ScratchWiki;
  editor: Person;
  proxy: FaultProxy;
  /** Talks to the wiki directly, unless `counted`: then through the proxy. */
  waymark: Waymark;
}

export async function onStage<T>(
  { counted = false, production = false },
  work: (stage: Stage) => Promise<T>,
): Promise<T> {
  const wiki = await ScratchWiki.start({ settings: NO_RATE_LIMITS, production });
  const proxy = await FaultProxy.start(wiki.port);
  const waymark = new Waymark(counted ? proxy.apiUrl : wiki.apiUrl, UNLIMITED);
  try {
    return await work({ wiki, proxy, waymark, editor: await wiki.login('editor') });
  } finally {
    await waymark.dispose();
    await proxy.stop();
    await wiki.stop();
  }
}
