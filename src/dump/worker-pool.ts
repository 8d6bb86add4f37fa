// Shares batches of work between this thread and a worker: whichever is free takes the next.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { State } from '../state/state.js';
import { createDumpWork, type DumpWork, type Setup, setupFor, type WorkerSetup } from './work.js';

type Input<Name extends keyof DumpWork> = Parameters<DumpWork[Name]>[0];
type Output<Name extends keyof DumpWork> = Awaited<ReturnType<DumpWork[Name]>>;

interface Slot {
  /** Present once the batch is done. */
  take?: () => unknown;
}

/** Enough that the worker does not run dry while this thread does a batch of its own. */
const BATCHES_AT_WORKER = 4;
const BATCHES_OPEN = 12;
/** The worker starts after this many batches of one kind. On a smaller dump, its warming up costs more than it saves. */
export const BATCHES_BEFORE_WORKER = 150;

/** The worker's heap for new objects holds one batch. By default V8 would take several times as much. */
const WORKER_YOUNG_MB = 24;

export class WorkerPool {
  private readonly work: DumpWork;
  private worker?: Worker;
  private readonly sent: Slot[] = [];
  private failure?: unknown;
  private onNews?: () => void;

  constructor(
    readonly workerSetup: WorkerSetup,
    state: State,
    private readonly signal?: AbortSignal,
    readonly setup: Setup = setupFor(workerSetup),
  ) {
    this.work = createDumpWork(workerSetup, state, setup);
  }

  /** Results come in the order of their inputs. */
  async *map<Name extends keyof DumpWork>(
    name: Name,
    inputs: AsyncIterable<Input<Name>> | Iterable<Input<Name>>,
  ): AsyncGenerator<Output<Name>> {
    const open: Slot[] = [];
    let batches = 0;
    for await (const input of inputs) {
      if (++batches > BATCHES_BEFORE_WORKER && this.workerSetup.stateDir) this.worker ??= this.startWorker();
      open.push(await this.start(name, input));
      // Lets the worker's answers and signals in, and libsql free what it has fetched.
      await nextTurn();
      while (open[0]?.take || open.length > BATCHES_OPEN)
        yield (await this.finish(open.shift() as Slot)) as Output<Name>;
    }
    for (const slot of open) yield (await this.finish(slot)) as Output<Name>;
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private async start(name: keyof DumpWork, input: unknown): Promise<Slot> {
    this.signal?.throwIfAborted();
    if (this.worker && this.sent.length < BATCHES_AT_WORKER) {
      this.worker.postMessage([name, input]);
      this.sent.push({});
      return this.sent.at(-1) as Slot;
    }
    const output = await this.work[name](input as never);
    return { take: () => output };
  }

  private async finish(slot: Slot): Promise<unknown> {
    while (!slot.take) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => {
        this.onNews = resolve;
      });
    }
    return slot.take();
  }

  private startWorker(): Worker {
    return new Worker(new URL('./worker.js', import.meta.url), {
      workerData: this.workerSetup,
      resourceLimits: { maxYoungGenerationSizeMb: WORKER_YOUNG_MB },
    })
      .on('message', (output: unknown) => {
        (this.sent.shift() as Slot).take = () => (typeof output === 'string' ? JSON.parse(output) : output);
        this.onNews?.();
      })
      .on('error', (error) => {
        this.failure = error;
        this.onNews?.();
      });
  }
}
