// The files that accept and refuse take: plain names, rows pasted from a spreadsheet, or lines of the list itself.
import type { ListedDecision } from '../model/index.js';
import type { Site } from '../site.js';
import { blankComments, decisionOf, parseLine } from './format.js';

export interface NamesLine {
  /** Counted from 1. */
  line: number;
  /** The decision, or what is wrong with the line. */
  read: ListedDecision | string;
}

const LIST_LINE = /^(?:\*+\s*)?(?:accept|refuse)\s*:/i;

/** Spreadsheets quote a cell that has a comma, semicolon or quote. Other quotes may belong to the name. */
const unquoted = (cell: string) =>
  /^"(?:[^"]|"")*"$/.test(cell) && /[,;"]/.test(cell.slice(1, -1))
    ? cell.slice(1, -1).replaceAll('""', '"')
    : cell;

/** `place` is for the names that have no target of their own. */
export function readNames(
  text: string,
  verdict: ListedDecision['verdict'],
  place: string | undefined,
  site: Site,
): NamesLine[] {
  const lines = blankComments(text).split('\n');
  // In a copy of the wiki's list, whatever does not start with an asterisk is prose.
  const isList = lines.some((line) => line.startsWith('*') && LIST_LINE.test(line));
  const read = (line: string): NamesLine['read'] => {
    if (isList || LIST_LINE.test(line)) {
      const decision = parseLine(line.startsWith('*') ? line : `* ${line}`, site);
      return verdict === 'refuse' && typeof decision !== 'string' && decision.verdict === 'accept'
        ? 'This line accepts a name. "waymark accept --file" takes both kinds of line.'
        : decision;
    }
    const cells = unquoted(line.replace(/^[*-] +/, '')).split(/\t+|->/);
    const [name = '', own, ...more] = cells.map((cell) => unquoted(cell.trim()));
    if (more.length > 0) return 'The line has more than a name and a target. Write "Name -> Page#Section".';
    return decisionOf(verdict, name, verdict === 'accept' ? (own ?? place) : undefined, site);
  };
  return lines.flatMap((written, index) => {
    const line = written.trim();
    const isProse = isList ? !written.startsWith('*') : line === '' || line.startsWith('#');
    return isProse ? [] : { line: index + 1, read: read(line) };
  });
}
