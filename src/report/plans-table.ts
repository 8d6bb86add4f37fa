// Plans as plain text for terminals. Every function returns whole lines, each with its line break.
import { groupBy } from '../collections.js';
import type { Action, PagePlan } from '../plan/types.js';
import { ALL_OUTCOMES, bestFirst, isQuiet, outcomeOf } from './outcomes.js';
import { GAP, table } from './table.js';
import type { Totals } from './totals.js';
import type { Tense } from './types.js';
import {
  categoryWords,
  commonCategories,
  figure,
  place,
  REASON_WORDS,
  REVIEW_HINT,
  remark,
  scoreOf,
  shown,
  whyOf,
} from './words.js';

function effect(action: Action, common: string[]): string {
  const outcome = outcomeOf(action);
  const points = ['create', 'update', 'suggest'].includes(outcome) && action.rule !== 'create-page';
  return [points && `-> ${place(action.target, action.fragment)}`, remark(action, common)]
    .filter(Boolean)
    .join(GAP);
}

/** A row for each action, and below that of a weighed name, one for its evidence. */
function actionRows(actions: Action[], common: string[], withEvidence: boolean, labelWidth = 0): string[][] {
  const weighed = actions.some(({ score }) => score !== undefined);
  return actions.flatMap((action) => {
    const start = [
      '',
      outcomeOf(action).padEnd(labelWidth),
      shown(action.title),
      action.rule ?? '',
      ...(weighed ? [scoreOf(action)] : []),
    ];
    const why = withEvidence && whyOf(action);
    return [[...start, effect(action, common)], ...(why ? [[...start.map(() => ''), why]] : [])];
  });
}

/** Each reason once, with its names below it. Only a weighed name gets a line of its own. */
function quietLines(actions: Action[], labelWidth: number, columns?: number): string {
  const groups = [...groupBy(actions, ({ reason }) => reason)].map(([reason, group]) => {
    const outcome = outcomeOf(group[0] as Action);
    const name = ({ title, detail }: Action) => shown(title) + (detail ? ` (${shown(detail)})` : '');
    const weighed = group.filter(({ score }) => score !== undefined).sort(bestFirst);
    const plain = group.filter(({ score }) => score === undefined).map(name);
    const lines = [
      ...weighed.map((action) => `${name(action)}${GAP}${scoreOf(action)}${GAP}${whyOf(action)}`),
      ...(plain.length > 0 ? [plain.join(' | ')] : []),
    ];
    const indent = ' '.repeat(labelWidth + 2 * GAP.length);
    return (
      table([['', outcome.padEnd(labelWidth), reason ? REASON_WORDS[reason] : '']], columns) +
      table(
        lines.map((line) => [indent, line]),
        columns,
      )
    );
  });
  return groups.join('');
}

/** One page's plan, changes first. It needs no other page, so a long run can print as it goes. */
export function planTable(plan: PagePlan, columns?: number, { withEvidence = true } = {}): string {
  const common = commonCategories(plan.actions);
  const byOutcome = groupBy(plan.actions, outcomeOf);
  byOutcome.get('suggest')?.sort(bestFirst);
  const inOrder = (quiet: boolean) =>
    ALL_OUTCOMES.filter((outcome) => isQuiet(outcome) === quiet).flatMap(
      (outcome) => byOutcome.get(outcome) ?? [],
    );
  const labelWidth = Math.max(...[...byOutcome.keys()].map(({ length }) => length));
  const below = [
    ...(plan.actions.length === 0 ? ['This page gives no names.'] : []),
    ...(common.length > 0 ? [categoryWords(common)] : []),
    ...(plan.notes ?? []).map((note) => `Note: ${note}`),
  ].map((line) => ['', line]);
  return [
    `${shown(plan.page)}\n`,
    table(actionRows(inOrder(false), common, withEvidence, labelWidth), columns),
    quietLines(inOrder(true), labelWidth, columns),
    table(below, columns),
  ].join('');
}

/** The best suggestions of a whole run, out of `total`. */
export function suggestionsTable(best: Action[], total: number, columns?: number): string {
  const heading =
    total > best.length
      ? `The best ${figure(best.length)} of ${figure(total)} suggestions`
      : 'Suggestions, best first';
  const rows = actionRows(best, [], true).map((row) => row.toSpliced(1, 1));
  return `${heading}\n${table(rows, columns)}`;
}

export const summaryLines = (totals: Totals, columns?: number, tense?: Tense): string =>
  table([[totals.summary(tense)], ...(totals.count('suggest') > 0 ? [[REVIEW_HINT]] : [])], columns);

/** The totals by rule and by reason, then the summary: how a run over many pages closes. */
export function totalsTable(totals: Totals, columns?: number, tense?: Tense): string {
  const tables = [totals.ruleRows(), totals.reasonRows()].filter((rows) => rows.length > 1);
  return [...tables.map((rows) => table(rows, columns)), summaryLines(totals, columns, tense)].join('\n');
}
