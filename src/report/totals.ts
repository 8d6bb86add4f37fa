import type { Action, ActionRule, PagePlan } from '../plan/types.js';
import { ALL_OUTCOMES, CHANGES, capitalised, OUTCOMES, type Outcome, outcomeOf } from './outcomes.js';
import type { Tense } from './types.js';
import { counted, figure, REASON_WORDS, type Reason, RULE_WORDS } from './words.js';

type Counts = Record<Outcome, number>;

const noCounts = () => Object.fromEntries(ALL_OUTCOMES.map((outcome) => [outcome, 0])) as Counts;

/** Running counts over any number of plans, in constant memory. */
export class Totals {
  pages = 0;
  /** As JSON counts them: a suggestion and a working redirect are skips. */
  readonly byAction: Record<Action['action'], number> = { create: 0, update: 0, delete: 0, skip: 0 };
  private readonly byRule = new Map<ActionRule | null, Counts>();
  /** Of the names that reports call skipped. */
  readonly byReason = new Map<Reason, number>();

  add(plan: PagePlan): this {
    this.pages++;
    for (const action of plan.actions) {
      const { rule, reason } = action;
      const outcome = outcomeOf(action);
      this.byAction[action.action]++;
      let counts = this.byRule.get(rule);
      if (!counts) {
        counts = noCounts();
        this.byRule.set(rule, counts);
      }
      counts[outcome]++;
      if (outcome === 'skip' && reason) this.byReason.set(reason, (this.byReason.get(reason) ?? 0) + 1);
    }
    return this;
  }

  count(outcome: Outcome): number {
    return [...this.byRule.values()].reduce((sum, counts) => sum + counts[outcome], 0);
  }

  /** Such as "3 pages: 5 to create, 4 suggested, 2 skipped." */
  summary(tense: Tense = 'planned'): string {
    const present = this.present();
    const parts = present.map((outcome) => `${figure(this.count(outcome))} ${OUTCOMES[outcome][tense]}`);
    if (!present.some((outcome) => CHANGES.includes(outcome)))
      parts.unshift(tense === 'done' ? 'nothing changed' : 'nothing to change');
    return `${counted(this.pages, 'page')}: ${parts.join(', ')}.`;
  }

  /** A header and a row for each rule, those that create most first. */
  ruleRows(): string[][] {
    const present = this.present();
    const rows = [...this.byRule]
      .sort(([, a], [, b]) => b.create - a.create || b.suggest - a.suggest || b.skip - a.skip)
      .flatMap(([rule, counts]) =>
        rule ? [[rule, ...present.map((outcome) => figure(counts[outcome])), RULE_WORDS[rule]]] : [],
      );
    return [['Rule', ...present.map(capitalised), 'Meaning'], ...rows];
  }

  /** A header and a row for each reason to skip, the most frequent first. */
  reasonRows(): string[][] {
    const rows = [...this.byReason]
      .sort(([, a], [, b]) => b - a)
      .map(([reason, count]) => [reason, figure(count), REASON_WORDS[reason]]);
    return [['Skipped as', 'Names', 'Meaning'], ...rows];
  }

  private present(): Outcome[] {
    return ALL_OUTCOMES.filter((outcome) => this.count(outcome) > 0);
  }
}
