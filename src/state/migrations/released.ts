// The migrations that users have already run. Never change their SQL: a change of schema goes in `next.ts`.

const VERSION_1 = `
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
`;

const VERSION_2 = `
  CREATE TABLE decisions (
    name TEXT PRIMARY KEY, key TEXT NOT NULL, verdict TEXT NOT NULL, target TEXT, anchor TEXT
  ) WITHOUT ROWID;
  CREATE INDEX decisions_key ON decisions (key);
  CREATE INDEX decisions_target ON decisions (target);
  CREATE TABLE decision_pages (title TEXT PRIMARY KEY, revision INTEGER NOT NULL, text TEXT NOT NULL);
  CREATE TABLE decisions_waiting (due INTEGER NOT NULL, change TEXT NOT NULL);
  CREATE INDEX decisions_waiting_due ON decisions_waiting (due);
  CREATE TABLE decisions_read (fingerprint TEXT NOT NULL, unreadable TEXT NOT NULL);

  -- Version 1 took an undo's deletion for a person's, so the logs are read again. It also used a refusal to bar a
  -- retired redirect whose creation was undone.
  DELETE FROM meta WHERE name = 'logsReadAt' AND EXISTS (SELECT 1 FROM removals WHERE kind = 'deleted');
  UPDATE removals SET kind = 'undone'
    WHERE kind = 'retired' AND title IN (SELECT title FROM refusals WHERE detail = 'Its creation was undone.');
  DELETE FROM refusals WHERE detail = 'Its creation was undone.' AND title IN (SELECT title FROM removals);

  CREATE TABLE words (
    stem TEXT PRIMARY KEY, titles INTEGER NOT NULL, headings INTEGER NOT NULL, openers INTEGER NOT NULL
  ) WITHOUT ROWID;
  CREATE TABLE page_words (page INTEGER PRIMARY KEY, words TEXT NOT NULL);
  CREATE TABLE piped (
    id INTEGER PRIMARY KEY, target TEXT NOT NULL, target_hash INTEGER NOT NULL, anchor TEXT, label TEXT, odd_key TEXT,
    key TEXT AS (coalesce(odd_key, lower(replace(label, ' ', ''))))
  );
  CREATE INDEX piped_target ON piped (target_hash);
  CREATE INDEX piped_section ON piped (target, anchor) WHERE anchor IS NOT NULL;
  CREATE INDEX piped_key ON piped (key) WHERE key IS NOT NULL;
  CREATE TABLE near_titles (
    target TEXT NOT NULL, title TEXT NOT NULL, key TEXT NOT NULL, likeness REAL NOT NULL, lead REAL NOT NULL,
    PRIMARY KEY (target, title)
  ) WITHOUT ROWID;
`;

const VERSION_3 = `
  -- Generic headings and the parts of headings are in no contest, so claims lacks them. But a person may choose one.
  CREATE TABLE loose_keys (
    key TEXT NOT NULL, rank INTEGER NOT NULL, page INTEGER NOT NULL, anchor TEXT NOT NULL,
    PRIMARY KEY (key, rank, page, anchor)
  ) WITHOUT ROWID;
  CREATE INDEX loose_keys_page ON loose_keys (page);

  CREATE TABLE link_writers (
    title TEXT NOT NULL, user TEXT NOT NULL, page TEXT NOT NULL, time INTEGER NOT NULL, PRIMARY KEY (title, user, page)
  ) WITHOUT ROWID;
  CREATE INDEX link_writers_time ON link_writers (time);

  ALTER TABLE queue ADD COLUMN since INTEGER;

  CREATE TABLE purges (
    kind TEXT NOT NULL, title TEXT NOT NULL, changed INTEGER, revision INTEGER NOT NULL DEFAULT 0, due INTEGER,
    retried INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (kind, title)
  ) WITHOUT ROWID;
  CREATE INDEX purges_order ON purges (kind, changed, revision);
  CREATE TABLE purges_sent (time INTEGER NOT NULL);
  -- A trigger sees every creation and deletion, also those that are only confirmed after a crash.
  CREATE TRIGGER purge_after_write AFTER UPDATE OF status ON journal
    WHEN new.status = 'done' AND new.kind != 'update'
    BEGIN INSERT OR REPLACE INTO purges (kind, title) VALUES ('name', new.title); END;

  DROP INDEX piped_target;
  DROP INDEX piped_key;
  CREATE INDEX piped_target ON piped (target_hash, key) WHERE key IS NOT NULL;
  CREATE INDEX piped_key ON piped (key, id / 4096 * 20261 % 32749) WHERE key IS NOT NULL;

  -- The titles of articles and the targets of piped links, each with what its spellings in two scripts have in common.
  CREATE TABLE title_scripts (title TEXT PRIMARY KEY, common TEXT NOT NULL) WITHOUT ROWID;
  CREATE INDEX title_scripts_common ON title_scripts (common);
`;

export const RELEASED_MIGRATIONS = [VERSION_1, VERSION_2, VERSION_3];
