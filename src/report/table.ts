// Columns of plain text for terminals.
import { createRequire } from 'node:module';
import { printable } from '../text/printable.js';

export const GAP = '  ';
/** A longer cell pushes only its own row aside. */
const WIDEST_COLUMN = 48;
/** With less room than this, the last cell starts a line of its own. */
const NARROWEST_WRAP = 24;
const HANGING_INDENT = 6;

const ONE_COLUMN_EACH = /^[ -~\u00a1-\u00ac\u00ae-\u024f]*$/;
let library: typeof import('string-width') | undefined;

/** Loading the library takes longer than printing most tables, which have only Latin letters. */
function stringWidth(text: string): number {
  // Early releases of Node 22 cannot require an ES module, and there wide letters push a row aside.
  if (ONE_COLUMN_EACH.test(text) || !process.features.require_module) return text.length;
  library ??= createRequire(import.meta.url)('string-width') as typeof import('string-width');
  return library.default(text);
}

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

/** Aligns cells by width on screen. Given the terminal's `columns`, it wraps the last cell. Lines end in a break. */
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
      const hanging = (line: string) => ' '.repeat(HANGING_INDENT) + line;
      const fits = stringWidth(start.trimEnd()) <= columns;
      const [first = '', ...rest] = fits
        ? [start]
        : wrap(row.slice(0, -1).join(GAP), columns - HANGING_INDENT);
      const below = [...rest, ...wrap(last, columns - HANGING_INDENT)].map(hanging);
      return [first, ...below].filter((line) => line.trim());
    }
    return wrap(last, room).map((line, index) => (index === 0 ? start : ' '.repeat(used)) + line);
  };
  return cells
    .flatMap(layOut)
    .map((line) => `${line.trimEnd()}\n`)
    .join('');
}
