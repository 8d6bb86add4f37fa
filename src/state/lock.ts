// Who may write: one process at a time. SQLite's file locks die with their process, so a crash leaves nothing stale
// behind, and they hold between containers that share the folder.
import { accessSync, constants, existsSync } from 'node:fs';
import { join } from 'node:path';
import { Db, StateError } from './database.js';

/**
 * The files in the state folder. `lock` is held by the process that may write, `daemon` by the daemon for its whole
 * life, and `wanted` by the command that the daemon is to give way to.
 */
export type LockName = 'lock' | 'daemon' | 'wanted';

/** SQLite grants any lock on a file that it may only read, and then locks nothing. */
export function expectLockable(dir: string, name: LockName): void {
  const file = join(dir, name);
  try {
    if (existsSync(file)) accessSync(file, constants.W_OK);
  } catch {
    throw new StateError(
      'access',
      `This user may not write ${file}, so it would not keep two Waymarks apart. Run Waymark as the user who owns it, or give this user all files in ${dir}.`,
    );
  }
}

function unlessBusy(db: Db, sql: string): boolean {
  try {
    db.exec(sql);
    return true;
  } catch (error) {
    if (error instanceof StateError && error.kind === 'busy') return false;
    throw error;
  }
}

/** Holds the lock until the returned function is called, or returns undefined if another process does. */
export function tryLock(dir: string, name: LockName): (() => void) | undefined {
  expectLockable(dir, name);
  // Long enough to outlast another process that only looks whether the lock is held.
  const db = new Db(join(dir, name), { waitMs: 200 });
  if (unlessBusy(db, 'PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE')) {
    return () => {
      db.exec('COMMIT');
      db.close();
    };
  }
  db.close();
  return undefined;
}

/** For looking at a lock again and again: libsql loses memory with each connection that it opens. */
export class LockWatch {
  private readonly db: Db;

  constructor(dir: string, name: LockName) {
    this.db = new Db(join(dir, name), { waitMs: 0 });
  }

  get isHeld(): boolean {
    return !unlessBusy(this.db, 'PRAGMA schema_version');
  }

  close(): void {
    this.db.close();
  }
}

export function isLocked(dir: string, name: LockName): boolean {
  if (!existsSync(join(dir, name))) return false;
  const watch = new LockWatch(dir, name);
  const { isHeld } = watch;
  watch.close();
  return isHeld;
}
