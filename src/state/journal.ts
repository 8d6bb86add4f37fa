// Every write is entered before it is sent, so that none is lost to a crash or a lost reply.
import type { Write } from '../plan/steps.js';
import { type Db, json, LIST, type Value } from './database.js';
import { fromStored, toStored } from './intent-codec.js';

/** `void`: the wiki shows no trace of it. `undone`: done, and taken back by undo. */
export type EntryStatus = 'pending' | 'done' | 'void' | 'failed' | 'undone';

export interface JournalEntry {
  id: number;
  run: number;
  time: number;
  /** The page whose plan it was part of. */
  source: string;
  status: EntryStatus;
  /** The page and revision that it made. */
  page: number | null;
  revision: number | null;
  error: string | null;
  write: Write;
}

export interface Run {
  id: number;
  command: string;
  started: number;
  ended: number | null;
  outcome: string | null;
  created: number;
  updated: number;
  deleted: number;
  failed: number;
}

export interface UndoScope {
  run?: number;
  /** A source page, a written title, or a page that caused a repair. */
  page?: string;
  since?: number;
}

const SELECT = `SELECT json_object('id', id, 'run', run, 'time', time, 'source', source, 'status', status,
  'page', page, 'revision', revision, 'error', error, 'write', json(write)) FROM journal`;
const UNDOABLE = `run NOT IN (SELECT id FROM runs WHERE command IN ('undo', 'init'))`;
const CAUSES = `(SELECT atom FROM json_tree(write, '$.retargeted') WHERE path LIKE '%.causes')`;
const SELECTED = `(?1 IS NULL OR run = ?1) AND (?2 IS NULL OR ?2 IN (source, title) OR ?2 IN ${CAUSES})
  AND time >= ?3 AND ${UNDOABLE}`;
const valuesOf = ({ run, page, since }: UndoScope) => [run ?? null, page ?? null, since ?? 0];
const tally = (condition: string) => `(SELECT count(*) FROM journal WHERE run = runs.id AND ${condition})`;
const made = (kind: Write['kind']) => tally(`kind = '${kind}' AND status IN ('done', 'undone')`);

/** The text of a person's page is not kept. */
const storedForm = ({ before, after, ...write }: Write) =>
  json({
    ...write,
    text: write.retargeted ? '' : write.text,
    before: before && toStored(before),
    after: after && toStored(after),
  });

export class Journal {
  constructor(private readonly db: Db) {}

  startRun(command: string, time: number): number {
    return this.db.transaction(() => {
      // Only one run holds the state at a time.
      this.db.run(`UPDATE runs SET outcome = 'killed' WHERE outcome IS NULL`);
      return (
        this.db.value<number>(
          'INSERT INTO runs (command, started) VALUES (?, ?) RETURNING id',
          command,
          time,
        ) ?? 0
      );
    });
  }

  endRun(run: number, outcome: string, time: number): void {
    this.db.run('UPDATE runs SET ended = ?, outcome = ? WHERE id = ?', time, outcome, run);
  }

  /** Forgets the last run if it was a `watch` that wrote nothing, so that runs from cron do not bury the others. */
  dropIdleWatch(): void {
    this.db.run(
      `DELETE FROM runs WHERE id = (SELECT max(id) FROM runs) AND command = 'watch' AND outcome = 'done'
       AND NOT EXISTS (SELECT 1 FROM journal WHERE run = runs.id)`,
    );
  }

  hasRun(run: number): boolean {
    return this.db.value('SELECT 1 FROM runs WHERE id = ?', run) === 1;
  }

  runs(count: number): Run[] {
    return this.db.all(
      `SELECT id, command, started, ended, outcome, ${made('create')} AS created, ${made('update')} AS updated,
         ${made('delete')} AS deleted, ${tally(`status = 'failed'`)} AS failed FROM runs ORDER BY id DESC LIMIT ?`,
      count,
    );
  }

