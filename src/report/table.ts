// Plain text for terminals. Every function returns whole lines, each with its line break.
import stringWidth from 'string-width';
import type { Action, Finding, PagePlan } from '../plan/types.js';
import { printable } from '../text/printable.js';
import type { Totals } from './totals.js';
import {
  ACTIONS,
  byProblem,
  categoryWords,
  commonCategories,
  findingsSummary,
  keeper,
  place,
  remark,
  shown,
} from './words.js';

const GAP = '  ';
/** A longer cell pushes only its own row aside. */
const WIDEST_COLUMN = 48;
/** With less room than this, the last cell starts a line of its own. */
const NARROWEST_WRAP = 24;
const HANGING_INDENT = 6;

function wrap(text: string, room: number): string[] {
  if (stringWidth(text) <= room) return [text];
  const lines: string[] = [];
  let used = Infinity;
  for (const word of text.split(' ')) {
    const width = stringWidth(word);
    const fits = used + 1 + width <= room;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
    used = fits ? used + 1 + width : width;
  }
  return lines;
}

/** Aligns cells by their width on screen. Given the terminal's `columns`, it wraps the last cell. */
export function table(rows: string[][], columns = Infinity): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    row.slice(0, -1).forEach((cell, index) => {
      const width = stringWidth(cell);
      widths[index] = Math.max(widths[index] ?? 0, width > WIDEST_COLUMN ? 0 : width);
    });
  }
  const pad = (cell: string, index: number) =>
    cell + ' '.repeat(Math.max(0, (widths[index] ?? 0) - stringWidth(cell))) + GAP;

  const layOut = (row: string[]): string[] => {
    const start = row.slice(0, -1).map(pad).join('');
    const last = row.at(-1) ?? '';
    const used = stringWidth(start);
    const room = columns - used;
    if (room < Math.min(NARROWEST_WRAP, stringWidth(last))) {
      return [
        start,
        ...wrap(last, columns - HANGING_INDENT).map((line) => ' '.repeat(HANGING_INDENT) + line),
      ];
    }
    return wrap(last, room).map((line, index) => (index === 0 ? start : ' '.repeat(used)) + line);
  };
  return cells
    .flatMap(layOut)
    .map((line) => `${line.trimEnd()}\n`)
    .join('');
}

function outcome(action: Action, common: string[]): string {
  const redirects =
    (action.action === 'create' || action.action === 'update') && action.rule !== 'create-page';
  return [redirects && `-> ${place(action.target, action.fragment)}`, remark(action, common)]
    .filter(Boolean)
    .join(GAP);
}

/** One page's plan, changes first. It needs no other page, so a long run can print as it goes. */
export function planTable(plan: PagePlan, columns?: number): string {
  const common = commonCategories(plan.actions);
  const rows = plan.actions
    .toSorted((a, b) => ACTIONS.indexOf(a.action) - ACTIONS.indexOf(b.action))
    .map((action) => ['', action.action, shown(action.title), action.rule ?? '', outcome(action, common)]);
  const below = [
    ...(rows.length === 0 ? ['This page gives no names.'] : []),
    ...(common.length > 0 ? [categoryWords(common)] : []),
    ...(plan.notes ?? []).map((note) => `Note: ${note}`),
  ].map((line) => ['', line]);
  return `${shown(plan.page)}\n${table(rows, columns)}${table(below, columns)}`;
}

/** The totals by rule and by reason, then the summary: how a run over many pages closes. */
export function totalsTable(totals: Totals, columns?: number, tense?: 'planned' | 'done'): string {
  const tables = [totals.ruleRows(), totals.reasonRows()].filter((rows) => rows.length > 1);
  return [...tables.map((rows) => table(rows, columns)), `${totals.summary(tense)}\n`].join('\n');
}

function findingRow(finding: Finding): string[] {
  const { title, target, fragment, claimants = [], suggestion } = finding;
  return target === null
    ? ['', shown(title), `${claimants.map(shown).join('; ')}${GAP}${suggestion}`]
    : ['', shown(title), `-> ${place(target, fragment)}`, keeper(finding), suggestion];
}

export function findingsTable(findings: Finding[], columns?: number): string {
  const groups = byProblem(findings).map(
    ([heading, group]) => `${heading}\n${table(group.map(findingRow), columns)}`,
  );
  return [...groups, `${findingsSummary(findings)}\n`].join('\n');
}
