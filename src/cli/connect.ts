import type { Context } from '../context.js';
import { UsageError } from '../errors.js';
import { credentialsOf } from '../settings/secrets.js';
import { State } from '../state/state.js';
import { openContext } from '../sync/open.js';
import { retryLimitsOf } from '../wiki/client.js';
import { parseWikiUrl } from '../wiki/discover.js';
import { Wiki } from '../wiki/wiki.js';
import type { Cli } from './execute.js';

/**
 * `read` works beside a daemon, on a copy of its state; `trial` always takes a copy, so it may change anything in it.
 * `daemon` waits out any fault of a wiki that it knows.
 */
type Mode = 'read' | 'trial' | 'write' | 'daemon';

const OPENERS = { read: State.openOrCopy, trial: State.temporary, write: State.open, daemon: State.open };

export async function withContext<T>(
  cli: Cli,
  mode: Mode,
  work: (context: Context) => Promise<T>,
): Promise<T> {
  const { settings, log, signal } = cli;
  parseWikiUrl(settings.apiUrl);
  const writes = mode === 'write' || mode === 'daemon';
  if (writes && !credentialsOf(settings)) {
    throw new UsageError(
      'Writing needs a login. Set WAYMARK_USERNAME and WAYMARK_PASSWORD, or run "waymark init".',
    );
  }
  const state = OPENERS[mode](settings.stateDir);
  try {
    const retryLimits =
      mode === 'daemon'
        ? retryLimitsOf(Infinity)
        : retryLimitsOf(settings.limits.patienceSeconds * 1000, { account: 0 });
    const waitFor = mode === 'daemon' ? state.get('wiki')?.url : undefined;
    const wiki = await Wiki.connect(settings, {
      log,
      signal,
      retryLimits,
      waitFor,
      mayVisit: !writes,
    });
    return await work(await openContext(settings, wiki, state, log));
  } finally {
    state.close();
  }
}
