// The redirects that are Waymark's to look after.
import type { IndexedPage, OwnRedirect } from '../model/index.js';
import { type Db, json, LIST } from './database.js';
import { fromStored, toStored } from './intent-codec.js';

export class OwnRedirects {
  constructor(private readonly db: Db) {}

  byTitle(titles: string[]): OwnRedirect[] {
    return this.records(`SELECT record FROM redirects WHERE title IN ${LIST}`, json(titles));
  }

  /** Those that belong to any of these pages, or reach their target by way of one. */
  at(titles: string[], ids: number[]): OwnRedirect[] {
    return this.records(
      `SELECT record FROM redirects WHERE place IN ${LIST} OR page IN ${LIST}
         OR title IN (SELECT redirect FROM trails WHERE via IN ${LIST}) ORDER BY title`,
      json(titles),
      json(ids),
      json(titles),
    );
  }

  /** Those whose own name, or whose section's, has one of these keys. */
  byKey(keys: string[]): OwnRedirect[] {
    const list = json(keys);
    return this.records(
      `SELECT record FROM redirects WHERE key IN ${LIST} OR section_key IN ${LIST} ORDER BY title`,
      list,
      list,
    );
  }

  /** Titles that redirects belong to but that are no main-namespace articles now. */
  strayPlaces(): string[] {
    return this.db.column(
      `SELECT DISTINCT place FROM redirects
       WHERE NOT EXISTS (SELECT 1 FROM pages WHERE pages.title = place AND NOT redirect) ORDER BY place`,
    );
  }

  titles(): string[] {
    return this.db.objects('SELECT json_quote(title) FROM redirects');
  }

  /** The pages that have lost what a redirect pointed to. */
  placesLostSince(time: number): string[] {
    return this.db.column(`SELECT DISTINCT place FROM redirects WHERE record->>'$.goneSince' > ?`, time);
  }

  any(): boolean {
    return this.db.value('SELECT 1 FROM redirects LIMIT 1') === 1;
  }

  count(): number {
    return this.db.value<number>('SELECT count(*) FROM redirects') ?? 0;
  }

  put(records: OwnRedirect[], keyOf: (name: string) => string): void {
    if (records.length === 0) return;
    const rows = records.map((record) => {
      const { title, place } = record;
      return [
        title,
        keyOf(title),
        place.anchor && keyOf(place.anchor),
        place.page,
        place.title,
        toStored(record),
      ];
    });
    const trails = records.flatMap(({ title, place, pointsTo, trail = [] }) =>
      [pointsTo, ...trail].filter((via) => via !== place.title).map((via) => [title, via]),
    );
    this.db.transaction(() => {
      this.disown(records.map(({ title }) => title));
      this.db.run(
        `INSERT OR REPLACE INTO redirects SELECT value->>0, value->>1, value->>2, value->>3, value->>4, value->5
         FROM json_each(?)`,
        json(rows),
      );
      this.db.run('INSERT OR IGNORE INTO trails SELECT value->>0, value->>1 FROM json_each(?)', json(trails));
    });
  }

  disown(titles: string[]): void {
    if (titles.length === 0) return;
    this.db.run(`DELETE FROM redirects WHERE title IN ${LIST}`, json(titles));
    this.db.run(`DELETE FROM trails WHERE redirect IN ${LIST}`, json(titles));
  }

  /** After an edit that changed no anchor: a later rename is judged against the newer text. */
  advance(from: IndexedPage, to: IndexedPage): void {
    this.db.run(
      `UPDATE redirects SET record = json_set(record, '$.place.revision', CAST(? AS INTEGER), '$.place.size', CAST(? AS INTEGER))
       WHERE page = ? AND record->>'$.place.revision' = ? AND record->>'$.goneSince' IS NULL`,
      to.revision,
      to.size,
      from.id,
      from.revision,
    );
  }

  private records(sql: string, ...values: string[]): OwnRedirect[] {
    return this.db.objects<OwnRedirect>(sql, ...values).map(fromStored);
  }
}
