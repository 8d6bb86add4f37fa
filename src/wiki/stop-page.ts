import { UsageError } from '../errors.js';
import { SILENT } from '../log.js';
import type { Settings } from '../settings/schema.js';
import { withoutLogin } from '../settings/secrets.js';
import { retryLimitsOf } from './client.js';
import { Wiki } from './wiki.js';

const PATIENCE_MS = 15_000;

/** Whether the stop page has text, or null if the wiki does not say in time. Only a private wiki is logged in to. */
export async function peekAtStopPage(settings: Settings): Promise<boolean | null> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const options = { log: SILENT, signal, retryLimits: retryLimitsOf(0) };
  try {
    const wiki = await Wiki.connect(withoutLogin(settings), options).catch((error) => {
      if (!(error instanceof UsageError)) throw error;
      return Wiki.connect(settings, options);
    });
    const { pages } = await wiki.pages('titles', [settings.stopPage], { prop: 'info' });
    return (pages[0]?.length ?? 0) > 0;
  } catch {
    return null;
  }
}
