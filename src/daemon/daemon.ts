// What the daemon does over and over: poll, give the loop a round, sleep.
import { Applier } from '../apply/applier.js';
import { Guard, Interrupted } from '../apply/guard.js';
import { LINK_TABLE_LAG_MS, Purger } from '../apply/purger.js';
import type { Context } from '../context.js';
import { rescan } from '../indexer/rescan.js';
import type { Action } from '../plan/types.js';
import { Feed } from '../run/feed.js';
import { logOutcome } from '../run/log-outcome.js';
import { Loop } from '../run/loop.js';
import { QueuedWork } from '../run/queued-work.js';
import { StateError } from '../state/database.js';
import { type DaemonTurns, LOOK_AT_LOCKS_MS, type Pause, pauseOf, pauseWords } from '../state/turns.js';
import { ApiError } from '../wiki/faults.js';
import { sweepRestrictions } from './restriction-sweep.js';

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
  /** Since when it has been waiting for a command to end, while it does. */
  pausedAt?: number;
  /** Absent while a command has the state. */
  private parts?: Parts;
  private pollStartedAt = 0;
  private woken = false;
  private endSleep?: () => void;
  /** What keeps the loop from going round, while something does. */
  private setback?: { message: string; since: number };

  /** With `once`, it ends when nothing is due, and on a fault. */
  constructor(
    private readonly context: Context,
    private readonly once = false,
  ) {}

  get stopped(): boolean {
    return this.parts?.guard.stopped ?? false;
  }

  /** `title` is the page that was saved, if the wiki says so. */
  wake(title?: string | null): void {
    if (title && !this.stopped) this.parts?.work.readAhead.start(title);
    this.woken = true;
    this.endSleep?.();
  }

  pause(): Pause | undefined {
    return this.pausedAt === undefined ? undefined : pauseOf(this.context.state, this.context.wiki.now());
  }

  /** For editors: the command that keeps saves from being followed, and since when, in seconds. */
  pausedFor(): Pick<Pause, 'command' | 'since'> | null {
    const pause = this.pause();
    if (!pause || pause.followsSaves) return null;
    return { command: pause.command, since: pause.since && Math.floor(pause.since / 1000) };
  }

  /** Why the daemon counts as stalled, if it does. */
  trouble(): string | undefined {
    const { settings, state, wiki } = this.context;
    const tooLong = (since: number | undefined, allowance = 0) =>
      since !== undefined && Date.now() - since > (settings.listen.stallSeconds + allowance) * 1000;
    const pause = this.pause();
    if (pause && tooLong(this.pausedAt) && tooLong(Date.now() - wiki.now() + (state.get('cursor') ?? 0)))
      return `The daemon is paused by ${pauseWords(pause)}, and saves have waited too long. Is that command suspended, or waiting for a pager or an answer?`;
    if (!this.parts) return undefined;
    if (tooLong(this.setback?.since)) return 'The daemon keeps failing. Its log says why.';
    if (tooLong(wiki.client.writesFailingSince)) return 'The wiki keeps refusing edits.';
    const betweenPolls = settings.pollSeconds + 60 / (settings.limits.editsPerMinute ?? Infinity);
    return tooLong(this.parts.feed.polledAt, betweenPolls)
      ? 'Recent changes have not been read for too long.'
      : undefined;
  }

  /**
   * Returns false when a command wants the state, and true when a single run is over. Throws the abort signal's reason,
   * or a failure that waiting cannot mend.
   */
  async runUntilCommandWaits(run: number, turns: DaemonTurns): Promise<boolean> {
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
      if (!guard.givingWay) await purger.finish();
      return !guard.givingWay;
    } finally {
      clearInterval(lookout);
      this.parts = undefined;
    }
  }

  private async takeTurns(parts: Parts): Promise<void> {
    const { log } = this.context;
    let hasWaitedForLinks = false;
    while (!parts.guard.givingWay) {
      try {
        const untilWork = await this.turn(parts);
        if (untilWork > 0 && this.once) {
          // A save of the last moment may have links that the wiki has yet to record.
          if (hasWaitedForLinks || !parts.feed.lateLinks.areExpected) return;
          await this.sleep(LINK_TABLE_LAG_MS);
          hasWaitedForLinks = this.woken = true;
        }
        // Even with no wait, this lets signals and the listener in during a backlog that needs no request.
        await this.sleep(Math.min(untilWork, this.nextPollAt - Date.now()));
        if (this.setback) log.info('Waymark has recovered.');
        this.setback = undefined;
      } catch (error) {
        if (error instanceof Interrupted) continue;
        const passing =
          error instanceof ApiError || (error instanceof StateError && ['full', 'busy'].includes(error.kind));
        if (!passing || this.once) throw error;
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

  /** Returns how long it is until there is work, or 0 if it has just done some. */
  private async turn(parts: Parts): Promise<number> {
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
    await sweepRestrictions(this.context);
    const untilWork = this.stopped ? Infinity : (state.queue.nextDue() ?? Infinity) - wiki.now();
    if (untilWork > 0) return untilWork;
    await parts.loop.round(parts.work);
    parts.purger.hurry();
    // Had a write still been failing, the batch would not have ended.
    wiki.client.forgetWriteOutage();
    return 0;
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
