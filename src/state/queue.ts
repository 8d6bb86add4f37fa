// Work that Waymark owes: one row per page or name, however many saves asked for it.
import { type Db, json, LIST } from './database.js';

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

export type Waiting = 'grace' | 'hourly-limit' | 'editor-limit' | 'rate-limit' | 'retry';

export interface NewJob extends Pick<Job, 'kind' | 'subject' | 'editor'> {
  since?: number | null;
  due?: number;
  waiting?: Waiting;
  /** Set if a person has just asked for it, so that it goes ahead of a backfill. */
  cause?: 'save' | 'decision';
  /** The page whose links ask for a name. The job goes if that page is deleted. */
  source?: string;
}

/** For each kind of run, the jobs that it takes. A decision without an editor was saved by Waymark's own account. */
const SCOPES = {
  all: 'true',
  people: 'cause IS NOT NULL',
  'own-decisions': `cause = 'decision' AND editor IS NULL`,
};
export type QueueScope = keyof typeof SCOPES;

const COLUMNS = 'id, kind, subject, editor, version, since';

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
      job.cause ?? null,
      job.source ?? null,
    ]),
  );

const insert = (condition: string) => `
  INSERT INTO queue (kind, subject, editor, due, waiting, since, cause, source)
  SELECT value->>0, value->>1, value->>2, value->>3, value->>4, value->>5, value->>6, value->>7
  FROM json_each(?) WHERE ${condition}
  ON CONFLICT DO UPDATE SET version = version + 1,
    editor = CASE WHEN excluded.cause = 'decision' THEN excluded.editor
      WHEN cause = 'decision' AND kind = 'name' AND waiting IS NOT 'editor-limit' THEN editor
      ELSE coalesce(excluded.editor, editor) END,
    cause = iif(cause = 'decision', cause, coalesce(excluded.cause, cause)),
    source = iif(source = excluded.source, source, NULL),
    waiting = iif(excluded.due < due OR kind = 'fix', excluded.waiting, waiting),
    due = iif(kind = 'fix', excluded.due, min(due, excluded.due)),
    since = coalesce(min(since, excluded.since), since, excluded.since)`;

export class Queue {
  /** Rises whenever this process adds work that is due at once. */
  additions = 0;

  constructor(private readonly db: Db) {}

  add(jobs: NewJob[], condition = 'true'): void {
    const added = jobs.length > 0 && this.db.run(insert(condition), rowsOf(jobs)) > 0;
    if (added && jobs.some(({ due }) => !due)) this.additions++;
  }

  /** Adds the name jobs that can lead anywhere: those whose key some page claims. */
  addIfClaimed(jobs: NewJob[]): void {
    this.add(jobs, 'EXISTS (SELECT 1 FROM claims WHERE claims.key = value->>1)');
  }

  /** Oldest first. If there are too many, each editor gets an equal share, and that is of their newest. */
  due(kind: Job['kind'], now: number, count: number, scope: QueueScope = 'all'): Job[] {
    const sql = `SELECT * FROM (
      SELECT ${COLUMNS} FROM queue WHERE kind = ? AND due <= ? AND ${SCOPES[scope]}
      ORDER BY row_number() OVER (PARTITION BY editor ORDER BY id DESC), id LIMIT ?
    ) ORDER BY id`;
    return this.db.all(sql, kind, now, count);
  }

  /** When a job is due, what it waits for, and whose it is. Undefined if there is none. */
  find(kind: Job['kind'], subject: string): QueuedPage | undefined {
    const sql = 'SELECT due, waiting, editor FROM queue WHERE kind = ? AND subject = ?';
    return this.db.all<QueuedPage>(sql, kind, subject)[0];
  }

  forPage(title: string): QueuedPage | undefined {
    return this.find('page', title);
  }

  nextDue(scope: QueueScope = 'all'): number | undefined {
    return this.db.value(
      `SELECT min((SELECT min(due) FROM queue WHERE kind = value AND ${SCOPES[scope]}))
       FROM json_each('["page", "name", "recheck", "fix"]')`,
    );
  }

  /** SQLite may give a dropped job's id to a new one, so the subject must agree too. */
  finish(jobs: Job[]): void {
    if (jobs.length === 0) return;
    this.db.run(
      'DELETE FROM queue WHERE (id, subject, version) IN (SELECT value->>0, value->>1, value->>2 FROM json_each(?))',
      json(jobs.map(({ id, subject, version }) => [id, subject, version])),
    );
  }

  /** Drops the jobs that only these pages' links asked for. */
  dropAskedBy(titles: string[]): void {
    if (titles.length > 0) this.db.run(`DELETE FROM queue WHERE source IN ${LIST}`, json(titles));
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
   * The jobs that a whole backfill does along the way: all but those in a grace period, and the repairs of links. A save
   * that the daemon has yet to read is left out too, since only its job tells which links are new.
   */
  coveredByBackfill(): Job[] {
    return this.db.all(
      `SELECT ${COLUMNS} FROM queue
       WHERE waiting IS NOT 'grace' AND kind != 'fix' AND (since IS NULL OR waiting IS NOT NULL)`,
    );
  }

  counts(): Record<string, number> {
    const rows = this.db.objects<[string, number]>(
      `SELECT json_array(coalesce(waiting, 'due'), count(*)) FROM queue GROUP BY waiting`,
    );
    return Object.fromEntries(rows);
  }
}
