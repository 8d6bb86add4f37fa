// Pages as the JSON that the index's tables are filled from. No database is needed, so any thread can do it.
import type { Page } from '../plan/knowledge.js';
import { packDigest } from './digest-codec.js';

/** A page's best rank for each key that it contests. */
export type Entries = (page: Page) => Map<string, number>;

export const INTO_PAGES = `INTO pages SELECT value->>0, value->>1, value->>2, value->>3, value->>4, value->>5,
  value->>6, value->>7, value->8, value->9 FROM json_each(?)`;

export const pageRows = (pages: Page[]): string =>
  JSON.stringify(
    pages.map(({ id, title, revision, time, size, progress, digest, lost }) => {
      const reread = Number(digest.silence === 'unsure');
      return [
        id,
        title,
        revision,
        time,
        size,
        progress,
        reread,
        Number(digest.redirect !== undefined),
        lost,
        packDigest(digest),
      ];
    }),
  );

export function claimRows(pages: Page[], entries: Entries): string {
  const rows: [string, number, number][] = [];
  for (const page of pages) for (const [key, rank] of entries(page)) rows.push([key, rank, page.id]);
  return JSON.stringify(rows);
}
