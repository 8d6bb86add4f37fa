import { UsageError } from '../errors.js';
import { UNDONE_REMOVALS } from './barred.js';
import type { Db } from './database.js';
import { DECISION_TABLES } from './decisions.js';
import { EVIDENCE_TABLES, SAMPLED_LINKS } from './evidence.js';
import { LINK_WRITERS } from './links.js';
import { PURGE_TABLES } from './purges.js';
import { JOBS_SINCE } from './queue.js';
import { TITLE_SCRIPTS } from './scripts.js';
import { LOOSE_KEYS } from './sections.js';

/** "Wymk". Tells a state file from any other SQLite database. */
const APPLICATION_ID = 0x57796d6b;

/** Entry n takes the schema from version n to n + 1. Released entries never change; add one. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

  CREATE TABLE pages (
    id INTEGER PRIMARY KEY, title TEXT NOT NULL UNIQUE, revision INTEGER NOT NULL, time INTEGER NOT NULL,
    size INTEGER NOT NULL, progress TEXT NOT NULL, reread INTEGER NOT NULL, redirect INTEGER NOT NULL,
    lost TEXT NOT NULL, digest TEXT NOT NULL
  );
  CREATE INDEX pages_with_templates ON pages (id) WHERE reread > 1;
  CREATE TABLE claims (
    key TEXT NOT NULL, rank INTEGER NOT NULL, page INTEGER NOT NULL, PRIMARY KEY (key, rank, page)
  ) WITHOUT ROWID;
  CREATE TABLE links (
    key TEXT NOT NULL, title TEXT NOT NULL, revision INTEGER NOT NULL, page INTEGER NOT NULL,
    trusted_until INTEGER NOT NULL, PRIMARY KEY (key, title)
  ) WITHOUT ROWID;

  CREATE TABLE redirects (
    title TEXT PRIMARY KEY, key TEXT NOT NULL, section_key TEXT, page INTEGER, place TEXT NOT NULL,
    record TEXT NOT NULL
  );
  CREATE INDEX redirects_key ON redirects (key);
  CREATE INDEX redirects_section_key ON redirects (section_key);
  CREATE INDEX redirects_page ON redirects (page);
  CREATE INDEX redirects_place ON redirects (place);
  CREATE TABLE trails (redirect TEXT NOT NULL, via TEXT NOT NULL, PRIMARY KEY (redirect, via)) WITHOUT ROWID;
  CREATE INDEX trails_via ON trails (via);
  CREATE TABLE removals (
    title TEXT PRIMARY KEY, kind TEXT NOT NULL, log_id INTEGER NOT NULL, time INTEGER NOT NULL, destination TEXT
  ) WITHOUT ROWID;
  CREATE TABLE refusals (
    title TEXT PRIMARY KEY, reason TEXT NOT NULL, detail TEXT NOT NULL, time INTEGER NOT NULL
  ) WITHOUT ROWID;

  CREATE TABLE seen_changes (id INTEGER PRIMARY KEY, time INTEGER NOT NULL);
  CREATE INDEX seen_changes_time ON seen_changes (time);
  CREATE TABLE queue (
    id INTEGER PRIMARY KEY, kind TEXT NOT NULL, subject TEXT NOT NULL, editor TEXT, due INTEGER NOT NULL,
    waiting TEXT, version INTEGER NOT NULL DEFAULT 0, UNIQUE (kind, subject)
  );
  CREATE INDEX queue_due ON queue (kind, due);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT, command TEXT NOT NULL, started INTEGER NOT NULL, ended INTEGER, outcome TEXT
  );
  CREATE TABLE journal (
    id INTEGER PRIMARY KEY AUTOINCREMENT, run INTEGER NOT NULL, time INTEGER NOT NULL, kind TEXT NOT NULL,
    title TEXT NOT NULL, source TEXT NOT NULL, editor TEXT, status TEXT NOT NULL, page INTEGER, revision INTEGER,
    error TEXT, write TEXT NOT NULL
  );
  CREATE INDEX journal_run ON journal (run);
  CREATE INDEX journal_time ON journal (time);
  CREATE INDEX journal_title ON journal (title);
  CREATE INDEX journal_pending ON journal (id) WHERE status = 'pending';
  `,
  DECISION_TABLES + UNDONE_REMOVALS + EVIDENCE_TABLES,
  LOOSE_KEYS + LINK_WRITERS + JOBS_SINCE + PURGE_TABLES + SAMPLED_LINKS + TITLE_SCRIPTS,
];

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
