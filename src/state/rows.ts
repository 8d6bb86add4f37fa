// Pages as rows for the index's tables. No database is needed, so any thread can make them.
import type { IndexedPage } from '../model/index.js';
import type { Value } from './database.js';
import { packDigest } from './digest-codec.js';

/** A page's best rank for each key that it contests. */
export type Entries = (page: IndexedPage) => Map<string, number>;

export const PAGE_COLUMNS = 10;
export const CLAIM_COLUMNS = 3;

/** The page must be read again once the wiki has touched it at this time or later: 0 is never, and 1 always. */
function rereadFrom({ digest, touched = 0 }: IndexedPage): number {
  if (digest.skipReason === 'unsure') return 1;
  return digest.templates.length > 0 ? touched + 1 : 0;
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
      rereadFrom(page),
      redirect,
      JSON.stringify(lost),
      JSON.stringify(packDigest(digest)),
    );
  }
  return values;
}

export function claimRows(pages: IndexedPage[], entries: Entries): Value[] {
  const values: Value[] = [];
  for (const page of pages) for (const [key, rank] of entries(page)) values.push(key, rank, page.id);
  return values;
}
