// Prints the plans of a long run: tables and JSON as they come, documents at the end.
import { overCap } from '../plan/accepted.js';
import type { Action, PagePlan } from '../plan/types.js';
import { type Format, jsonLine, type ReportContext, renderPlans } from '../report/index.js';
import { bestFirst, isQuiet, outcomeOf } from '../report/outcomes.js';
import { Totals } from '../report/totals.js';
import type { Tense } from '../report/types.js';
import { REVIEW_HINT } from '../report/words.js';
import type { Cli } from './execute.js';

const BUFFER_LENGTH = 1 << 16;
const SUGGESTIONS_SHOWN = 10;

export class PlanPrinter {
  readonly totals = new Totals();
  private readonly kept: PagePlan[] = [];
  private best: Action[] = [];
  private buffer = '';

  /** What is `done` is printed at once, so that a run that is killed has told of it. */
  constructor(
    private readonly cli: Cli,
    private readonly options: { format: Format; tense: Tense; showSkips?: boolean },
  ) {}

  async add(plan: PagePlan): Promise<void> {
    const { format, tense } = this.options;
    this.totals.add(plan);
    // A table hides such skips, and somebody asked for these.
    if (plan.actions.some(({ reason, evidence }) => reason === 'cap' && evidence?.includes('accepted-page')))
      this.cli.log.warn(overCap(plan.page, this.cli.settings.maxPerPage));
    if (format === 'json') this.buffer += jsonLine(plan);
    else if (format === 'table') await this.addToTable(plan);
    else this.kept.push(plan);
    if (this.buffer.length > (tense === 'done' ? 0 : BUFFER_LENGTH)) await this.flush();
  }

  async close(context: ReportContext): Promise<void> {
    const { format, tense } = this.options;
    const { totals } = this;
    const suggested = totals.count('suggest');
    if (format === 'table') {
      const { suggestionsTable, totalsTable } = await import('../report/plans-table.js');
      const { columns } = process.stdout;
      if (suggested > 0) this.buffer += `${suggestionsTable(this.best, suggested, columns)}\n`;
      this.buffer += totalsTable(totals, columns, tense);
    } else {
      if (format !== 'json') this.buffer += await renderPlans(this.kept, format, { ...context, tense });
      const summary = totals.summary(tense);
      this.cli.log.info(suggested > 0 ? `${summary} ${REVIEW_HINT}` : summary, {
        ...totals.byAction,
        suggested,
      });
    }
    await this.flush();
  }

  /** Suggestions wait for the end, where the best of all pages can come first. */
  private async addToTable(plan: PagePlan): Promise<void> {
    const { showSkips = false } = this.options;
    const suggestions = plan.actions.filter(({ reason }) => reason === 'suggested');
    if (suggestions.length > 0)
      this.best = [...this.best, ...suggestions].sort(bestFirst).slice(0, SUGGESTIONS_SHOWN);
    // What `check` calls certain is never dropped in silence.
    const isShown = (action: Action) =>
      action.rule === 'fix'
        ? action.reason !== 'uncertain'
        : action.reason !== 'suggested' && !isQuiet(outcomeOf(action));
    const actions = showSkips ? plan.actions : plan.actions.filter(isShown);
    if (actions.length === 0) return;
    const { planTable } = await import('../report/plans-table.js');
    this.buffer += `${planTable({ ...plan, actions }, process.stdout.columns, { withEvidence: showSkips })}\n`;
  }

  private async flush(): Promise<void> {
    const text = this.buffer;
    this.buffer = '';
    await this.cli.print(text);
  }
}
