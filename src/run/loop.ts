// The one loop that writes, for the daemon, backfill and accept: plan a batch, write it, and plan again what was left.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Applier, ApplyOptions, Hold } from '../apply/applier.js';
import { type Guard, Interrupted } from '../apply/guard.js';
import { groupBy } from '../collections.js';
import type { Context } from '../context.js';
import type { PlannedPage } from '../plan/steps.js';
import { LOOK_AT_LOCKS_MS } from '../state/turns.js';

/** One page's plan, carried out on behalf of one editor. */
export interface Task extends Omit<ApplyOptions, 'goodUntil'> {
  plan: PlannedPage;
  /** Bulk work leaves a part of the wiki's rate limit free, so that a new link need not wait for it. */
  isBulk: boolean;
  /** Called once no write is left, or with the reason why the rest must wait. */
  done(hold: Hold | undefined): void | Promise<void>;
}

export interface Batch {
  tasks: Task[];
  /** Somebody's job had to be left out, and is to get its turn soon. */
  othersWait?: boolean;
}

/** Where batches come from. It hands out a page again, planned afresh, until the page's task is done. */
export interface Work {
  applier: Applier;
  /** How long a plan may be written from. */
  planLifeMs: number;
  /** Undefined if nothing is due. */
  next(): Promise<Batch | undefined>;
  /** Told of a failure in the last batch. It rethrows what it cannot deal with. */
  fail?(error: unknown): void;
}

/** Pauses before each write, and yields the task that the write is for. */
async function* writesOf(tasks: Task[], applier: Applier, goodUntil: number): AsyncGenerator<Task> {
  for (const task of tasks) {
    const writes = applier.writes(task.plan, { ...task, goodUntil });
    let step = await writes.next();
    for (; !step.done; step = await writes.next()) yield task;
    await task.done(step.value);
  }
}

export class Loop {
  /** `poll` queues the wiki's new saves, if it is time to look. Without it, nothing overtakes a batch. */
  constructor(
    private readonly context: Context,
    private readonly guard: Guard,
    private readonly poll?: () => Promise<void>,
  ) {}

  /** Does one batch, or as much of it as comes before newer work. False if nothing is due. Throws `Interrupted`. */
  async round(work: Work): Promise<boolean> {
    await work.applier.recover();
    const started = Date.now();
    try {
      const batch = await work.next();
      if (!batch) return false;
      await this.write(batch, work, Date.now() - started);
    } catch (error) {
      if (!work.fail) throw error;
      work.fail(error);
    }
    return true;
  }

  /** For a command: goes on until nothing is due. Work that is listed earlier always comes first. */
  async finish(works: Work[], onStopped: () => Promise<void>): Promise<void> {
    for (let isBusy = true; isBusy; ) {
      try {
        await this.poll?.();
        for (const work of works) {
          isBusy = await this.round(work);
          if (isBusy) break;
        }
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
        isBusy = true;
        if (error.why === 'stopped') await onStopped();
      }
      // Lets signals in, and libsql free what it has fetched.
      await sleep(0, undefined, { signal: this.context.wiki.signal });
    }
  }

  /** Editors take turns, one write each. */
  private async write({ tasks, othersWait }: Batch, work: Work, planningMs: number): Promise<void> {
    const { state, wiki } = this.context;
    const goodUntil = Date.now() + work.planLifeMs;
    // However busy the wiki is, planning again takes at most half of the time.
    const keepOnUntil = Date.now() + planningMs;
    const { additions } = state.queue;
    const turns: { writes: AsyncGenerator<Task>; task: Task }[] = [];
    const advance = async (writes: AsyncGenerator<Task>) => {
      const { done, value: task } = await writes.next();
      if (!done) turns.push({ writes, task });
    };
    for (const own of groupBy(tasks, ({ editor }) => editor).values())
      await advance(writesOf(own, work.applier, goodUntil));

    while (turns.length > 0) {
      const isBulk = !othersWait && turns.every(({ task }) => task.isBulk);
      const wait = this.poll ? this.guard.untilTurn(isBulk) : 0;
      const turn = wait > 0 ? undefined : turns.shift();
      if (turn) await advance(turn.writes);
      else await sleep(Math.min(wait, LOOK_AT_LOCKS_MS), undefined, { signal: wiki.signal });
      if (!this.poll || turns.length === 0) continue;
      await this.poll();
      const isOvertaken = state.queue.additions > additions || (othersWait && turn !== undefined);
      if (isOvertaken && Date.now() >= keepOnUntil) return;
    }
  }
}
