// Carries out plans.

import type { Context } from '../context.js';
import { forbidsCreation } from '../plan/obstacle.js';
import type { PlannedPage, Write } from '../plan/steps.js';
import type { Action } from '../plan/types.js';
import type { Waiting } from '../state/queue.js';
import { type Guard, Interrupted } from './guard.js';
import { settle, type Unwritten, Writer } from './writer.js';

export interface Hold {
  until: number;
  waiting: Waiting;
}

export interface ApplyOptions {
  /** After this time the plan is too old to act on. */
  goodUntil: number;
  editor?: string | null;
  /** Asked before each write. */
  hold?: (creates: boolean) => Promise<Hold | undefined>;
  /** Told of each write as soon as it is made or refused. */
  onOutcome?: (action: Action, failed: boolean) => void;
}

const RETRY_MS = 900_000;

const skipped = ({ categories: _, ...action }: Action, { reason, detail }: Unwritten): Action => ({
  ...action,
  action: 'skip',
  reason,
  detail,
});

export class Applier {
  private readonly writer: Writer;
  /** So that a slow pace cannot outdate every plan before its first write. */
  private lastPlanWrittenFrom = 0;

  constructor(
    private readonly context: Context,
    readonly guard: Guard,
    run: number,
  ) {
    this.writer = new Writer(context, run);
  }

  /** Must come before planning: an interrupted write may or may not have happened. */
  recover(): Promise<void> {
    return settle(this.context, this.context.state.journal.pending());
  }

  /** Returns when to come back for writes that were held back, if any were. Throws `Interrupted`. */
  async apply(plan: PlannedPage, options: ApplyOptions): Promise<Hold | undefined> {
    for (const writes = this.writes(plan, options); ; ) {
      const { done, value } = await writes.next();
      if (done) return value;
    }
  }

  /** Does the same as `apply`, but pauses before each write, so that several plans can take turns. */
  async *writes(plan: PlannedPage, options: ApplyOptions): AsyncGenerator<undefined, Hold | undefined> {
    const { state, reader, wiki } = this.context;
    state.redirects.put(
      plan.steps.flatMap(({ remember }) => remember ?? []),
      reader.namer.key,
    );
    const holds: { create?: Hold; repair?: Hold } = {};
    let retry: Hold | undefined;
    for (const step of plan.steps) {
      if (!step.write) continue;
      const kind = step.write.kind === 'create' ? 'create' : 'repair';
      if (holds[kind]) continue;
      yield;
      holds[kind] = await options.hold?.(kind === 'create');
      if (holds[kind]) continue;
      const unwritten = await this.write(step.write, plan.title, options);
      if (unwritten?.retry) retry = { until: wiki.now() + RETRY_MS, waiting: 'retry' };
      options.onOutcome?.(
        unwritten ? skipped(step.action, unwritten) : step.action,
        unwritten?.failed ?? false,
      );
      if (unwritten?.replan) throw new Interrupted('outdated');
    }
    return holds.repair ?? holds.create ?? retry;
  }

  /**
   * Notes which pages are done with, and queues those that must be looked at again when a wait is over. What is
   * written then still counts against `editor`, whose save began the wait.
   */
  conclude(plans: PlannedPage[], editor: string | null = null): void {
    const { state } = this.context;
    const dueOf = ({ steps }: PlannedPage) =>
      steps.reduce((due, { recheckAt = due }) => Math.min(due, recheckAt), Infinity);
    const waiting = plans.filter((plan) => dueOf(plan) < Infinity);
    const finished = plans.filter((plan) => plan.whole);
    state.transaction(() => {
      state.pages.setProgress(
        finished.flatMap(({ page }) => page ?? []),
        'current',
      );
      state.queue.add(
        waiting.map((plan) => ({
          kind: 'recheck',
          subject: plan.title,
          editor,
          due: Math.ceil(dueOf(plan)),
          waiting: 'grace',
        })),
      );
    });
  }

  private async write(
    write: Write,
    source: string,
    { goodUntil, editor = null }: ApplyOptions,
  ): Promise<Unwritten | undefined> {
    const checkStillDue = async () => {
      if (this.lastPlanWrittenFrom === goodUntil && Date.now() > goodUntil) throw new Interrupted('outdated');
      await this.guard.checkStop();
    };
    await this.guard.waitTurn();
    await checkStillDue();
    const removal =
      write.kind === 'create'
        ? this.context.state.barred.removals([write.title]).get(write.title)
        : undefined;
    if (forbidsCreation(removal, write.after?.rule)) return { reason: 'deleted' };
    this.lastPlanWrittenFrom = goodUntil;
    this.guard.countWrite();
    return this.writer.write(write, source, editor, checkStillDue);
  }
}
