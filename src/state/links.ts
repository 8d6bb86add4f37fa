// Red links. Each title has one witness rather than a row per link, which keeps the table small; when the
// witness has changed, the row is only a hint and the wiki is asked.
import { groupBy } from '../collections.js';
import type { Link } from '../model/index.js';
import { type Db, json, LIST } from './database.js';

export interface SeenLink {
  key: string;
  title: string;
  /** The indexed page and revision whose text has the link, or zeros. */
  page: number;
  revision: number;
  /** For a link seen on a page outside the index: until when it is believed without asking. */
  trustedUntil: number;
}

/** In `trusted_until`, a link that is always believed. SQLite stores 0 and 1 in no bytes. */
export const FOR_GOOD = 1;

const IS_MISSING = 'NOT EXISTS (SELECT 1 FROM pages WHERE title = value->>1)';
const rowsOf = (links: SeenLink[]) =>
  json(links.map((link) => [link.key, link.title, link.revision, link.page, link.trustedUntil]));

export class LinkIndex {
  constructor(private readonly db: Db) {}

  byKey(keys: string[], now: number): Map<string, (Link & { key: string })[]> {
    const rows = this.db.objects<[string, string, number]>(
      `SELECT json_array(key, title, trusted_until = ${FOR_GOOD} OR trusted_until > ? OR EXISTS (
         SELECT 1 FROM pages WHERE id = links.page AND pages.revision = links.revision
       )) FROM links WHERE key IN ${LIST}`,
      now,
      json(keys),
    );
    return groupBy(
      rows.map(([key, title, certain]) => ({ key, title, certain: certain === 1 })),
      ({ key }) => key,
    );
  }

  /** Links to existing pages are left out. */
  witness(links: SeenLink[]): void {
    if (links.length === 0) return;
    this.db.run(
      `INSERT OR REPLACE INTO links SELECT value->>0, value->>1, value->>2, value->>3, value->>4
       FROM json_each(?) WHERE ${IS_MISSING}`,
      rowsOf(links),
    );
  }

  /** Notes titles that something may link to, and returns the keys of those that are news. */
  hint(links: Pick<SeenLink, 'key' | 'title'>[]): string[] {
    if (links.length === 0) return [];
    return this.db.column(
      `INSERT OR IGNORE INTO links SELECT value->>0, value->>1, 0, 0, 0 FROM json_each(?) WHERE ${IS_MISSING} RETURNING key`,
      json(links.map(({ key, title }) => [key, title])),
    );
  }

  forget(links: Pick<SeenLink, 'key' | 'title'>[]): void {
    if (links.length === 0) return;
    this.db.run(
      'DELETE FROM links WHERE (key, title) IN (SELECT value->>0, value->>1 FROM json_each(?))',
      json(links.map(({ key, title }) => [key, title])),
    );
  }

  /** Every title that something may link to in vain. */
  titles(): string[] {
    return this.db.objects('SELECT json_quote(title) FROM links');
  }

  /** The red links whose spelling key no page claims. */
  unclaimed(count: number): [key: string, title: string][] {
    const sql =
      'SELECT json_array(key, title) FROM links WHERE NOT EXISTS (SELECT 1 FROM claims WHERE claims.key = links.key) ORDER BY key, title LIMIT ?';
    return this.db.objects(sql, count);
  }

  /** Drops links that only looked red because their target had not been read yet. */
  prune(): void {
    this.db.run('DELETE FROM links WHERE EXISTS (SELECT 1 FROM pages WHERE pages.title = links.title)');
  }

  clear(): void {
    this.db.run('DELETE FROM links');
  }
}
