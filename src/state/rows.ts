// Pages as rows for the index's tables. No database is needed, so any thread can make them.
import type { IndexedPage } from '../model/index.js';
import { json, type Value } from './database.js';
import { packDigest } from './digest-codec.js';
import { evidenceRows, PIPED_COLUMNS, pipedId } from './evidence.js';
import type { TextRows } from './text-index.js';

/** A page's best rank for each key that it contests. */
export type Entries = (page: IndexedPage) => Map<string, number>;

export const PAGE_COLUMNS = 10;
export const CLAIM_COLUMNS = 3;

/**
 * The column `reread` says when a page must be read again although its revision is the same. It holds one of these,
 * or else a time: once the wiki has touched the page then or later, a template in its headings may have changed.
 */
export const READ_AGAIN = { never: 0, always: 1 } as const;

function readAgainFrom({ digest, touched = 0 }: IndexedPage): number {
  if (digest.skipReason === 'unsure') return READ_AGAIN.always;
  return digest.templates.length > 0 ? touched + 1 : READ_AGAIN.never;
}

/** One row after another, flat. */
export function pageRows(pages: IndexedPage[]): Value[] {
  const values: Value[] = [];
  for (const page of pages) {
    const { id, title, revision, time, size, progress, digest, lost } = page;
    const redirect = Number(digest.redirect !== undefined);
    values.push(
      id,
      title,
      revision,
      time,
      size,
      progress,
      readAgainFrom(page),
      redirect,
      json(lost),
      json(packDigest(digest, title)),
    );
  }
  return values;
}

export function claimRows(pages: IndexedPage[], entries: Entries): Value[] {
  const values: Value[] = [];
  for (const page of pages) for (const [key, rank] of entries(page)) values.push(key, rank, page.id);
  return values;
}

/** All that one page adds to the index. */
export type PageRows = Record<'page' | 'claims' | 'words' | 'stems' | 'piped' | 'scripts', Value[]> & {
  text?: TextRows;
};

export const rowsOf = (page: IndexedPage, entries: Entries): PageRows => ({
  page: pageRows([page]),
  claims: claimRows([page], entries),
  ...evidenceRows([page]),
});

/** The same rows under another page id. */
export function renumbered(rows: PageRows, id: number): PageRows {
  const { page, claims, words, piped } = rows;
  const withId = (
    values: Value[],
    columns: number,
    column: number,
    idOf: (row: number) => number = () => id,
  ) => values.map((value, at) => (at % columns === column ? idOf(Math.floor(at / columns)) : value));
  return {
    ...rows,
    page: withId(page, PAGE_COLUMNS, 0),
    claims: withId(claims, CLAIM_COLUMNS, 2),
    words: withId(words, 2, 0),
    piped: withId(piped, PIPED_COLUMNS, 0, (row) => pipedId(id, row)),
  };
}
