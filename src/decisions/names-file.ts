// The files that accept, refuse and find take: plain names, a spreadsheet's rows, or lines of the list itself.
import { CsvError, parse } from 'csv-parse/sync';
import { UsageError } from '../errors.js';
import type { ListedDecision } from '../model/index.js';
import type { Site } from '../site.js';
import { decisionOf, parseLine, parseStatement, readLine, squeezed, TOO_LONG } from './format.js';
import { linesOf, plain } from './wikitext.js';

export interface NamesLine {
  /** Counted from 1. */
  line: number;
  /** The decision, or what is wrong with the line. */
  read: ListedDecision | string;
}

export interface NamesOptions {
  verdict: ListedDecision['verdict'];
  /** For the names that have no target of their own. */
  place?: string;
  /** Names have commas and semicolons too, so they part cells only in such a file, or if a header shows it. */
  isCsv?: boolean;
  /** For errors. */
  file?: string;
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

const LIST_LINE = /^(?:\*+\s*)?(?:accept|refuse)(?: page| place)?\s*:/i;
const BULLET = /^[*•-] /;
const COLUMNS = {
  name: /^(?:(?:redirect )?(?:name|title)|redirect|alias|term|from)(?:e?s)?$/,
  target:
    /^(?:(?:target|destination)(?: page)?|page|article|(?:redirects? |points? )?to)s?(?: ?# ?section)?$/,
  section: /^(?:target )?(?:section|fragment|anchor)$/,
  verdict: /^(?:verdict|decision)$/,
};
type Columns = Partial<Record<keyof typeof COLUMNS, number>>;
/** A title or a note may stand above the header. */
const HEADER_WITHIN = 10;
const MOST_COLUMNS = 100;
const SEPARATOR_LINE = /^"?sep=(.)"?[\t ,;]*$/im;

const labelsOf = (cells: string[]) =>
  cells.map((cell) =>
    cell
      .replace(/[\s"_*:-]+/g, ' ')
      .trim()
      .toLowerCase(),
  );

function headerIn(cells: string[], isTable: boolean): Columns | undefined {
  const labels = labelsOf(cells);
  const found = Object.entries(COLUMNS)
    .map(([column, pattern]) => [column, labels.findIndex((label) => pattern.test(label))] as const)
    .filter(([, at]) => at >= 0);
  const columns: Columns = Object.fromEntries(found);
  const isAlone =
    isTable && labels.filter(Boolean).length === 1 && /^(?:name|title)s?$/.test(labels.join(''));
  return columns.name !== undefined && (found.length > 1 || isAlone) ? columns : undefined;
}

function delimiterOf(
  lines: string[],
  isCsv: boolean,
  readHeader: (cells: string[]) => unknown,
): string | undefined {
  const top = lines.slice(0, HEADER_WITHIN);
  const stated = SEPARATOR_LINE.exec(top.join('\n'))?.[1];
  const shown = [...'\t;,|'].find((mark) => top.some((line) => readHeader(line.split(mark, MOST_COLUMNS))));
  if (stated ?? shown) return stated ?? shown;
  if (!isCsv) return undefined;
  // The one that most rows have. A comma is the likeliest to be part of a name, so it loses a tie.
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, ''));
  const rows = (mark: string) => bare.filter((line) => line.includes(mark)).length;
  return [...'\t;,'].sort((a, b) => rows(b) - rows(a))[0];
}

function rowsOf(
  lines: string[],
  { isCsv = false, file = 'The file' }: Pick<NamesOptions, 'isCsv' | 'file'>,
  readHeader = (cells: string[]): unknown => headerIn(cells, false),
) {
  const delimiter = delimiterOf(lines, isCsv, readHeader);
  const quotesAll =
    delimiter !== undefined || (lines.length > 1 && lines.every((line) => /^(?:".*")?$/.test(line.trim())));
  const rows: { line: number; cells: string[] }[] = [];
  // Spreadsheets quote only a cell that needs it, so in pasted text other quotes belong to the name.
  const textOf = (cell: string, raw: string) => {
    if (quotesAll) return cell.replace(/^"([^"]*)"$/, '$1');
    return cell && !/[,;"\t\n]/.test(cell) && raw.includes(`"${cell}"`) ? `"${cell}"` : cell;
  };
  let last = 0;
  try {
    parse(lines.join('\n'), {
      delimiter: delimiter ?? '\t',
      record_delimiter: '\n',
      relax_quotes: true,
      relax_column_count: true,
      ltrim: true,
      raw: true,
      on_record(row, info) {
        const { record, raw } = row as unknown as { record: string[]; raw: string };
        rows.push({
          line: last + 1,
          cells: record.slice(0, MOST_COLUMNS).map((cell) => textOf(cell.trim(), raw)),
        });
        last = info.lines;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const why = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens here and never closes' : error.message;
    throw new UsageError(`${file}, line ${last + 1}: ${why}. Nothing was saved.`);
  }
  return { rows: rows.filter(({ cells }) => cells.some(Boolean)), isTable: delimiter !== undefined };
}

function readRow(cells: string[], columns: Columns, options: NamesOptions, site: Site): NamesLine['read'] {
  const used = [columns.name, columns.target, columns.section, columns.verdict].map(
    (at) => cells[at ?? -1] ?? '',
  );
  if (used.some((cell) => cell.includes('\n')))
    return 'A cell has a line break, which no name or target can have.';
  const [name, target, section, said] = used.map(squeezed);
  if (name === undefined || target === undefined || section === undefined) return TOO_LONG;
  if (LIST_LINE.test(name)) return parseLine(name.replace(/^\** ?/, '* '), site);
  const verdict = columns.verdict === undefined ? options.verdict : said?.toLowerCase();
  if (verdict !== 'accept' && verdict !== 'refuse') return 'The decision must be "accept" or "refuse".';
  const own = target && plain(target) + (section && `#${section.replace(/^#/, '')}`);
  if (verdict === 'refuse')
    return decisionOf(verdict, plain(name.replace(BULLET, '').split('->')[0] ?? ''), undefined, site);
  return parseStatement(verdict, name.replace(BULLET, ''), site, own || options.place);
}

function readTable(shown: string[], options: NamesOptions, site: Site): NamesLine[] {
  const lines = shown.map((line) => (/^\s*(?:#|```)/.test(line) && !/^#[\t,;]/.test(line) ? '' : line));
  const { rows, isTable } = rowsOf(lines, options);
  const top = rows.slice(0, HEADER_WITHIN).map(({ cells }, at) => headerIn(cells, isTable && at === 0));
  const at = top.findIndex(Boolean);
  // Without a header, the first two columns that are in use have the names and their targets.
  const left = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  const columns = top[at] ?? { name: left, target: left + 1 };
  return rows
    .slice(at + 1)
    .filter(
      ({ cells }) =>
        !headerIn(cells, false) && !SEPARATOR_LINE.test(cells.join(',').replace(/^sep=$/i, 'sep=,')),
    )
    .map(({ line, cells }) => ({ line, read: readRow(cells, columns, options, site) }));
}

export function readNames(text: string, options: NamesOptions, site: Site): NamesLine[] {
  const lines = linesOf(text.trimEnd());
  // In a copy of the wiki's list, whatever does not start with an asterisk is prose.
  const isList = lines.some(({ shown }) => shown.startsWith('*') && LIST_LINE.test(shown));
  const all = isList
    ? lines.flatMap((line, index) => {
        const read = readLine(line, site);
        return read ? { line: index + 1, read } : [];
      })
    : readTable(
        lines.map(({ shown }) => shown),
        options,
        site,
      );
  return all.map(({ line, read }) =>
    options.verdict === 'refuse' && typeof read !== 'string' && read.verdict === 'accept'
      ? { line, read: 'This line accepts a name. "waymark accept --file" takes both kinds of line.' }
      : { line, read },
  );
}

/** A name to find, and the page that its link stands on, which may be empty. */
export type Query = Record<'name' | 'from', string>;

/** Without a header, the first column has the names and the second their pages. */
export function readQueries(text: string, file: string): Query[] {
  const isHeader = (cells: string[]) => ['name', 'from'].every((label) => labelsOf(cells).includes(label));
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const rows = rowsOf(lines, { isCsv: /\.[ct]sv$/i.test(file), file }, isHeader)
    .rows.map(({ cells }) => cells)
    .filter((cells) => !SEPARATOR_LINE.test(cells.join(',')) && !SEPARATOR_LINE.test(`${cells[0]},`));
  const at = rows
    .slice(0, HEADER_WITHIN)
    .findIndex((cells, row) => isHeader(cells) || (row === 0 && labelsOf(cells).join('') === 'name'));
  const labels = labelsOf(rows[at] ?? ['name', 'from']);
  return rows.slice(at + 1).map((cells) => ({
    name: cells[labels.indexOf('name')] ?? '',
    from: cells[labels.indexOf('from')] ?? '',
  }));
}
