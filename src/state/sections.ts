// Finds sections by name, for an editor who is writing a link.
import type { IndexedPage } from '../model/index.js';
import { RANK } from '../names/rank.js';
import { type Db, json } from './database.js';
import { pipedId } from './evidence.js';

/** These are in no contest, so `claims` lacks them. But a person may still choose one. */
export const GENERIC_HEADINGS = `
  CREATE TABLE generic_headings (key TEXT NOT NULL, page INTEGER NOT NULL, PRIMARY KEY (key, page)) WITHOUT ROWID;
`;

/** Bounds the work where most pages have a heading, or nearly every name that starts alike has its redirect. */
const MOST_CLAIMS_SEARCHED = 3000;

export const GENERIC_COLUMNS = 2;

export const genericRows = (pages: IndexedPage[]): [key: string, page: number][] =>
  pages.flatMap(({ id, digest }) =>
    digest.claims.flatMap(({ key, flaw, source }): [string, number][] =>
      flaw === 'generic' && source === 'heading' ? [[key, id]] : [],
    ),
  );

export class SectionIndex {
  constructor(private readonly db: Db) {}

  replace(old: IndexedPage[], fresh: IndexedPage[]): void {
    if (old.length > 0)
      this.db.run(
        // Without the join, SQLite would match only the key, and scan all pages that share it.
        `DELETE FROM generic_headings WHERE (key, page) IN (SELECT generic_headings.key, generic_headings.page FROM json_each(?)
         CROSS JOIN generic_headings ON generic_headings.key = value->>0 AND generic_headings.page = value->>1)`,
        json(genericRows(old)),
      );
    this.db.insert('OR IGNORE INTO generic_headings', GENERIC_COLUMNS, genericRows(fresh).flat());
  }

  /** The pages that have any of these keys: the strongest claims first, and among equals the `near` pages, then the large. */
  pagesWith(keys: string[], near: string[], count: number): string[] {
    return this.db.objects(
      `WITH near AS (SELECT id FROM pages WHERE title IN (SELECT value FROM json_each(?2))), offers AS NOT MATERIALIZED (
         SELECT rank, page FROM claims WHERE key IN (SELECT value FROM json_each(?1)) AND rank IN (${Object.values(RANK)})
         UNION ALL SELECT ${RANK.heading}, page FROM generic_headings WHERE key IN (SELECT value FROM json_each(?1))
       ) SELECT json_quote(title) FROM (
         SELECT * FROM (SELECT * FROM offers LIMIT ${MOST_CLAIMS_SEARCHED}) UNION ALL SELECT * FROM offers WHERE page IN near
       ) JOIN pages ON id = page GROUP BY id ORDER BY min(rank), id NOT IN near, size DESC LIMIT ?3`,
      ...[json(keys), json(near), count],
    );
  }

  /** The first keys that start so, that a title or heading offers, and that no page has yet in any spelling. */
  freeKeys(start: string, count: number): string[] {
    return this.db.objects(
      `SELECT json_quote(key) FROM (
         SELECT key, rank FROM claims WHERE key >= ?1 AND key < ?1 || char(1114111) LIMIT ${MOST_CLAIMS_SEARCHED}
       ) AS found GROUP BY key
       HAVING min(rank) BETWEEN ${RANK.fromTitle} AND ${RANK.weak}
         AND NOT EXISTS (SELECT 1 FROM redirects WHERE redirects.key = found.key)
       ORDER BY key LIMIT ?2`,
      start,
      count,
    );
  }

  /** For each link that another article has to this section, that article's title. */
  linkers(page: string, anchor: string): string[] {
    return this.db.objects(
      `SELECT json_quote(title) FROM piped JOIN pages ON pages.id = piped.id / ${pipedId(1, 0)}
       WHERE target = ? AND anchor = ? ORDER BY title`,
      page,
      anchor,
    );
  }
}
