// The files that accept and refuse take: plain names, rows pasted from a spreadsheet, or lines of the list itself.
import { UsageError } from '../errors.js';
import type { ListedDecision } from '../model/index.js';
import type { Site } from '../site.js';
import { decisionOf, parseLine } from './format.js';
import { linesOf } from './wikitext.js';

export interface NamesLine {
  /** Counted from 1. */
  line: number;
  /** The decision, or what is wrong with the line. */
  read: ListedDecision | string;
}

export const MOST_FILE_BYTES = 20_000_000;
export const MOST_FILE_LINES = 100_000;

/** Before anything else is done with the file. */
export function checkLength(text: string, file: string): void {
  if (text.trimEnd().split('\n', MOST_FILE_LINES + 1).length > MOST_FILE_LINES)
    throw new UsageError(
      `${file} has more than ${MOST_FILE_LINES} lines. Split it, or decide whole pages with --page.`,
    );
}

const LIST_LINE = /^(?:\*+\s*)?(?:accept|refuse)\s*:/i;

const QUOTED = /^"(?:[^"]|"")*"$/;
const HEADER = /^"?(?:name|title)"?[\t,;]+"?(?:target|page|to)"?$/i;

/** Splits at separators that stand outside a cell's quotes. */
function cellsOf(line: string, separator: string): string[] {
  const cell = new RegExp(`\\s*("(?:[^"]|"")*"|.*?) *(?:${separator}|$)`, 'gs');
  return Array.from(line.matchAll(cell), ([, text = '']) => text).filter(Boolean);
}

export interface NamesOptions {
  verdict: ListedDecision['verdict'];
  /** For the names that have no target of their own. */
  place?: string;
  /** Only then do commas or semicolons part a name from its target, since names have them too. */
  isCsv?: boolean;
  file?: string;
}

export function readNames(text: string, { verdict, place, isCsv }: NamesOptions, site: Site): NamesLine[] {
  const lines = linesOf(text).map(({ shown }) => shown);
  // In a copy of the wiki's list, whatever does not start with an asterisk is prose.
  const isList = lines.some((line) => line.startsWith('*') && LIST_LINE.test(line));
  const mark = text.replace(/"[^"]*"/g, '').includes(';') ? ';' : ',';
  const separator = isCsv ? `\t|->|${mark}` : '\t|->';
  const quotesAll = isCsv || (lines.length > 2 && lines.every((line) => /^(?:".*")?$/.test(line.trim())));
  // Otherwise spreadsheets quote only a cell that has a comma, semicolon or quote, and other quotes belong to the name.
  const unquoted = (cell: string) =>
    QUOTED.test(cell) && (quotesAll || /[,;"]/.test(cell.slice(1, -1)))
      ? cell.slice(1, -1).replaceAll('""', '"')
      : cell;
  const read = (line: string): NamesLine['read'] => {
    if (isList || LIST_LINE.test(line)) {
      const decision = parseLine(line.startsWith('*') ? line : `* ${line}`, site);
      return verdict === 'refuse' && typeof decision !== 'string' && decision.verdict === 'accept'
        ? 'This line accepts a name. "waymark accept --file" takes both kinds of line.'
        : decision;
    }
    const cells = cellsOf(line.replace(/^[*-] +/, ''), separator).map(unquoted);
    const [name = '', own, ...more] = cells.flatMap((cell, index) => (index === 0 ? cell.split('->') : cell));
    if (more.length > 0) return 'The line has more than a name and a target. Write "Name -> Page#Section".';
    return decisionOf(verdict, name, verdict === 'accept' ? (own ?? place) : undefined, site);
  };
  return lines.flatMap((written, index) => {
    const line = written.trim();
    const isProse = isList
      ? !written.startsWith('*')
      : /^(?:$|#|```)/.test(line) || (index === 0 && HEADER.test(line));
    return isProse ? [] : { line: index + 1, read: read(line) };
  });
}
