import { join } from 'node:path';
import { Db, StateError } from './database.js';

/**
 * Holds the state folder until the returned function is called, or returns undefined if another process does.
 * SQLite's file lock dies with its process, so a crash leaves nothing stale behind.
 */
export function tryLock(dir: string): (() => void) | undefined {
  // Long enough to outlast another process that only looks whether the lock is held.
  const db = new Db(join(dir, 'lock'), { waitMs: 200 });
  try {
    db.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (error) {
    db.close();
    if (error instanceof StateError && error.kind === 'busy') return undefined;
    throw error;
  }
  return () => {
    db.exec('COMMIT');
    db.close();
  };
}
