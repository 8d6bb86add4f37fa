// What accept, refuse and take-back print: a row for each decision, and for each name that came of one.

import { placeText } from '../model/decision.js';
import type { ListedDecision } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import { type Action, SKIP_REASONS, type SkipReason } from '../plan/types.js';
import { jsonLine } from '../report/index.js';
import { table } from '../report/table.js';

export interface Row extends Pick<ListedDecision, 'target' | 'anchor'> {
  /** For a page, "Page" or "Page#Section". */
  name: string;
  /** Absent for a name. */
  scope?: 'page' | 'place';
  /** Null for a name that a decision brought along: a linked spelling, or one of an accepted page's. */
  verdict: ListedDecision['verdict'] | 'take-back' | null;
  outcome: 'created' | 'updated' | 'deleted' | 'saved' | 'skipped' | 'failed';
  detail?: string;
}

export const DONE = { create: 'created', update: 'updated', delete: 'deleted' } as const;

/** The columns of a decision's row. */
export function rowOf(decision: ListedDecision): Omit<Row, 'outcome'> {
  const { verdict, target, anchor } = decision;
  const name = decision.scope === 'page' ? placeText(decision) : decision.name;
  return { name, verdict, target, anchor, ...(decision.scope !== 'name' && { scope: decision.scope }) };
}

/** By subject. */
export class DecisionRows extends Map<string, Row> {
  /** The titles of the pages that are accepted, whole or in part. */
  readonly pages = new Set<string>();

  note(action: Action, failed: boolean): void {
    const { title: name, target, fragment, reason, detail } = action;
    const row = this.get(name);
    const base = row ?? { name, verdict: null, target, anchor: fragment };
    if (action.action !== 'skip') {
      const retired =
        reason === 'gone' && action.action === 'update'
          ? `Retired: it points to the top of its page, and is in Category:${action.categories?.at(-1)}.`
          : undefined;
      this.set(name, { ...base, outcome: DONE[action.action], detail: retired });
      return;
    }
    const why = [SKIP_REASONS[reason as SkipReason], detail].filter(Boolean).join(' ');
    if (!row && this.pages.has(target) && (failed || action.rule === 'heading'))
      this.set(name, { ...base, outcome: failed ? 'failed' : 'skipped', detail: why });
    const concernsRow = failed || reason === 'grace' || reason === 'up-to-date' || row?.target === target;
    if (row?.outcome !== 'saved' || !concernsRow || reason === 'duplicate') return;
    if (row.verdict === 'refuse' && reason === 'up-to-date') return;
    row.detail = why;
    if (failed || (row.verdict === 'accept' && reason !== 'up-to-date' && reason !== 'grace'))
      row.outcome = 'failed';
  }

  render(format: 'table' | 'json'): string {
    const rows = [...this.values()];
    if (format === 'json') {
      const fieldsOf = ({ anchor, ...row }: Row) => ({
        ...row,
        fragment: fragmentOf(anchor),
      });
      return rows.map((row) => jsonLine(fieldsOf(row))).join('');
    }
    const cells = rows.map((row) => [
      ...(row.scope === 'page'
        ? [`${row.verdict} page`, placeText(row)]
        : [
            row.scope
              ? `${row.verdict} place`
              : (row.verdict ?? (this.pages.has(row.target ?? '') ? '' : 'linked')),
            row.target === null ? row.name : `${row.name} → ${placeText(row)}`,
          ]),
      row.detail ? `${row.outcome}. ${row.detail}` : row.outcome,
    ]);
    return cells.length > 0 ? table(cells, process.stdout.columns) : '';
  }
}
