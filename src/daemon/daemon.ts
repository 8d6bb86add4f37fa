// What the daemon does over and over: poll, give the loop a round, sleep.
import { Applier } from '../apply/applier.js';
import { Guard, Interrupted } from '../apply/guard.js';
import { Purger } from '../apply/purger.js';
import type { Context } from '../context.js';
import { rescan } from '../indexer/rescan.js';
import type { Action } from '../plan/types.js';
import { Feed } from '../run/feed.js';
import { logOutcome } from '../run/log-outcome.js';
import { Loop } from '../run/loop.js';
import { QueuedWork } from '../run/queued-work.js';
import { StateError } from '../state/database.js';
import { type DaemonTurns, LOOK_AT_LOCKS_MS } from '../state/turns.js';
import { ApiError } from '../wiki/faults.js';
import { RestrictionSweep } from './restriction-sweep.js';

/** However often the wiki wakes it, the daemon polls no faster than this. */
const LEAST_POLL_GAP_MS = 50;
const SETBACK_WAIT_MS = 5000;

/** The objects that remember things about the state. A command may change the state, so they are made anew after each. */
interface Parts {
  feed: Feed;
  guard: Guard;
  loop: Loop;
  work: QueuedWork;
  purger: Purger;
}

export class Daemon {
  changes = 0;
  readonly writes = { create: 0, update: 0, delete: 0, failed: 0 };
  /** Absent while a command has the state. */
  private parts?: Parts;
  private readonly restrictions: RestrictionSweep;
  private pollStartedAt = 0;
  private woken = false;
  private endSleep?: () => void;
  /** What keeps the loop from going round, while something does. */
  private setback?: { message: string; since: number };

  constructor(private readonly context: Context) {
    this.restrictions = new RestrictionSweep(context);
  }

  get stopped(): boolean {
    return this.parts?.guard.stopped ?? false;
  }

  wake(): void {
    this.woken = true;
    this.endSleep?.();
  }

  /** Why the daemon counts as stalled, if it does. */
  trouble(): string | undefined {
    const { settings, wiki } = this.context;
    if (!this.parts) return undefined;
    const tooLong = (since: number | undefined, allowance = 0) =>
      since !== undefined && Date.now() - since > (settings.listen.stallSeconds + allowance) * 1000;
    if (tooLong(this.setback?.since)) return 'The daemon keeps failing. Its log says why.';
    if (tooLong(wiki.client.writesFailingSince)) return 'The wiki keeps refusing edits.';
    const betweenPolls = settings.pollSeconds + 60 / (settings.limits.editsPerMinute ?? Infinity);
    return tooLong(this.parts.feed.polledAt, betweenPolls)
      ? 'Recent changes have not been read for too long.'
      : undefined;
  }

  /** Returns when a command wants the state. Throws the abort signal's reason, or a failure that waiting cannot mend. */
  async runUntilCommandWaits(run: number, turns: DaemonTurns): Promise<void> {
    const { context } = this;
    const guard = new Guard(context);
    const purger = new Purger(context, () => guard.stopped || guard.givingWay);
    const work = new QueuedWork(context, new Applier(context, guard, run), {
      onOutcome: (action, failed) => this.noteOutcome(action, failed),
      onRead: (read) => purger.saves.note(read, context.wiki.now()),
    });
    const loop = new Loop(context, guard, () => this.pollIfDue(parts));
    const parts: Parts = { feed: new Feed(context), guard, loop, work, purger };
    const lookout = setInterval(() => {
      guard.givingWay ||= turns.commandWaits;
      if (guard.givingWay) this.endSleep?.();
    }, LOOK_AT_LOCKS_MS);
    this.parts = parts;
    this.pollStartedAt = 0;
    try {
      await purger.beside(() => this.takeTurns(parts));
    } finally {
      clearInterval(lookout);
      this.parts = undefined;
    }
  }

  private async takeTurns(parts: Parts): Promise<void> {
    const { log } = this.context;
    while (!parts.guard.givingWay) {
      try {
        await this.turn(parts);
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

  private async pollIfDue({ feed, guard }: Parts): Promise<void> {
    guard.checkGivingWay();
    if (Date.now() < this.nextPollAt) return;
    this.woken = false;
    this.pollStartedAt = Date.now();
    const { stopped, changes } = await feed.poll();
    this.changes += changes;
    guard.note(stopped);
  }

  private async turn(parts: Parts): Promise<void> {
    const { state, wiki, log } = this.context;
    await this.pollIfDue(parts);
    if (state.get('gap') || !state.get('following') || state.get('indexedAt') === undefined) {
      log.info('Indexing the wiki. Saves made meanwhile are queued.');
      await parts.work.applier.recover();
      await rescan(this.context, undefined, () => this.pollIfDue(parts));
      log.info(
        'The index is complete. Saves are followed from now on; "waymark review" shows what the older pages would get.',
        { articles: state.pages.count({ kind: 'articles' }) },
      );
    }
    await this.restrictions.stepIfDue();
    const untilWork = this.stopped ? Infinity : (state.queue.nextDue() ?? Infinity) - wiki.now();
    if (untilWork > 0) return this.sleep(Math.min(untilWork, this.nextPollAt - Date.now()));
    await parts.loop.round(parts.work);
    parts.purger.hurry();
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

  private noteOutcome(action: Action, failed: boolean): void {
    if (failed) this.writes.failed++;
    if (action.action !== 'skip') this.writes[action.action]++;
    logOutcome(this.context.log, action);
  }
}