  begin(run: number, write: Write, source: string, editor: string | null, time: number): JournalEntry {
    // Within a transaction, so that a failed commit is noticed before the write is sent.
    const id = this.db.transaction(() =>
      this.db.value<number>(
        `INSERT INTO journal (run, time, kind, title, source, editor, status, write)
         VALUES (?, ?, ?, ?, ?, ?, 'pending', ?) RETURNING id`,
        ...[run, time, write.kind, write.title, source, editor, storedForm(write)],
      ),
    );
    return {
      id: id ?? 0,
      run,
      time,
      source,
      status: 'pending',
      page: null,
      revision: null,
      error: null,
      write,
    };
  }

  done(id: number, page: number | null, revision: number | null): void {
    this.db.run(
      `UPDATE journal SET status = 'done', page = ?, revision = ? WHERE id = ?`,
      page,
      revision,
      id,
    );
  }

  close(ids: number[], status: 'void' | 'failed' | 'undone', error: string | null = null): void {
    const from = status === 'undone' ? 'done' : 'pending';
    this.db.run(
      `UPDATE journal SET status = ?, error = ? WHERE status = ? AND id IN ${LIST}`,
      status,
      error,
      from,
      json(ids),
    );
  }

  forget(ids: number[]): void {
    this.db.run(
      `UPDATE journal SET write = json_set(write, '$.forgotten', json('true')) WHERE id IN ${LIST}`,
      json(ids),
    );
  }

  statusOf(id: number): EntryStatus | undefined {
    return this.db.value('SELECT status FROM journal WHERE id = ?', id);
  }

  pending(): JournalEntry[] {
    return this.entries(`${SELECT} WHERE status = 'pending'`);
  }

  /** Oldest first. */
  byTitle(titles: string[]): JournalEntry[] {
    return this.entries(`${SELECT} WHERE title IN ${LIST} ORDER BY id`, json(titles));
  }

  failures(count: number): JournalEntry[] {
    return this.entries(`${SELECT} WHERE status = 'failed' ORDER BY id DESC LIMIT ?`, count);
  }

  /** The selected writes that were made, oldest first, also those that have been undone since. */
  undoable(selection: UndoScope): JournalEntry[] {
    return this.entries(
      `${SELECT} WHERE status IN ('done', 'undone') AND ${SELECTED} ORDER BY id`,
      ...valuesOf(selection),
    );
  }

  /** The repairs of people's pages that stand, or those of them which this page caused. */
  repairs(cause?: string): JournalEntry[] {
    return this.db.objects(
      `${SELECT} WHERE status = 'done' AND kind = 'update' AND write->'$.retargeted[0]' IS NOT NULL
         AND (?1 IS NULL OR ?1 IN ${CAUSES}) ORDER BY id`,
      cause ?? null,
    );
  }

  failedTitles(selection: UndoScope): string[] {
    return this.db.column(
      `SELECT title FROM journal WHERE status = 'failed' AND ${SELECTED}`,
      ...valuesOf(selection),
    );
  }

  /** Every title that a selection's `page` can match. */
  titles(): string[] {
    return this.db.objects(
      `SELECT json_quote(title) FROM journal WHERE ${UNDOABLE} UNION SELECT json_quote(source) FROM journal WHERE ${UNDOABLE}`,
    );
  }

  /** When the first run began. What Waymark wrote before that is known only to the wiki. */
  startedAt(): number | undefined {
    return this.db.value('SELECT min(started) FROM runs');
  }

  /** When writes were sent, oldest first. */
  timesSince(time: number): number[] {
    return this.db.objects('SELECT time FROM journal WHERE time > ? ORDER BY time', time);
  }

  /** When the daemon created pages, or else changed them, and for whose saves. Oldest first. */
  daemonWritesSince(time: number, creations: boolean): { time: number; editor: string | null }[] {
    return this.db.objects(
      `SELECT json_object('time', time, 'editor', editor) FROM journal WHERE time > ? AND (kind = 'create') = ?
         AND status IN ('pending', 'done', 'undone') AND run IN (SELECT id FROM runs WHERE command = 'watch') ORDER BY time`,
      time,
      Number(creations),
    );
  }

  private entries(sql: string, ...values: Value[]): JournalEntry[] {
    const entries = this.db.objects<JournalEntry>(sql, ...values);
    for (const { write } of entries) {
      write.before &&= fromStored(write.before);
      write.after &&= fromStored(write.after);
    }
    return entries;
  }
}
