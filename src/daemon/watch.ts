import { inRun } from '../apply/run.js';
import type { Context } from '../context.js';
import { Daemon } from './daemon.js';

/** Runs until the wiki's signal aborts. */
export async function watch(context: Context): Promise<void> {
  const { settings, wiki, log } = context;
  await inRun(context, 'watch', async (run) => {
    const daemon = new Daemon(context, run);
    const { host, port } = settings.listen;
    const close =
      port === undefined ? undefined : await (await import('./listener/index.js')).listen(context, daemon);
    try {
      await daemon.begin();
      log.info(`Waymark is watching ${wiki.url}`, {
        user: wiki.user,
        run,
        listener: close && `${host}:${port}`,
      });
      await daemon.run();
    } finally {
      close?.();
    }
  });
}
