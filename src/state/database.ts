import { createRequire } from 'node:module';
import type Database from 'libsql';
import { messageOf, WaymarkError } from '../errors.js';

export type Value = string | number | null;

/** The state could not be read or written. What was committed before is intact unless `corrupt`. */
export class StateError extends WaymarkError {
  constructor(
    readonly kind: 'full' | 'corrupt' | 'busy' | 'access',
    message: string,
  ) {
    super(message);
  }
}

export function explain(error: unknown, path: string): unknown {
  const { code = '', message = '' } = error as { code?: string; message?: string };
  const text = `${code} ${message}`;
  if (error instanceof WaymarkError) return error;
  if (/SQLITE_FULL|ENOSPC|EDQUOT|disk is full|SQLITE_IOERR|disk I\/O error/.test(text)) {
    return new StateError(
      'full',
      `Cannot write ${path}: the disk is full or failing. Free some space; no work is lost.`,
    );
  }
  if (/SQLITE_CORRUPT|SQLITE_NOTADB|malformed|not a database|no such table/.test(text)) {
    return new StateError(
      'corrupt',
      `${path} is corrupt. Move its folder away and run "waymark backfill", which rebuilds the state from the wiki; only the journal for undo is lost.`,
    );
  }
  if (/SQLITE_BUSY|database is locked/.test(text))
    return new StateError('busy', `${path} is locked by another program.`);
  if (
    /SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EROFS|ENOTDIR|EEXIST|ENOENT|Unable to open|ConnectionFailed/.test(
      text,
    )
  ) {
    return new StateError(
      'access',
      `Cannot use ${path}. Set WAYMARK_STATE_DIR to a folder that this user may write to.`,
    );
  }
  return error;
}

/** `JSON.stringify` escapes only those surrogates that lack their partner. */
const BACKSLASH_OR_LONE_SURROGATE = /\\\\|\\ud[89a-f]../g;

/**
 * Lists travel as one JSON value: a call into libsql costs more than a row does. All JSON for the database is made here,
 * because SQLite turns half a surrogate pair into invalid UTF-8, and libsql aborts the process on reading that.
 */
export function json(value: unknown): string {
  const text = JSON.stringify(value);
  if (!text.includes('\\ud')) return text;
  return text.replace(BACKSLASH_OR_LONE_SURROGATE, (found) => (found === '\\\\' ? found : '\ufffd'));
}

/** For `column IN ${LIST}`, with a `json` array as the parameter. */
export const LIST = '(SELECT value FROM json_each(?))';

const INSERT_SIZES = [100, 25, 5];

/** Loaded on first use, so that a missing binary gets an explanation, and --help works without one. */
function libsql(): typeof Database {
  try {
    return createRequire(import.meta.url)('libsql');
  } catch (cause) {
    throw new WaymarkError(
      `The database library libsql cannot be loaded on ${process.platform}-${process.arch} (${messageOf(cause).split('\n')[0]}). ` +
        "If docs/install.md lists this platform, install Waymark again on this machine, without npm's --omit=optional.",
      { cause },
    );
  }
}

export class Db {
  private readonly connection: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();

  constructor(
    readonly path: string,
    { waitMs = 5000 } = {},
  ) {
    this.connection = this.guarded(() => new (libsql())(path));
    // libsql would keep temporary tables and sorts in memory, however large.
    this.exec(`PRAGMA busy_timeout = ${waitMs}; PRAGMA temp_store = FILE`);
  }

  exec(sql: string): void {
    this.guarded(() => this.connection.exec(sql));
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: Value[]): number {
    return this.guarded(() => this.prepared(sql).run(values).changes);
  }

  /** Inserts rows that are given flat, and returns how many went in. `target` is such as `INTO pages`. */
  insert(target: string, columns: number, values: Value[]): number {
    const row = `(${Array(columns).fill('?')})`;
    let inserted = 0;
    for (let start = 0; start < values.length; ) {
      // In a few fixed sizes, so that the prepared statements can be kept.
      const rows = INSERT_SIZES.find((size) => start + size * columns <= values.length) ?? 1;
      const key = `${rows} ${target}`;
      const statement = () => this.prepared(key, () => `INSERT ${target} VALUES ${Array(rows).fill(row)}`);
      inserted += this.guarded(() => statement().run(values.slice(start, start + rows * columns)).changes);
      start += rows * columns;
    }
    return inserted;
  }

  // libsql's get() can return the row of an earlier call, so everything goes through all().
  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.guarded(() => this.prepared(sql).all(values) as Row[]);
  }

  /** The first column of each row. */
  column<T>(sql: string, ...values: Value[]): T[] {
    return this.all<Record<string, T>>(sql, ...values).map((row) => Object.values(row)[0] as T);
  }

  value<T>(sql: string, ...values: Value[]): T | undefined {
    return this.column<T | null>(sql, ...values)[0] ?? undefined;
  }

  /** The rows of a query whose one column is JSON, fetched as a single value. */
  objects<T>(sql: string, ...values: Value[]): T[] {
    const text = this.value<string>(
      `WITH rows(item) AS (${sql}) SELECT group_concat(item) FROM rows`,
      ...values,
    );
    return this.guarded(() => JSON.parse(`[${text ?? ''}]`));
  }

  transaction<T>(work: () => T): T {
    if (this.connection.inTransaction) return work();
    this.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.exec('COMMIT');
      return result;
    } finally {
      if (this.connection.inTransaction) this.exec('ROLLBACK');
    }
  }

  /** Ends a transaction that was begun by hand, if it is still open. */
  commit(): void {
    if (this.connection.inTransaction) this.exec('COMMIT');
  }

  /** Moves the write-ahead log into the main file, as far as readers allow. libsql does not do so on closing. */
  checkpoint(): void {
    try {
      this.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)');
    } catch (error) {
      // Nothing is lost on a full disk: the log stays, and the next run reads it.
      if (!(error instanceof StateError)) throw error;
    }
  }

  close(): void {
    this.statements.clear();
    this.connection.close();
  }

  private prepared(key: string, sql = () => key): Database.Statement {
    const statement = this.statements.get(key) ?? this.connection.prepare(sql());
    this.statements.set(key, statement);
    return statement;
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explain(error instanceof SyntaxError ? { code: 'SQLITE_CORRUPT' } : error, this.path);
    }
  }
}
