// The pieces of the one mdast tree that is printed as Markdown, HTML and wikitext.
import type { BlockContent, Heading, List, Paragraph, Parent, PhrasingContent, Table } from 'mdast';
import { printable } from '../text/printable.js';
import type { ReportContext } from './types.js';
import { figure } from './words.js';

/** Content that is hidden until its label is clicked. */
export interface Collapsible extends Parent {
  type: 'fold';
  /** Waymark's own words, never a wiki's. */
  label: string;
  children: BlockContent[];
}

declare module 'mdast' {
  interface BlockContentMap {
    fold: Collapsible;
  }
  interface RootContentMap {
    fold: Collapsible;
  }
}

/** A string is always plain text. */
export type Inline = string | PhrasingContent | Inline[];
export type Linker = (label: string, title: string, fragment?: string | null) => Inline;

/** Markdown viewers turn these into links and mentions however they are escaped, except in code. */
const ADDRESS = /([\w.+-]{0,64}(?:www\.|:\/\/|@)[\w./@:-]*)/i;

function phrasing(content: Inline): PhrasingContent[] {
  if (Array.isArray(content)) return content.flatMap(phrasing);
  if (typeof content !== 'string') return [content];
  return printable(content)
    .split(ADDRESS)
    .flatMap((value, index) => (value ? [{ type: index % 2 ? 'inlineCode' : 'text', value }] : []));
}

export const heading = (depth: Heading['depth'], content: Inline): Heading => ({
  type: 'heading',
  depth,
  children: phrasing(content),
});

export const paragraph = (content: Inline): Paragraph => ({ type: 'paragraph', children: phrasing(content) });

export const emphasis = (content: Inline): Inline => ({ type: 'emphasis', children: phrasing(content) });

export const strong = (content: Inline): Inline => ({ type: 'strong', children: phrasing(content) });

export const joined = (items: Inline[]): Inline => items.map((item, index) => [index > 0 ? ' · ' : '', item]);

export const list = (items: Inline[]): List => ({
  type: 'list',
  spread: false,
  children: items.map((item) => ({ type: 'listItem', spread: false, children: [paragraph(item)] })),
});

const table = (rows: Inline[][], align?: Table['align']): Table => ({
  type: 'table',
  align,
  children: rows.map((row) => ({
    type: 'tableRow',
    children: row.map((cell) => ({ type: 'tableCell', children: phrasing(cell) })),
  })),
});

export const fold = (label: string, children: BlockContent[]): Collapsible => ({
  type: 'fold',
  label,
  children,
});

const ROWS_AT_FIRST_SIGHT = 12;
/** Fewer are not worth a click. */
const FEWEST_FOLDED = 5;

/** A table of any length that takes about a screen until it is unfolded. */
export function longTable(header: string[], rows: Inline[][]): BlockContent[] {
  if (rows.length < ROWS_AT_FIRST_SIGHT + FEWEST_FOLDED) return [table([header, ...rows])];
  const rest = rows.slice(ROWS_AT_FIRST_SIGHT);
  return [
    table([header, ...rows.slice(0, ROWS_AT_FIRST_SIGHT)]),
    fold(`The other ${figure(rest.length)}`, [table([header, ...rest])]),
  ];
}

export const totalsTable = (rows: string[][]): Table =>
  table(
    rows,
    rows[1]?.map((cell) => (/^[\d,]+$/.test(cell) ? 'right' : null)),
  );

export function linker({ pageUrl }: ReportContext): Linker {
  return (label, title, fragment) => {
    // A dump names its own wiki's address, so that is input too.
    const url = pageUrl?.(printable(title), fragment && printable(fragment));
    if (!url || !/^https?:\/\//i.test(url)) return label;
    return { type: 'link', url: url.replace(/[^!-~]+|["<>\\`{|}]/g, encodeURI), children: phrasing(label) };
  };
}
