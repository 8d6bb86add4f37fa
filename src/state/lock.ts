// Who may write: one process at a time. SQLite's file locks die with their process, so a crash leaves nothing stale
// behind, and they hold between containers that share the folder.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Db, StateError } from './database.js';

/**
 * The files in the state folder. `lock` is held by the process that may write, `daemon` by the daemon for its whole
 * life, and `wanted` by the command that the daemon is to give way to.
 */
export type LockName = 'lock' | 'daemon' | 'wanted';

function attempt(path: string, waitMs: number, sql: string): Db | undefined {
  const db = new Db(path, { waitMs });
  try {
    db.exec(sql);
    return db;
  } catch (error) {
    db.close();
    if (error instanceof StateError && error.kind === 'busy') return undefined;
    throw error;
  }
}

/** Holds the lock until the returned function is called, or returns undefined if another process does. */
export function tryLock(dir: string, name: LockName): (() => void) | undefined {
  // Long enough to outlast another process that only looks whether the lock is held.
  const db = attempt(join(dir, name), 200, 'PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  return (
    db &&
    (() => {
      db.exec('COMMIT');
      db.close();
    })
  );
}

export function isLocked(dir: string, name: LockName): boolean {
  const path = join(dir, name);
  if (!existsSync(path)) return false;
  const db = attempt(path, 0, 'PRAGMA schema_version');
  db?.close();
  return !db;
}
