// Work that the daemon owes: one row per page or name, however many saves asked for it.
import { type Db, json } from './database.js';

export interface Job {
  id: number;
  /**
   * `page`: read this title again. `name`: look at whatever claims this spelling key.
   * `recheck`: look after the redirects of this title, as a wait is over or a template has changed.
   * `fix`: repair people's links to this title. Each further rename starts its wait anew.
   */
  kind: 'fix' | 'page' | 'name' | 'recheck';
  subject: string;
  /** Whose save caused it: a user name, the empty text for all who are not logged in, or null for nobody. */
  editor: string | null;
  /** Rises when the job is asked for again, so that finishing the earlier request does not drop it. */
  version: number;
  /** For a page that was saved: its revision before the first of those saves, or 0 if that created it. */
  since: number | null;
}

export type Waiting = 'grace' | 'hourly-limit' | 'editor-limit' | 'retry';

export interface NewJob extends Pick<Job, 'kind' | 'subject' | 'editor'> {
  since?: number | null;
  due?: number;
  waiting?: Waiting;
}

export interface QueuedPage extends Pick<Job, 'editor'> {
  due: number;
  waiting: Waiting | null;
}

const rowsOf = (jobs: NewJob[]) =>
  json(
    jobs.map((job) => [
      job.kind,
      job.subject,
      job.editor,
      job.due ?? 0,
      job.waiting ?? null,
      job.since ?? null,
    ]),
  );

const insert = (condition: string) => `
  INSERT INTO queue (kind, subject, editor, due, waiting, since)
  SELECT value->>0, value->>1, value->>2, value->>3, value->>4, value->>5 FROM json_each(?) WHERE ${condition}
  ON CONFLICT DO UPDATE SET editor = coalesce(excluded.editor, editor), version = version + 1,
    waiting = iif(excluded.due < due OR kind = 'fix', excluded.waiting, waiting),
    due = iif(kind = 'fix', excluded.due, min(due, excluded.due)),
    since = coalesce(min(since, excluded.since), since, excluded.since)`;

export class Queue {
  constructor(private readonly db: Db) {}

  add(jobs: NewJob[]): void {
    if (jobs.length > 0) this.db.run(insert('true'), rowsOf(jobs));
  }

  /** Adds the name jobs that can lead anywhere: those whose key some page claims. */
  addIfClaimed(jobs: NewJob[]): void {
    if (jobs.length > 0)
      this.db.run(insert('EXISTS (SELECT 1 FROM claims WHERE claims.key = value->>1)'), rowsOf(jobs));
  }

  due(kind: Job['kind'], now: number, count: number): Job[] {
    const sql =
      'SELECT id, kind, subject, editor, version, since FROM queue WHERE kind = ? AND due <= ? ORDER BY due, id LIMIT ?';
    return this.db.all(sql, kind, now, count);
  }

  /** When the page's own job is due, what it waits for, and whose it is. Undefined if it has none. */
  forPage(title: string): QueuedPage | undefined {
    const sql = `SELECT due, waiting, editor FROM queue WHERE kind = 'page' AND subject = ?`;
    return this.db.all<QueuedPage>(sql, title)[0];
  }

  /** The same for the job of a spelling key. */
  forName(key: string): QueuedPage | undefined {
    const sql = `SELECT due, waiting, editor FROM queue WHERE kind = 'name' AND subject = ?`;
    return this.db.all<QueuedPage>(sql, key)[0];
  }

  nextDue(): number | undefined {
    return this.db.value(
      `SELECT min((SELECT min(due) FROM queue WHERE kind = value)) FROM json_each('["page", "name", "recheck", "fix"]')`,
    );
  }

  finish(jobs: Job[]): void {
    if (jobs.length === 0) return;
    this.db.run(
      'DELETE FROM queue WHERE (id, version) IN (SELECT value->>0, value->>1 FROM json_each(?))',
      json(jobs.map(({ id, version }) => [id, version])),
    );
  }

  postpone({ kind, subject, editor }: NewJob, due: number, waiting: Waiting): void {
    this.db.run(
      `INSERT INTO queue (kind, subject, editor, due, waiting) VALUES (?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET due = excluded.due, waiting = excluded.waiting, version = version + 1`,
      ...[kind, subject, editor, Math.ceil(due), waiting],
    );
  }

  hastenRechecks(due: number): void {
    this.db.run(`UPDATE queue SET due = ?1 WHERE kind = 'recheck' AND due > ?1`, Math.ceil(due));
  }

  /** The limits may have been raised, or a fault mended, since these were put off. */
  release(): void {
    this.db.run(
      "UPDATE queue SET due = 0, waiting = NULL WHERE waiting IS NOT NULL AND NOT (kind IN ('name', 'fix') AND waiting = 'grace')",
    );
  }

  /**
   * For after a whole backfill, which has done all but what it had to put off itself. A save that the daemon has yet
   * to read stays too, since only its job tells which links are new.
   */
  clearAllButGrace(): void {
    this.db.run(
      `DELETE FROM queue WHERE waiting IS NOT 'grace' AND kind != 'fix' AND (since IS NULL OR waiting IS NOT NULL)`,
    );
  }

  counts(): Record<string, number> {
    const rows = this.db.objects<[string, number]>(
      `SELECT json_array(coalesce(waiting, 'due'), count(*)) FROM queue GROUP BY waiting`,
    );
    return Object.fromEntries(rows);
  }
}
