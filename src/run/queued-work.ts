// The queue's jobs, as work for the loop: it reads the pages as they are now, and plans them.
import type { Applier, ApplyOptions, Hold } from '../apply/applier.js';
import { LINK_TABLE_LAG_MS } from '../apply/purger.js';
import { sortedBy } from '../collections.js';
import type { Context } from '../context.js';
import { type Doubt, noteNewLinks, settleNewLinks } from '../indexer/new-links.js';
import { refresh } from '../indexer/refresh.js';
import type { IndexedPage } from '../model/index.js';
import type { PlannedPage } from '../plan/steps.js';
import { Planner } from '../planner/planner.js';
import { online } from '../planner/remote.js';
import type { ReadPage } from '../read/reader.js';
import type { Job, QueueScope } from '../state/queue.js';
import { ApiError } from '../wiki/faults.js';
import { Budget } from './budget.js';
import { fixLinksIfDue } from './link-fixer.js';
import type { Batch, Task, Work } from './loop.js';
import { pagesLinkedBy, ReadAhead } from './read-ahead.js';
import { type QueuedRequest, requestsFor } from './requests.js';

const PAGES_PER_BATCH = 100;
const NAMES_PER_BATCH = 500;
/** A plan with more writes than this is bulk work. */
const FEW_WRITES = 5;
const RETRY_MS = 300_000;
/** For a page that changed faster than it could be planned. */
const SETTLE_MS = 2000;
/** A save this close to the last poll may not have been in recent changes yet. */
const UNPOLLED_MS = 10_000;

export interface QueuedWorkOptions extends Pick<ApplyOptions, 'onOutcome'> {
  scope?: QueueScope;
  /** Asked before each write, in place of the daemon's hourly limits. */
  hold?: ApplyOptions['hold'];
  onRead?: (read: ReadPage[]) => void;
  onPlan?: (plan: PlannedPage) => void;
}

const countWrites = ({ steps }: PlannedPage) => steps.filter(({ write }) => write).length;

export class QueuedWork implements Work {
  readonly planLifeMs = 30_000;
  readonly readAhead: ReadAhead;
  private readonly planner: Planner;
  private readonly budget: Budget;
  /** The jobs of the last batch. */
  private jobs: Job[] = [];
  /** The ids of the jobs that the last batch left out. They come first in the next. */
  private passedOver = new Set<number>();
  /** For this many more batches, jobs are taken one at a time, to find the one that failed a batch. */
  private singly = 0;
  /** Who saved those pages of the batch that may be newer than their jobs. */
  private readonly lateEditors = new Map<string, string | null>();
  private readonly noteEditors = (read: ReadPage[]): void => {
    this.options.onRead?.(read);
    const polled = (this.context.state.get('cursor') ?? 0) - UNPOLLED_MS;
    for (const { page, editor } of read) if (page.time >= polled) this.lateEditors.set(page.title, editor);
  };

  constructor(
    private readonly context: Context,
    readonly applier: Applier,
    private readonly options: QueuedWorkOptions = {},
  ) {
    this.planner = new Planner(context, online(context, undefined, this.noteEditors));
    this.readAhead = new ReadAhead(context);
    this.budget = new Budget(context);
  }

  async next(): Promise<Batch | undefined> {
    const { state, wiki } = this.context;
    const { scope = 'all', onOutcome } = this.options;
    this.jobs = [];
    if ((state.queue.nextDue(scope) ?? Infinity) > wiki.now()) return undefined;
    if (scope === 'all') await fixLinksIfDue(this.context, this.applier, this.budget, onOutcome);
    this.lateEditors.clear();
    this.singly = Math.max(0, this.singly - 1);
    const saves = this.take('page', Math.min(PAGES_PER_BATCH, wiki.batchSize));
    let doubts: Doubt[] = [];
    const onRead = (read: ReadPage[]) => {
      this.noteEditors(read);
      doubts = noteNewLinks(this.context, saves, read);
    };
    let linked: IndexedPage[] = [];
    const alsoAsk = (read: ReadPage[]) => {
      linked = saves.length === 1 ? pagesLinkedBy(this.context, read) : [];
      return linked;
    };
    const titles = saves.map(({ subject }) => subject);
    const current = await this.readAhead.takeFor(saves);
    const pages = await refresh(this.context, titles, {
      links: true,
      trustUnchanged: true,
      current,
      alsoAsk,
      onRead,
    });
    await settleNewLinks(this.context, doubts);
    this.expectLostLinks(pages.filter(({ progress }) => progress === 'current').length < saves.length);
    // These are taken only now, since reading the pages queues names.
    const rechecks = this.take('recheck', PAGES_PER_BATCH);
    await this.parseAgain(rechecks, pages);
    this.take('name', NAMES_PER_BATCH);
    // A recheck may have outdated a linked page's copy.
    return this.plan([
      ...pages.filter(({ namespace }) => namespace === 0),
      ...(rechecks.length > 0 ? [] : linked),
    ]);
  }

