import { join } from 'node:path';
import { withPurging } from '../apply/purger.js';
import type { Context } from '../context.js';
import { UsageError } from '../errors.js';
import { contextOf, openContext } from '../indexer/open.js';
import { examineSuspects } from '../run/suspects.js';
import { credentialsOf } from '../settings/secrets.js';
import { State } from '../state/state.js';
import { noteHolder, openInTurn } from '../state/turns.js';
import { retryLimitsOf } from '../wiki/client.js';
import { parseWikiUrl } from '../wiki/discover.js';
import { LoginBrake } from '../wiki/login-brake.js';
import { Wiki } from '../wiki/wiki.js';
import type { Cli } from './execute.js';

/**
 * `read` works beside a daemon, on a copy of its state; `trial` always takes a copy, so it may change anything in it.
 * `write` makes a daemon pause until the work is done, and purges the pages that link to what it creates or deletes.
 * `daemon` takes its own turns at writing, and waits out any fault of a wiki that it knows. `once` takes the same
 * turns, but gives up on a fault as a command does.
 */
type Mode = 'read' | 'trial' | 'write' | 'daemon' | 'once';

const OPENERS = {
  read: State.openOrCopy,
  trial: State.temporary,
  daemon: State.openForDaemon,
  once: State.openForDaemon,
};

export function expectLogin(settings: Cli['settings']): void {
  if (credentialsOf(settings)) return;
  throw new UsageError(
    'Writing needs a login. Set WAYMARK_USERNAME and WAYMARK_PASSWORD, or run "waymark init".',
  );
}

export async function withContext<T>(
  cli: Cli,
  mode: Mode,
  work: (context: Context) => Promise<T>,
): Promise<T> {
  const { settings, log, signal } = cli;
  parseWikiUrl(settings.apiUrl);
  const watches = mode === 'daemon' || mode === 'once';
  const writes = watches || mode === 'write';
  if (writes) expectLogin(settings);
  const state = mode === 'write' ? await openInTurn(settings, log, signal) : OPENERS[mode](settings.stateDir);
  try {
    if (!watches) noteHolder(state, cli.flags.command ?? mode);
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
      brake: watches ? new LoginBrake(join(settings.stateDir, 'failed-logins.json')) : undefined,
    });
    if (watches) return await work(contextOf(settings, wiki, state, log));
    const context = await openContext(settings, wiki, state, log);
    await examineSuspects(context);
    return await (writes ? withPurging(context, () => work(context)) : work(context));
  } finally {
    state.close();
  }
}
