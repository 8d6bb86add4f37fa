// Reads the headings out of the wiki's answer to action=parse.
import { decodeHTMLAttribute } from 'entities/decode';
import { WaymarkError } from '../errors.js';

export interface ParsedSection {
  level: number;
  /** The id in the rendered page. */
  anchor: string;
  /** The heading as the table of contents shows it, in HTML. */
  line: string;
  /** Whether the wiki says that a transcluded page brought it. Of `<h2>` and the like it does not say. */
  transcluded: boolean;
  /** Code points before it in the source. Null for all but plain `==` lines of the page itself. */
  codePointOffset: number | null;
}

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

function rowsOf(parse: unknown): unknown {
  if (!isObject(parse)) return undefined;
  if ('sections' in parse || !('tocdata' in parse)) return parse.sections;
  return (isObject(parse.tocdata) && parse.tocdata.sections) || [];
}

/**
 * Takes the `parse` object (formatversion 2) of a request with prop=sections or prop=tocdata.
 * The request must not set `disabletoc`, with which the wiki lists no headings.
 */
export function sectionsOf(parse: unknown): ParsedSection[] {
  const rows = rowsOf(parse);
  if (!Array.isArray(rows) || !rows.every(isObject)) {
    throw new WaymarkError(
      "The wiki's parser sent no list of sections. Ask it for prop=sections or prop=tocdata.",
    );
  }
  return rows.map((row) => {
    // Despite its name, byteoffset counts code points too. tocdata leaves out what is empty.
    const offset = row.codepointOffset ?? row.byteoffset;
    return {
      level: Number(row.hLevel ?? row.level),
      anchor: String(row.anchor ?? ''),
      line: String(row.line ?? ''),
      transcluded: String(row.index ?? '').startsWith('T-'),
      codePointOffset: typeof offset === 'number' ? offset : null,
    };
  });
}

const HEADING = /<h([1-6])(\s[^<>]*)?>(.{0,5000}?)<\/h\1>/gs;

/** Every heading of a rendered page that has an id. Before 1.43, that is on a span within the heading. */
export function renderedHeadings(html: string): ParsedSection[] {
  return [...html.matchAll(HEADING)].flatMap(([, level, attributes = '', line = '']) => {
    const id = (/class="mw-headline" id="([^"]*)"/.exec(line) ?? /\sid="([^"]*)"/.exec(attributes))?.[1];
    const anchor = decodeHTMLAttribute(id ?? '');
    return id ? { level: Number(level), anchor, line, transcluded: false, codePointOffset: null } : [];
  });
}
