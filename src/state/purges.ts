// Pages that still show a link in the wrong colour. They are stored, so that the next run goes on with them, and so
// that a command and the daemon share one count against the wiki's limit.
import { type Db, json } from './database.js';

export interface Purge {
  /**
   * `name`: a title that was created or deleted, whose linking pages are yet to be listed. The others are such pages:
   * one that was just `saved`, the `newest` of a listing, and the `rest`.
   */
  kind: 'name' | 'saved' | 'newest' | 'rest';
  title: string;
  /** By when the name was created or deleted. */
  changed: number;
  revision: number;
  due: number;
  retried?: number;
}

export class Purges {
  constructor(private readonly db: Db) {}

  /** Gives their times to the names that were written since the last call, and returns them. */
  dateNames(changed: number, due: number): string[] {
    const undated = `kind = 'name' AND changed IS NULL`;
    if (!this.db.value(`SELECT 1 FROM purges WHERE ${undated} LIMIT 1`)) return [];
    const sql = `UPDATE purges SET changed = ?, due = ? WHERE ${undated} RETURNING title`;
    return this.db.transaction(() => this.db.column(sql, changed, due));
  }

  add(purges: Purge[]): void {
    if (purges.length === 0) return;
    this.db.run(
      'INSERT OR REPLACE INTO purges SELECT value->>0, value->>1, value->>2, value->>3, value->>4, value->>5 FROM json_each(?)',
      json(purges.map((one) => [one.kind, one.title, one.changed, one.revision, one.due, one.retried ?? 0])),
    );
  }

  /** The latest change first, and of its pages the one saved last. */
  due(kind: Purge['kind'], now: number, count: number): Purge[] {
    const sql =
      'SELECT * FROM purges WHERE kind = ? AND due <= ? ORDER BY changed DESC, revision DESC LIMIT ?';
    return this.db.all(sql, kind, now, count);
  }

  /** Keeps those that a later change has asked for again. */
  finish(purges: Purge[]): void {
    this.db.run(
      'DELETE FROM purges WHERE (kind, title, changed) IN (SELECT value->>0, value->>1, value->>2 FROM json_each(?))',
      json(purges.map(({ kind, title, changed }) => [kind, title, changed])),
    );
  }

  noteSent(count: number, time: number): void {
    this.db.run('INSERT INTO purges_sent SELECT value FROM json_each(?)', json(Array(count).fill(time)));
  }

  sentSince(time: number): number {
    return this.db.value('SELECT count(*) FROM purges_sent WHERE time > ?', time) ?? 0;
  }

  forgetBefore(time: number): void {
    this.db.run('DELETE FROM purges WHERE changed < ?', time);
    this.db.run('DELETE FROM purges_sent WHERE time < ?', time);
  }

  pagesLeft(): number {
    return this.db.value(`SELECT count(DISTINCT title) FROM purges WHERE kind != 'name'`) ?? 0;
  }
}
