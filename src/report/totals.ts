import type { Action, ActionRule, PagePlan } from '../plan/types.js';
import { ACTIONS, counted, figure, REASON_WORDS, type Reason, RULE_WORDS } from './words.js';

type Counts = Record<Action['action'], number>;

const noCounts = (): Counts => ({ create: 0, update: 0, delete: 0, skip: 0 });

const TENSES = {
  planned: { create: 'to create', update: 'to update', delete: 'to delete', skip: 'skipped' },
  done: { create: 'created', update: 'updated', delete: 'deleted', skip: 'skipped' },
};

/** Running counts over any number of plans, in constant memory. */
export class Totals {
  pages = 0;
  readonly byAction = noCounts();
  readonly byRule = new Map<ActionRule, Counts>();
  readonly byReason = new Map<Reason, number>();

  add(plan: PagePlan): this {
    this.pages++;
    for (const { action, rule, reason } of plan.actions) {
      this.byAction[action]++;
      if (reason) this.byReason.set(reason, (this.byReason.get(reason) ?? 0) + 1);
      if (!rule) continue;
      const counts = this.byRule.get(rule) ?? noCounts();
      counts[action]++;
      this.byRule.set(rule, counts);
    }
    return this;
  }

  /** Such as "3 pages: 5 to create, 2 skipped." */
  summary(tense: keyof typeof TENSES = 'planned'): string {
    const parts = ACTIONS.filter((action) => action === 'create' || this.byAction[action] > 0).map(
      (action) => `${figure(this.byAction[action])} ${TENSES[tense][action]}`,
    );
    return `${counted(this.pages, 'page')}: ${parts.join(', ')}.`;
  }

  /** A header and a row for each rule, those that create most first. */
  ruleRows(): string[][] {
    const rows = [...this.byRule]
      .sort(([, a], [, b]) => b.create - a.create || b.skip - a.skip)
      .map(([rule, counts]) => [rule, ...ACTIONS.map((action) => figure(counts[action])), RULE_WORDS[rule]]);
    return [['Rule', 'Create', 'Update', 'Delete', 'Skip', 'Meaning'], ...rows];
  }

  /** A header and a row for each reason, the most frequent first. */
  reasonRows(): string[][] {
    const rows = [...this.byReason]
      .sort(([, a], [, b]) => b - a)
      .map(([reason, count]) => [reason, figure(count), REASON_WORDS[reason]]);
    return [['Reason', 'Names', 'Meaning'], ...rows];
  }
}
