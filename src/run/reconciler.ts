// Works off the queue: reads the pages as they are now, plans, and applies.
import type { Applier, Hold } from '../apply/applier.js';
import { LINK_TABLE_LAG_MS } from '../apply/purger.js';
import type { Context } from '../context.js';
import { type Doubt, noteNewLinks, settleNewLinks } from '../indexer/new-links.js';
import { refresh } from '../indexer/refresh.js';
import type { IndexedPage } from '../model/index.js';
import type { PlannedPage } from '../plan/steps.js';
import type { Action } from '../plan/types.js';
import { Planner } from '../planner/planner.js';
import { online } from '../planner/remote.js';
import type { ReadPage } from '../read/reader.js';
import type { Job } from '../state/queue.js';
import { ApiError } from '../wiki/faults.js';
import { Budget } from './budget.js';
import { fixLinksIfDue } from './link-fixer.js';
import { type QueuedRequest, requestsFor } from './requests.js';

const PAGES_PER_BATCH = 100;
const NAMES_PER_BATCH = 500;
/** After this, polling and planning again come before the next write. */
const PLAN_LIFE_MS = 30_000;
const RETRY_MS = 300_000;
/** For a page that changed faster than it could be planned. */
const SETTLE_MS = 2000;
/** A save this close to the last poll may not have been in recent changes yet. */
const UNPOLLED_MS = 10_000;

export class Reconciler {
  private readonly planner: Planner;
  private readonly budget: Budget;
  /** While positive, jobs are taken one at a time, to find the one that failed a batch. */
  private suspects = 0;
  /** Who saved those pages of the batch that may be newer than their jobs. */
  private readonly lateEditors = new Map<string, string | null>();
  private readonly noteEditors = (read: ReadPage[]): void => {
    this.onRead?.(read);
    const polled = (this.context.state.get('cursor') ?? 0) - UNPOLLED_MS;
    for (const { page, editor } of read) if (page.time >= polled) this.lateEditors.set(page.title, editor);
  };

  constructor(
    private readonly context: Context,
    private readonly applier: Applier,
    private readonly onOutcome: (action: Action, failed: boolean) => void,
    private readonly onRead?: (read: ReadPage[]) => void,
  ) {
    this.planner = new Planner(context, online(context, undefined, this.noteEditors));
    this.budget = new Budget(context);
  }

  /** Does one batch of what is due. Throws `Interrupted`, leaving the rest queued. */
  async work(): Promise<void> {
    const { state, wiki, log } = this.context;
    await this.applier.recover();
    await fixLinksIfDue(this.context, this.applier, this.budget, this.onOutcome);
    this.lateEditors.clear();
    const jobs = state.queue.due(
      'page',
      wiki.now(),
      this.suspects > 0 ? 1 : Math.min(PAGES_PER_BATCH, wiki.batchSize),
    );
    try {
      let doubts: Doubt[] = [];
      const onRead = (read: ReadPage[]) => {
        this.noteEditors(read);
        doubts = noteNewLinks(this.context, jobs, read);
      };
      const pages = await refresh(
        this.context,
        jobs.map(({ subject }) => subject),
        { links: true, trustUnchanged: true, onRead },
      );
      await settleNewLinks(this.context, doubts);
      this.expectLostLinks(pages.filter(({ progress }) => progress === 'current').length < jobs.length);
      jobs.push(...this.furtherJobs(jobs.length));
      await this.parseAgain(jobs, pages);
      await this.carryOut(
        jobs,
        pages.filter(({ namespace }) => namespace === 0),
      );
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const [only, ...others] = jobs;
      if (others.length > 0) this.suspects = jobs.length + 1;
      else if (only) {
        log.error(`Cannot plan this; trying again later: ${error.message}`, { [only.kind]: only.subject });
        state.queue.postpone(only, wiki.now() + RETRY_MS, 'retry');
      } else throw error;
    }
    this.suspects = Math.max(0, this.suspects - 1);
  }

