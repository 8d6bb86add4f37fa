import { inRun } from '../apply/run.js';
import type { Context } from '../context.js';
import { startCursor } from '../indexer/cursor.js';
import { tieState } from '../indexer/open.js';
import { DaemonTurns, settingsFingerprint } from '../state/turns.js';
import { Daemon } from './daemon.js';

/** Runs until the wiki's signal aborts. Each stretch between two commands that write is a run of its own. */
export async function watch(context: Context): Promise<void> {
  const { settings, state, wiki, log } = context;
  const daemon = new Daemon(context);
  const { host, port } = settings.listen;
  const close =
    port === undefined ? undefined : await (await import('./listener/index.js')).listen(context, daemon);
  const sayPaused = () => log.info('Pausing while a command writes. Saves are caught up on afterwards.');
  const turns = new DaemonTurns(settings.stateDir);
  try {
    for (let first = true; ; first = false) {
      const release = await turns.take(sayPaused, wiki.signal);
      try {
        state.set('holder', undefined);
        // The command may have had other settings.
        await tieState(context);
        await inRun(context, 'watch', async (run) => {
          state.set('daemon', { run, settings: settingsFingerprint(settings) });
          await startCursor(context);
          if (first) state.queue.release();
          const listener = close && `${host}:${port}`;
          if (first) log.info(`Waymark is watching ${wiki.url}`, { user: wiki.user, run, listener });
          else log.info('The command has ended; work resumes.', { run });
          await daemon.runUntilCommandWaits(run, turns);
        });
      } finally {
        release();
      }
    }
  } finally {
    turns.close();
    close?.();
  }
}
