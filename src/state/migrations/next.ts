/** The migration to version 4, as literal SQL. At the release it moves to `released.ts`. */
export const NEXT_MIGRATION = `
  ALTER TABLE decisions ADD COLUMN editor TEXT;
  DROP TABLE loose_keys;
  CREATE TABLE entries (
    id INTEGER PRIMARY KEY, page INTEGER NOT NULL, anchor TEXT, heading TEXT, up INTEGER NOT NULL, length INTEGER NOT NULL
  );
  CREATE TABLE entry_pages (
    page INTEGER PRIMARY KEY, first INTEGER NOT NULL, last INTEGER NOT NULL, first_words BLOB NOT NULL
  );
  CREATE VIRTUAL TABLE entry_terms USING fts5(
    terms, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '^=~+#'"
  );
  CREATE TABLE name_words (word TEXT PRIMARY KEY, term TEXT) WITHOUT ROWID;
  CREATE TABLE link_counts (hash TEXT PRIMARY KEY, count INTEGER NOT NULL) WITHOUT ROWID;
  ALTER TABLE queue ADD COLUMN cause TEXT;
  ALTER TABLE queue ADD COLUMN source TEXT;
`;
