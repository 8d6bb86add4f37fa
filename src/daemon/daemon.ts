// The daemon's loop: poll, work off the queue, sleep.
import { Applier } from '../apply/applier.js';
import { Guard, Interrupted } from '../apply/guard.js';
import type { Context } from '../context.js';
import type { Action } from '../plan/types.js';
import { StateError } from '../state/database.js';
import { startCursor } from '../sync/cursor.js';
import { rescan } from '../sync/rescan.js';
import { ApiError } from '../wiki/faults.js';
import { Feed } from './feed.js';
import { Reconciler } from './reconciler.js';
import { RestrictionSweep } from './restriction-sweep.js';

/** However often the wiki wakes it, the daemon polls no faster than this. */
const LEAST_POLL_GAP_MS = 50;
const SETBACK_WAIT_MS = 5000;
const DONE = { create: 'Created', update: 'Updated', delete: 'Deleted' } as const;

export class Daemon {
  changes = 0;
  readonly writes = { create: 0, update: 0, delete: 0, failed: 0 };
  private readonly feed: Feed;
  private readonly guard: Guard;
  private readonly applier: Applier;
  private readonly reconciler: Reconciler;
  private readonly restrictions: RestrictionSweep;
  private pollStartedAt = 0;
  private woken = false;
  private endSleep?: () => void;
  /** What keeps the loop from going round, while something does. */
  private setback?: { message: string; since: number };

  constructor(
    private readonly context: Context,
    run: number,
  ) {
    this.feed = new Feed(context);
    this.restrictions = new RestrictionSweep(context);
    this.guard = new Guard(context);
    this.applier = new Applier(context, this.guard, run);
    this.reconciler = new Reconciler(context, this.applier, (action, failed) =>
      this.noteOutcome(action, failed),
    );
  }

  get stopped(): boolean {
    return this.guard.stopped;
  }

  wake(): void {
    this.woken = true;
    this.endSleep?.();
  }

  /** Why the daemon counts as stalled, if it does. */
  trouble(): string | undefined {
    const { settings, wiki } = this.context;
    const tooLong = (since: number | undefined, allowance = 0) =>
      since !== undefined && Date.now() - since > (settings.listen.stallSeconds + allowance) * 1000;
    if (tooLong(this.setback?.since)) return 'The daemon keeps failing. Its log says why.';
    if (tooLong(wiki.client.writesFailingSince)) return 'The wiki keeps refusing edits.';
    const betweenPolls = settings.pollSeconds + 60 / (settings.limits.editsPerMinute ?? Infinity);
    return tooLong(this.feed.polledAt, betweenPolls)
      ? 'Recent changes have not been read for too long.'
      : undefined;
  }

  async begin(): Promise<void> {
    await startCursor(this.context);
    this.context.state.queue.release();
  }

  /** Ends only by throwing: the abort signal's reason, or a failure that waiting cannot mend. */
  async run(): Promise<never> {
    const { log } = this.context;
    for (;;) {
      try {
        await this.turn();
        if (this.setback) log.info('Waymark has recovered.');
        this.setback = undefined;
      } catch (error) {
        if (error instanceof Interrupted) continue;
        const passing =
          error instanceof ApiError || (error instanceof StateError && ['full', 'busy'].includes(error.kind));
        if (!passing) throw error;
        if (this.setback?.message !== error.message) log.error(`${error.message} Waiting, and trying again.`);
        this.setback = { message: error.message, since: this.setback?.since ?? Date.now() };
        await this.sleep(SETBACK_WAIT_MS * (0.5 + Math.random() / 2));
      }
    }
  }

  private get nextPollAt(): number {
    const gap = this.context.settings.pollSeconds * 1000;
    return this.pollStartedAt + (this.woken ? Math.min(gap, LEAST_POLL_GAP_MS) : gap);
  }

  private async pollIfDue(): Promise<void> {
    if (Date.now() < this.nextPollAt) return;
    this.woken = false;
    this.pollStartedAt = Date.now();
    const { stopped, changes } = await this.feed.poll();
    this.changes += changes;
    this.guard.note(stopped);
  }

  private async turn(): Promise<void> {
    const { state, wiki, log } = this.context;
    await this.pollIfDue();
    if (state.get('gap') || !state.get('following') || state.get('indexedAt') === undefined) {
      log.info('Indexing the wiki. Saves made meanwhile are queued.');
      await this.applier.recover();
      await rescan(this.context, undefined, () => this.pollIfDue());
      log.info(
        'The index is complete. Saves are followed from now on; "waymark review" shows what the older pages would get.',
        { articles: state.pages.count({ kind: 'articles' }) },
      );
    }
    await this.restrictions.stepIfDue();
    const untilWork = this.stopped ? Infinity : (state.queue.nextDue() ?? Infinity) - wiki.now();
    if (untilWork > 0) return this.sleep(Math.min(untilWork, this.nextPollAt - Date.now()));
    await this.reconciler.work();
    // Had a write still been failing, the batch would not have ended.
    wiki.client.forgetWriteOutage();
    // Lets signals and the listener in, even through a backlog that needs no request.
    await this.sleep(0);
  }

  private async sleep(ms: number): Promise<void> {
    const { signal } = this.context.wiki;
    signal?.throwIfAborted();
    await new Promise<void>((resolve) => {
      const end = () => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', end);
        resolve();
      };
      const timer = setTimeout(end, Math.max(0, ms));
      signal?.addEventListener('abort', end);
      this.endSleep = end;
    });
    signal?.throwIfAborted();
  }

  private noteOutcome({ action, title, target, fragment, rule, reason }: Action, failed: boolean): void {
    const { log } = this.context;
    if (failed) this.writes.failed++;
    if (action === 'skip') {
      log.debug('Skipped', { title, reason });
      return;
    }
    this.writes[action]++;
    log.info(DONE[action], { title, target, fragment: fragment ?? undefined, rule, reason });
  }
}