  /** A job that the wiki fails on is put off, so that it holds up no other. A command ends instead, and says why. */
  fail(error: unknown): void {
    const { state, wiki, log } = this.context;
    const [only, ...others] = this.jobs;
    if (!(error instanceof ApiError) || !only || this.options.scope === 'own-decisions') throw error;
    if (others.length > 0) {
      this.singly = this.jobs.length + 1;
      return;
    }
    log.error(`Cannot plan this; trying again later: ${error.message}`, { [only.kind]: only.subject });
    state.queue.postpone(only, wiki.now() + RETRY_MS, 'retry');
  }

  /** Adds due jobs to the batch, and returns them. */
  private take(kind: Job['kind'], most: number): Job[] {
    const { state, wiki } = this.context;
    const count = this.singly > 0 ? 1 - this.jobs.length : most;
    const jobs = state.queue.due(kind, wiki.now(), count, this.options.scope);
    this.jobs.push(...jobs);
    return jobs;
  }

  /** A recheck may be due to a template that the page's headings call. */
  private async parseAgain(rechecks: Job[], read: IndexedPage[]): Promise<void> {
    const titles = rechecks
      .filter(({ subject }) => !read.some(({ title }) => title === subject))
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

  /** A whole page's writes count against whoever saved the text that was read. */
  private editorFor({ title, jobs: [job] }: QueuedRequest): string | null {
    return (job?.kind === 'page' ? this.lateEditors.get(title) : undefined) ?? job?.editor ?? null;
  }

  private async plan(read: IndexedPage[]): Promise<Batch> {
    const { state } = this.context;
    const jobs = sortedBy(this.jobs, ({ id }) => Number(!this.passedOver.has(id)));
    const { requests, deferred } = requestsFor(state, jobs, read);
    this.passedOver = new Set(Array.from(deferred, ({ id }) => id));
    // A command that accepts a page creates no name of it that is neither accepted nor linked.
    if (this.options.scope === 'own-decisions') for (const one of requests) one.linkedOnly ||= !one.keys;
    const titles = requests.map(({ title }) => title);
    const plans =
      titles.length > 0 ? await state.marker.over(titles, () => this.planner.plan(requests, read)) : [];

    // A name's job may need several pages planned, and stays queued until the last is done.
    const plansLeft = new Map<Job, number>();
    for (const job of requests.flatMap((request) => request.jobs))
      plansLeft.set(job, (plansLeft.get(job) ?? 0) + 1);
    state.queue.finish(jobs.filter((job) => !plansLeft.has(job) && !deferred.has(job)));
    const holds = new Map<Job, Hold>();
    const close = (job: Job, held: Hold | undefined) => {
      const [hold, left] = [held ?? holds.get(job), (plansLeft.get(job) ?? 1) - 1];
      plansLeft.set(job, left);
      if (hold) holds.set(job, hold);
      if (left > 0) return;
      if (hold) state.queue.postpone(job, hold.until, hold.waiting);
      else state.queue.finish([job]);
    };
    const tasks = plans.map((plan, index) => this.taskFor(requests[index] as QueuedRequest, plan, close));
    return { tasks: sortedBy(tasks, ({ plan }) => countWrites(plan)), othersWait: deferred.size > 0 };
  }

  private taskFor(request: QueuedRequest, plan: PlannedPage, close: (job: Job, hold?: Hold) => void): Task {
    const { state, wiki, reader } = this.context;
    const editor = this.editorFor(request);
    const { onOutcome, onPlan, hold = (creates) => this.budget.hold(editor, creates) } = this.options;
    onPlan?.(plan);
    // The names that links ask for come before the rest of their page.
    const asked = new Set(request.jobs.flatMap(({ kind, subject }) => (kind === 'name' ? subject : [])));
    const steps = sortedBy(plan.steps, ({ action }) => Number(!asked.has(reader.namer.key(action.title))));
    const done = (held: Hold | undefined) => {
      const rest: Hold | undefined = plan.unsettled
        ? { until: wiki.now() + SETTLE_MS, waiting: 'retry' }
        : held;
      state.transaction(() => {
        for (const job of request.jobs) close(job, rest);
        this.applier.conclude([{ ...plan, whole: plan.whole && !rest }], editor);
      });
    };
    return {
      plan: { ...plan, steps },
      editor,
      isBulk: countWrites(plan) > FEW_WRITES,
      hold,
      onOutcome,
      done,
    };
  }
}