  /** A recheck may be due to a template that the page's headings call. */
  private async parseAgain(jobs: Job[], read: IndexedPage[]): Promise<void> {
    const titles = jobs
      .filter(({ kind, subject }) => kind === 'recheck' && !read.some(({ title }) => title === subject))
      .map(({ subject }) => subject);
    if (titles.length === 0) return;
    const calling = this.context.state.pages
      .byTitle(titles)
      .filter(({ digest }) => digest.templates.length > 0);
    await refresh(
      this.context,
      calling.map(({ title }) => title),
    );
  }

  /** A redirect that only a link keeps from deletion may have lost it with any page that changed. */
  private expectLostLinks(anyChanged: boolean): void {
    const { state, wiki, settings } = this.context;
    const wait = Math.max(settings.maintenance.graceSeconds * 1000, LINK_TABLE_LAG_MS);
    if (anyChanged && settings.maintenance.delete) state.queue.hastenRechecks(wiki.now() + wait);
  }

  /** Taken after reading, which queues names. */
  private furtherJobs(taken: number): Job[] {
    const { state, wiki } = this.context;
    const jobs = [
      ...state.queue.due('recheck', wiki.now(), PAGES_PER_BATCH),
      ...state.queue.due('name', wiki.now(), NAMES_PER_BATCH),
    ];
    return this.suspects > 0 ? jobs.slice(0, 1 - taken) : jobs;
  }

  /** A whole page's writes count against whoever saved the text that was read. */
  private editorFor({ title, jobs: [job] }: QueuedRequest): string | null {
    return (job?.kind === 'page' ? this.lateEditors.get(title) : undefined) ?? job?.editor ?? null;
  }

  /** What is written once a wait is over still counts against the editor whose save began it. */
  private passOnEditor({ title, steps }: PlannedPage, editor: string | null): void {
    const due = steps.reduce((first, { recheckAt = first }) => Math.min(first, recheckAt), Infinity);
    if (due < Infinity)
      this.context.state.queue.add([
        { kind: 'recheck', subject: title, editor, due: Math.ceil(due), waiting: 'grace' },
      ]);
  }

  private async carryOut(taken: Job[], read: IndexedPage[]): Promise<void> {
    const { state, wiki } = this.context;
    const { requests, deferred } = requestsFor(state, taken, read);
    const jobs = taken.filter((job) => !deferred.has(job));
    const plans = requests.length > 0 ? await this.planner.plan(requests, read) : [];
    const goodUntil = Date.now() + PLAN_LIFE_MS;
    const holds = new Map<Job, Hold>();
    const open = new Map(
      jobs.map((job) => [job, requests.filter((request) => request.jobs.includes(job)).length]),
    );
    const closeFinished = () => {
      const finished = [...open].filter(([, left]) => left === 0).map(([job]) => job);
      state.queue.finish(finished.filter((job) => !holds.has(job)));
      for (const job of finished) {
        const hold = holds.get(job);
        if (hold) state.queue.postpone(job, hold.until, hold.waiting);
        open.delete(job);
      }
    };
    closeFinished();
    for (const [index, plan] of plans.entries()) {
      const request = requests[index] as QueuedRequest;
      const editor = this.editorFor(request);
      const held = await this.applier.apply(plan, {
        goodUntil,
        editor,
        hold: (creates) => this.budget.hold(editor, creates),
        onOutcome: this.onOutcome,
      });
      const hold: Hold | undefined = plan.unsettled
        ? { until: wiki.now() + SETTLE_MS, waiting: 'retry' }
        : held;
      for (const job of request.jobs) {
        open.set(job, (open.get(job) ?? 1) - 1);
        if (hold) holds.set(job, hold);
      }
      state.transaction(() => {
        closeFinished();
        this.applier.conclude([{ ...plan, whole: plan.whole && !hold }]);
        this.passOnEditor(plan, editor);
      });
    }
  }
}
