import { UsageError } from '../errors.js';
import type { Db } from './database.js';
import { NEXT_MIGRATION } from './migrations/next.js';
import { RELEASED_MIGRATIONS } from './migrations/released.js';

/** "Wymk". Tells a state file from any other SQLite database. */
const APPLICATION_ID = 0x57796d6b;

/** Entry n takes the schema from version n to n + 1. */
export const MIGRATIONS: readonly string[] = [...RELEASED_MIGRATIONS, NEXT_MIGRATION];

/** Returns the file's version, after refusing one that this release cannot use. */
export function checkVersion(db: Db, migrations = MIGRATIONS): number {
  const version = db.value<number>('PRAGMA user_version') ?? 0;
  if (
    db.value('SELECT count(*) FROM sqlite_schema') !== 0 &&
    db.value('PRAGMA application_id') !== APPLICATION_ID
  ) {
    throw new UsageError(`${db.path} is some other program's database. Choose another state folder.`);
  }
  if (version > migrations.length) {
    throw new UsageError(
      `${db.path} was written by a newer Waymark (state version ${version}; this one knows ${migrations.length}). Upgrade Waymark.`,
    );
  }
  return version;
}

/** All steps or none. */
export function migrate(db: Db, migrations = MIGRATIONS): void {
  const version = checkVersion(db, migrations);
  if (version === migrations.length) return;
  db.transaction(() => {
    for (const step of migrations.slice(version)) db.exec(step);
    db.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
  });
}
