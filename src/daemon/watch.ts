import { inRun } from '../apply/run.js';
import type { Context } from '../context.js';
import { startCursor } from '../indexer/cursor.js';
import { tieState } from '../indexer/open.js';
import { examineSuspects } from '../run/suspects.js';
import { DaemonTurns, settingsFingerprint } from '../state/turns.js';
import { Daemon } from './daemon.js';

/**
 * Runs until the wiki's signal aborts, or with `once` until nothing is due. Each stretch between two commands that
 * write is a run of its own.
 */
export async function watch(context: Context, once = false): Promise<void> {
  const { settings, state, wiki, log } = context;
  const daemon = new Daemon(context, once);
  const { host, port } = settings.listen;
  const close =
    once || port === undefined
      ? undefined
      : await (await import('./listener/index.js')).listen(context, daemon);
  const say = once ? log.debug : log.info;
  const onPause = () => {
    daemon.pausedAt = Date.now();
    say('Pausing while a command writes. Saves are caught up on afterwards.');
  };
  const turns = new DaemonTurns(settings.stateDir);
  try {
    for (let [first, isOver] = [true, false]; !isOver; first = false) {
      const release = await turns.take(onPause, wiki.signal);
      try {
        daemon.pausedAt = undefined;
        state.set('holder', undefined);
        // The command may have had other settings.
        await tieState(context);
        if (once) state.journal.dropIdleWatch();
        isOver = await inRun(context, 'watch', async (run) => {
          state.set('daemon', { run, settings: settingsFingerprint(settings) });
          await startCursor(context);
          // From cron, this would plan all held work again every minute.
          if (first && !once) state.queue.release();
          const listener = close && `${host}:${port}`;
          if (first) say(`Waymark is watching ${wiki.url}`, { user: wiki.user, run, listener });
          else say('The command has ended; work resumes.', { run });
          await examineSuspects(context);
          return daemon.runUntilCommandWaits(run, turns);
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
