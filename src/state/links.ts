// Red links. Each title has one witness rather than a row per link, which keeps the table small; when the
// witness has changed, the row is only a hint and the wiki is asked. It is the oldest article that has the link, so
// that the order of reading changes no plan.
import { distinct, groupBy } from '../collections.js';
import type { KeyShape } from '../match/inflections.js';
import type { Link, LinkWriter } from '../model/index.js';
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

/** An author may well write the link today and its section tomorrow. */
const NEW_FOR_MS = 7 * 86_400_000;
const MOST_WRITERS = 3;
/** Bounds the work where very many keys start alike. */
const MOST_KEYS_SEARCHED = 1000;

const IS_WITNESSED = 'EXISTS (SELECT 1 FROM pages WHERE id = links.page AND pages.revision = links.revision)';
const IS_MISSING = 'NOT EXISTS (SELECT 1 FROM pages WHERE title = value->>1)';
const rowsOf = (links: SeenLink[]) =>
  json(links.map((link) => [link.key, link.title, link.revision, link.page, link.trustedUntil]));

export class LinkIndex {
  constructor(private readonly db: Db) {}

  byKey(keys: string[], now: number): Map<string, (Link & { key: string })[]> {
    const rows = this.db.objects<[string, string, number, number, LinkWriter[]]>(
      `SELECT json_array(key, title, trusted_until = ${FOR_GOOD} OR trusted_until > ?1 OR ${IS_WITNESSED}, page, json((
         SELECT json_group_array(json_object('user', user, 'page', page)) FROM (
           SELECT user, page FROM link_writers WHERE link_writers.title = links.title AND time > ?1 - ${NEW_FOR_MS}
           ORDER BY time DESC LIMIT ${MOST_WRITERS}
         )
       ))) FROM links WHERE key IN ${LIST}`,
      now,
      json(keys),
    );
    return groupBy(
      rows.map(([key, title, certain, page, writers]) => ({
        key,
        title,
        certain: certain === 1,
        page,
        writers,
      })),
      ({ key }) => key,
    );
  }

  /** The keys of red links, or of claims, that have any of these shapes. */
  keysShaped(table: 'claims' | 'links', shapes: KeyShape[]): string[] {
    const found = this.db.objects<string[]>(
      `WITH shapes AS MATERIALIZED (SELECT DISTINCT value->>0 AS start, value->>1 AS pattern, value->>2 AS longest FROM json_each(?))
       SELECT (
         SELECT json_group_array(key) FROM (
           SELECT key FROM ${table} WHERE key >= start AND key < start || char(1114111) LIMIT ${MOST_KEYS_SEARCHED}
         ) WHERE length(key) <= longest AND key GLOB pattern
       ) FROM shapes`,
      json(shapes),
    );
    return distinct(found.flat());
  }

  /** Links to existing pages are left out. */
  witness(links: SeenLink[]): void {
    if (links.length === 0) return;
    this.db.run(
      `INSERT INTO links SELECT value->>0, value->>1, value->>2, value->>3, value->>4
       FROM json_each(?) WHERE ${IS_MISSING}
       ON CONFLICT DO UPDATE SET trusted_until = excluded.trusted_until,
         page = iif(excluded.page, excluded.page, page), revision = iif(excluded.page, excluded.revision, revision)
       WHERE excluded.page = 0 OR excluded.page <= page OR NOT ${IS_WITNESSED}`,
      rowsOf(links),
    );
  }

  /** Notes links that have just been written. */
  written(links: (LinkWriter & { title: string })[], now: number): void {
    if (links.length === 0) return;
    this.db.run('DELETE FROM link_writers WHERE time <= ?', now - NEW_FOR_MS);
    const values = links.flatMap(({ title, user, page }) => [title, user, page, now]);
    this.db.insert('OR REPLACE INTO link_writers', 4, values);
  }

  /** Those of the titles that are no page, and that nothing is known to link to. */
  unheardOf(links: Pick<SeenLink, 'key' | 'title'>[]): string[] {
    if (links.length === 0) return [];
    return this.db.objects(
      `SELECT json_quote(value->>1) FROM json_each(?) WHERE ${IS_MISSING}
       AND NOT EXISTS (SELECT 1 FROM links WHERE links.key = value->>0 AND title = value->>1)`,
      json(links.map(({ key, title }) => [key, title])),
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
