// Prints the plans of a long run: tables and JSON as they come, documents at the end.
import type { PagePlan } from '../plan/types.js';
import { type Format, jsonLine, type ReportContext, renderPlans } from '../report/index.js';
import { Totals } from '../report/totals.js';
import type { Cli } from './execute.js';

const BUFFER_LENGTH = 1 << 16;

export class PlanPrinter {
  readonly totals = new Totals();
  private readonly kept: PagePlan[] = [];
  private buffer = '';

  /** What is `done` is printed at once, so that a run that is killed has told of it. */
  constructor(
    private readonly cli: Cli,
    private readonly options: { format: Format; tense: 'planned' | 'done'; showSkips?: boolean },
  ) {}

  async add(plan: PagePlan): Promise<void> {
    const { format, tense, showSkips } = this.options;
    this.totals.add(plan);
    if (format === 'json') this.buffer += jsonLine(plan);
    else if (format !== 'table') this.kept.push(plan);
    else {
      const actions = plan.actions.filter(
        ({ action, reason }) => showSkips || action !== 'skip' || reason === 'refused',
      );
      const { planTable } = await import('../report/table.js');
      if (actions.length > 0) this.buffer += `${planTable({ ...plan, actions }, process.stdout.columns)}\n`;
    }
    if (this.buffer.length > (tense === 'done' ? 0 : BUFFER_LENGTH)) await this.flush();
  }

  async close(context: ReportContext): Promise<void> {
    const { format, tense } = this.options;
    if (format === 'table') {
      const { totalsTable } = await import('../report/table.js');
      this.buffer += totalsTable(this.totals, process.stdout.columns, tense);
    } else {
      if (format !== 'json') this.buffer += await renderPlans(this.kept, format, context);
      this.cli.log.info(this.totals.summary(tense), this.totals.byAction);
    }
    await this.flush();
  }

  private async flush(): Promise<void> {
    const text = this.buffer;
    this.buffer = '';
    await this.cli.print(text);
  }
}
