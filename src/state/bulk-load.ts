// Adds pages that the index does not have yet. Claims and links are gathered unsorted and filed in key
// order at the end, since filing them as they come would touch a random disk page for each.
import { type Db, json, LIST, type Value } from './database.js';
import { type EvidenceIndex, WordTally } from './evidence.js';
import { FOR_GOOD } from './links.js';
import { CLAIM_COLUMNS, PAGE_COLUMNS, type PageRows, renumbered } from './rows.js';
import type { TextIndex } from './text-index.js';

/** A page of any namespace, and the titles that it links to. Only an article has its `id` here. */
export type PageLinks = [title: string, revision: number, time: number, links: string[], id: number | null];

export interface BulkRows {
  pages: PageRows[];
  /** `PageLinks[]`, as JSON. */
  links: string;
}

/** Each commit rewrites much of the title index, so commits are rare. */
const BATCHES_PER_COMMIT = 500;
const MOST_WORDS_HELD = 200_000;
/** Far below the ids that the dump's reader gives to pages without one. */
const FIRST_SPARE_ID = -(2 ** 39);

export class BulkLoad {
  private batches = 0;
  private spareId = FIRST_SPARE_ID;
  private anyRepeat = false;
  private readonly tally = new WordTally();
  /** An index that has pages already is compared with the wiki next, so its pages stay as they are. */
  private readonly keepsStored: boolean;

  constructor(
    private readonly db: Db,
    private readonly evidence: EvidenceIndex,
    private readonly text: TextIndex,
  ) {
    this.keepsStored = db.value('SELECT 1 FROM pages LIMIT 1') === 1;
    db.exec(
      `PRAGMA cache_size = -16384;
       CREATE TEMP TABLE new_claims (key TEXT, rank INTEGER, page INTEGER);
       CREATE TEMP TABLE link_lists (list TEXT);
       CREATE TEMP TABLE new_links (key TEXT, title TEXT, page INTEGER);
       CREATE TEMP TABLE replaced (page INTEGER PRIMARY KEY, last_claim INTEGER);
       CREATE TEMP TABLE newest (title TEXT PRIMARY KEY, revision INTEGER, time INTEGER) WITHOUT ROWID`,
    );
  }

  add({ pages, links }: BulkRows): void {
    const { db } = this;
    if (this.batches++ % BATCHES_PER_COMMIT === 0) {
      db.commit();
      db.exec('BEGIN IMMEDIATE');
    }
    if (this.areNew(pages)) this.insert(pages);
    else for (const rows of pages) this.addRepeat(rows);
    if (this.tally.counts.size > MOST_WORDS_HELD) this.evidence.count(this.tally);
    db.run('INSERT INTO link_lists VALUES (?)', links);
  }

  /** Whether this is the version of the page that was kept. Only a dump that repeats a title has others. */
  isNewest(title: string, revision: number, time: number): boolean {
    if (!this.anyRepeat) return true;
    const sql = 'SELECT revision = ? AND time = ? FROM newest WHERE title = ?';
    return this.db.value(sql, revision, time, title) !== 0;
  }

  fileClaims(): void {
    this.db.commit();
    this.db.transaction(() => {
      this.evidence.count(this.tally);
      this.text.compact();
      this.file(
        'claims',
        `SELECT * FROM new_claims
         WHERE ${this.anyRepeat ? 'rowid > coalesce((SELECT last_claim FROM replaced WHERE replaced.page = new_claims.page), 0)' : 'true'}
         ORDER BY 1, 2, 3`,
      );
    });
  }

  /** The lists given to `add`. Which of their links are red shows only once all pages are in. */
  *linkLists(): Generator<string> {
    for (let row = 1; row <= this.batches; row++) {
      const list = this.db.value<string>('SELECT list FROM link_lists WHERE rowid = ?', row) ?? '[]';
      yield this.anyRepeat
        ? json(
            (JSON.parse(list) as PageLinks[]).filter(([title, revision, time]) =>
              this.isNewest(title, revision, time),
            ),
          )
        : list;
    }
  }

  /** Key, title and the linking article's id, then the same for the next. */
  addRedLinks(links: Value[]): void {
    this.db.insert('INTO new_links', 3, links);
  }

  /** With no wiki to ask, they are believed for good. */
  fileLinks(live: boolean): void {
    this.file(
      'links',
      `SELECT key, title, 0, coalesce(min(page), 0), ${live ? 0 : FOR_GOOD} FROM new_links GROUP BY 1, 2 ORDER BY 1, 2`,
    );
  }

  /**
   * Even sorted rows leave an eighth of each disk page empty, while SQLite fills them when it copies a whole table
   * into an empty one that is declared alike.
   */
  private file(table: 'claims' | 'links', rows: string): void {
    const declaration = this.db.value<string>('SELECT sql FROM sqlite_schema WHERE name = ?', table) ?? '';
    this.db.exec(
      `CREATE TEMP TABLE sorted ${declaration.slice(declaration.indexOf('('))};
       INSERT OR IGNORE INTO sorted ${rows};
       INSERT OR IGNORE INTO ${table} SELECT * FROM sorted;
       DROP TABLE sorted`,
    );
  }

  private areNew(pages: PageRows[]): boolean {
    const [ids, titles] = [
      new Set(pages.map(({ page }) => page[0])),
      new Set(pages.map(({ page }) => page[1])),
    ];
    const sql = `SELECT 1 FROM pages WHERE id IN ${LIST} OR title IN ${LIST} LIMIT 1`;
    return (
      ids.size + titles.size === 2 * pages.length &&
      this.db.value(sql, json([...ids]), json([...titles])) === undefined
    );
  }

  private insert(pages: PageRows[]): void {
    const all = (part: Exclude<keyof PageRows, 'text'>) =>
      ([] as Value[]).concat(...pages.map((rows) => rows[part]));
    this.db.insert('INTO pages', PAGE_COLUMNS, all('page'));
    this.db.insert('INTO new_claims', CLAIM_COLUMNS, all('claims'));
    this.text.add(pages.flatMap(({ page, text }) => (text ? [[page[0] as number, text]] : [])));
    this.evidence.add(
      { words: all('words'), stems: all('stems'), piped: all('piped'), scripts: all('scripts') },
      this.tally,
    );
  }

  /** Of two pages with one title the newer stays. The date decides, since imported revisions have high ids. */
  private addRepeat(rows: PageRows): void {
    const { db } = this;
    const [id, title, revision, time] = rows.page as [number, string, number, number];
    const [stored] = db.all<{ id: number; revision: number; time: number }>(
      'SELECT id, revision, time FROM pages WHERE title = ?',
      title,
    );
    if (stored) {
      if (this.keepsStored) return;
      const isNewer = (time - stored.time || revision - stored.revision) >= 0;
      const newest = isNewer ? { revision, time } : stored;
      db.run('INSERT OR REPLACE INTO newest VALUES (?, ?, ?)', title, newest.revision, newest.time);
      this.anyRepeat = true;
      if (!isNewer) return;
      this.evidence.remove([stored.id]);
      this.text.remove([stored.id]);
      db.run('DELETE FROM pages WHERE id = ?', stored.id);
      db.run('INSERT OR REPLACE INTO replaced SELECT ?, coalesce(max(rowid), 0) FROM new_claims', stored.id);
    }
    // Two dumps that were joined can give one id to two titles.
    if (db.value('SELECT 1 FROM pages WHERE id = ?', id) === undefined) this.insert([rows]);
    else if (!this.keepsStored) this.insert([renumbered(rows, this.spareId--)]);
  }
}
