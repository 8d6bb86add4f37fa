// Adds pages that the index does not have yet. Claims and links are gathered unsorted and filed in key
// order at the end, since filing them as they come would touch a random disk page for each.
import { chunks } from '../collections.js';
import { type Db, json, type Value } from './database.js';
import { CLAIM_COLUMNS, PAGE_COLUMNS } from './rows.js';

export interface BulkRows {
  pages: Value[];
  claims: Value[];
  /** A JSON array of the titles that the pages link to. */
  links: string;
}

/** Each commit rewrites much of the title index, so commits are rare. */
const BATCHES_PER_COMMIT = 500;

export class BulkLoad {
  private batches = 0;

  constructor(private readonly db: Db) {
    db.exec(
      `PRAGMA cache_size = -32768;
       CREATE TEMP TABLE new_claims (key TEXT, rank INTEGER, page INTEGER);
       CREATE TEMP TABLE link_lists (list TEXT);
       CREATE TEMP TABLE new_links (key TEXT, title TEXT)`,
    );
  }

  add({ pages, claims, links }: BulkRows): void {
    const { db } = this;
    if (this.batches++ % BATCHES_PER_COMMIT === 0) {
      db.commit();
      db.exec('BEGIN IMMEDIATE');
    }
    const all = db.insert('OR IGNORE INTO pages', PAGE_COLUMNS, pages) * PAGE_COLUMNS === pages.length;
    db.insert('INTO new_claims', CLAIM_COLUMNS, all ? claims : this.claimsOfStored(pages, claims));
    db.run('INSERT INTO link_lists VALUES (?)', links);
  }

  fileClaims(): void {
    this.db.commit();
    this.db.run('INSERT OR IGNORE INTO claims SELECT * FROM new_claims ORDER BY 1, 2, 3');
  }

  /** The lists given to `add`. Which of their links are red shows only once all pages are in. */
  *linkLists(): Generator<string> {
    for (let row = 1; row <= this.batches; row++)
      yield this.db.value('SELECT list FROM link_lists WHERE rowid = ?', row) ?? '[]';
  }

  /** Key, title, key, title and so on. */
  addRedLinks(links: string[]): void {
    this.db.insert('INTO new_links', 2, links);
  }

  /** With no wiki to ask, they are believed for good. */
  fileLinks(): void {
    this.db.run(
      'INSERT OR IGNORE INTO links SELECT key, title, 0, 0, ? FROM new_links ORDER BY 1, 2',
      Number.MAX_SAFE_INTEGER,
    );
  }

  /** A page that the index has in another version keeps the claims of that. */
  private claimsOfStored(pages: Value[], claims: Value[]): Value[] {
    const versions = Array.from(chunks(pages, PAGE_COLUMNS), (row) => [row[0], row[1], row.at(-1)]);
    const stored = new Set<Value | undefined>(
      this.db.objects<number>(
        `SELECT pages.id FROM json_each(?) CROSS JOIN pages ON pages.id = value->>0 AND title = value->>1 AND digest = value->>2`,
        json(versions),
      ),
    );
    return [...chunks(claims, CLAIM_COLUMNS)].filter((row) => stored.has(row.at(-1))).flat();
  }
}
