// A backfill's pages, as work for the loop. They are not queued, or the daemon would go on with an interrupted backfill.
import type { Applier } from '../apply/applier.js';
import type { Context } from '../context.js';
import type { PlannedPage } from '../plan/steps.js';
import type { Action } from '../plan/types.js';
import { batchesOf, type PlanAllOptions, pageCounter } from '../planner/plan-all.js';
import { Planner } from '../planner/planner.js';
import { online } from '../planner/remote.js';
import type { Range } from '../state/pages.js';
import type { Batch, Work } from './loop.js';

/** What interrupted a batch may well do so again, so the rest is planned in smaller ones. */
const REPLANNED_AT_ONCE = 50;

export class BackfillWork implements Work {
  readonly planLifeMs = 300_000;
  /** How many writes the wiki refused. */
  failures = 0;
  private readonly planner: Planner;
  private readonly batches: ReturnType<typeof batchesOf>;
  private readonly onPage: () => void;
  /** The titles that were planned and are not done with, in order. */
  private readonly open = new Set<string>();
  private readonly finished: PlannedPage[] = [];
  /** The writes for the first open page. A new plan for it no longer shows them. */
  private readonly outcomes = new Map<string, Action>();
  /** How many more pages may have something written. */
  private room: number;

  constructor(
    private readonly context: Context,
    readonly applier: Applier,
    range: Range,
    private readonly options: PlanAllOptions,
  ) {
    this.planner = new Planner(context, online(context));
    this.batches = batchesOf(context, range, options);
    const total = options.saved?.pages.length ?? context.state.pages.count(range);
    this.onPage = pageCounter('Writing', total, options.onProgress);
    this.room = options.limit ?? Infinity;
  }

  async next(): Promise<Batch | undefined> {
    this.applier.conclude(this.finished.splice(0));
    if (this.room <= 0) return undefined;
    const again = { titles: [...this.open].slice(0, REPLANNED_AT_ONCE), pages: [] };
    const batch = this.open.size > 0 ? again : this.batches.next().value;
    if (!batch) return undefined;
    for (const title of batch.titles) this.open.add(title);
    const requests = batch.titles.map((title) => ({ title }));
    let { room } = this;
    const plans = (
      await this.context.state.marker.over(batch.titles, () => this.planner.plan(requests, batch.pages))
    )
      .map((plan) => this.options.saved?.restrict(plan) ?? plan)
      .filter((plan, index) => {
        const counts = plan.steps.some(({ write }) => write) || (index === 0 && this.outcomes.size > 0);
        return room > 0 && (!counts || room-- > 0);
      });
    return {
      tasks: plans.map((plan) => ({
        plan,
        isBulk: true,
        onOutcome: (action, failed) => {
          this.outcomes.set(action.title, action);
          if (failed) this.failures++;
        },
        done: async (hold) => {
          if (!hold) this.finished.push(plan);
          if (this.outcomes.size > 0) this.room--;
          await this.report(plan.steps);
          this.onPage();
        },
      })),
    };
  }

  /** Reports the first open page. A backfill that ends early calls it too, for what it has written there. */
  async report(steps: PlannedPage['steps'] = []): Promise<void> {
    const { open, outcomes } = this;
    const [page = ''] = open;
    const skips = steps.filter(
      ({ action, write }) => !write && (!outcomes.has(action.title) || action.reason === 'duplicate'),
    );
    const actions = [...outcomes.values(), ...skips.map(({ action }) => action)];
    open.delete(page);
    outcomes.clear();
    if (actions.length > 0) await this.options.report({ page, actions });
  }
}
