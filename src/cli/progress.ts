import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { OnProgress } from '../indexer/rescan.js';
import type { Logger } from '../log.js';

const LOG_EVERY_MS = 30_000;

/** A bar on a terminal, and a log line now and then elsewhere. */
export class Progress {
  private bar?: SingleBar;
  private phase?: string;
  private loggedAt = Date.now();

  to(log: Logger): OnProgress {
    return (phase, done, total) => {
      if (process.stderr.isTTY) return this.draw(phase, done, total);
      if (Date.now() - this.loggedAt < LOG_EVERY_MS) return;
      this.loggedAt = Date.now();
      log.info(phase, { done, total });
    };
  }

  /** Makes room for other output. The next step draws the bar again. */
  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private draw(phase: string, done: number, total: number | undefined): void {
    if (phase !== this.phase) this.clear();
    this.phase = phase;
    if (!this.bar) {
      const { SingleBar, Presets } = createRequire(import.meta.url)(
        'cli-progress',
      ) as typeof import('cli-progress');
      const format = total ? `${phase} {bar} {value}/{total}` : `${phase} {value}`;
      this.bar = new SingleBar(
        { format, clearOnComplete: true, linewrap: true, barsize: 30 },
        Presets.shades_classic,
      );
      this.bar.start(total ?? 0, done);
    }
    this.bar.update(done);
  }
}
