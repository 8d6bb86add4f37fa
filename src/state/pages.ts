// The index of main-namespace pages and their claims.
import { chunks } from '../collections.js';
import type { Claimant, IndexedPage, PlanProgress } from '../model/index.js';
import type { Listed } from '../wiki/listings.js';
import { type Db, json, LIST } from './database.js';
import { type PackedDigest, unpackDigest } from './digest-codec.js';
import { type EvidenceIndex, evidenceRows } from './evidence.js';
import { CLAIM_COLUMNS, claimRows, type Entries, PAGE_COLUMNS, pageRows, READ_AGAIN } from './rows.js';
import type { TextIndex } from './text-index.js';

type Row = [number, string, number, number, number, PlanProgress, IndexedPage['lost'], PackedDigest];

const SELECT = `SELECT printf('[%d,%s,%d,%d,%d,"%s",%s,%s]', id, json_quote(title), revision, time, size, progress, lost, digest) FROM pages`;
/** Enough to tell a winner from a tie, however many pages claim a key. */
const CLAIMANTS_PER_KEY = 8;

export interface Range {
  kind: 'articles' | 'redirects';
  prefix?: string;
  marked?: boolean;
}

const ARTICLES: Range = { kind: 'articles' };

const rangeValues = ({ kind, prefix = '' }: Range) => [Number(kind === 'redirects'), prefix];
const within = ({ marked }: Range) =>
  `redirect = ?1 AND title < ?2 || char(1114111)${marked ? ' AND EXISTS (SELECT 1 FROM marked WHERE marked.title = pages.title)' : ''}`;

export class PageIndex {
  constructor(
    private readonly db: Db,
    private readonly evidence: EvidenceIndex,
    private readonly text: TextIndex,
  ) {}

  byTitle(titles: string[]): IndexedPage[] {
    return this.select(`WHERE title IN ${LIST}`, json(titles));
  }

  byId(ids: number[]): IndexedPage[] {
    return this.select(`WHERE id IN ${LIST}`, json(ids));
  }

  /** The next titles in order. */
  titlesAfter(title: string, count: number, range: Range): string[] {
    // One lower bound, so that the index is entered there.
    const [relation, bound] = range.prefix && title === '' ? ['>=', range.prefix] : ['>', title];
    const sql = `SELECT json_quote(title) FROM pages WHERE title ${relation} ?3 AND ${within(range)} ORDER BY title LIMIT ?4`;
    return this.db.objects(sql, ...rangeValues(range), bound, count);
  }

  /** The titles of a range in order, `size` at a time. The index may change between two batches. */
  *titleBatches(size: number, range = ARTICLES): Generator<string[]> {
    const after = (title = '') => this.titlesAfter(title, size, range);
    for (let titles = after(); titles.length > 0; titles = after(titles.at(-1))) yield titles;
  }

  /** The same for pages. Without a range, these are all articles. */
  *batches(size: number, range = ARTICLES): Generator<IndexedPage[]> {
    for (const titles of this.titleBatches(size, range))
      yield this.select(`WHERE title IN ${LIST} ORDER BY title`, json(titles));
  }

  count(range: Range): number {
    return (
      this.db.value<number>(
        `SELECT count(*) FROM pages WHERE title >= ?2 AND ${within(range)}`,
        ...rangeValues(range),
      ) ?? 0
    );
  }

  /** Adds to the titles that a `marked` range holds, for as long as the state is open. */
  mark(titles: string[]): void {
    this.db.exec('CREATE TEMP TABLE IF NOT EXISTS marked (title TEXT PRIMARY KEY) WITHOUT ROWID');
    this.db.run('INSERT OR IGNORE INTO marked SELECT value FROM json_each(?)', json(titles));
  }

  unmark(titles: string[]): void {
    this.db.run(`DELETE FROM marked WHERE title IN ${LIST}`, json(titles));
  }

  /** The titles of the pages whose headings call this template. */
  callingInHeading(template: string): string[] {
    const sql = `SELECT json_quote(title) FROM pages
                 WHERE reread > ${READ_AGAIN.always} AND ? IN (SELECT value FROM json_each(digest, '$[4].templates'))`;
    return this.db.objects(sql, template);
  }

  newest(count: number): IndexedPage[] {
    return this.select('ORDER BY id DESC LIMIT ?', count);
  }

  existing(titles: string[]): Set<string> {
    const sql =
      'SELECT json_quote(value) FROM json_each(?) WHERE EXISTS (SELECT 1 FROM pages WHERE title = value)';
    return new Set(this.db.objects<string>(sql, json(titles)));
  }

  /** Those keys that a page other than the given one claims. Most have none, and this is cheap to ask. */
  contested(claims: [key: string, page: number][]): string[] {
    // An object, as SQLite reads its members faster than those of nested arrays. Keys may repeat in it.
    const members = claims.map(([key, page]) => `${json(key)}:${page}`);
    const sql = `SELECT json_quote(own.key) FROM json_each(?) AS own
                 WHERE EXISTS (SELECT 1 FROM claims WHERE claims.key = own.key AND page != own.value)`;
    return this.db.objects(sql, `{${members}}`);
  }

  claimants(keys: string[]): Map<string, Claimant[]> {
    const rows = this.db.objects<[string, Claimant[]]>(
      `SELECT json_array(value, (
         SELECT json_group_array(json_object('rank', rank, 'id', page, 'title', title)) FROM (
           SELECT rank, page, (SELECT title FROM pages WHERE pages.id = page) AS title FROM claims
           WHERE claims.key = value ORDER BY rank, page LIMIT ${CLAIMANTS_PER_KEY}
         ))) FROM json_each(?)`,
      json(keys),
    );
    return new Map(rows);
  }

  /** Takes `old` out and puts `fresh` in. Whatever shares an id or title with a fresh page must be in `old`. */
  replace(old: IndexedPage[], fresh: IndexedPage[], entries: Entries): void {
    this.db.transaction(() => {
      if (old.length > 0) {
        this.db.run(
          // Without the join, SQLite would match only the key, and scan all pages that share it.
          `DELETE FROM claims WHERE (key, rank, page) IN (SELECT claims.key, claims.rank, claims.page FROM json_each(?)
         CROSS JOIN claims ON claims.key = value->>0 AND claims.rank = value->>1 AND claims.page = value->>2)`,
          json([...chunks(claimRows(old, entries), CLAIM_COLUMNS)]),
        );
        const ids = old.map(({ id }) => id);
        this.evidence.remove(ids);
        this.text.remove(ids);
        this.db.run(`DELETE FROM pages WHERE id IN ${LIST}`, json(ids));
      }
      this.evidence.add(evidenceRows(fresh));
      this.db.insert('INTO pages', PAGE_COLUMNS, pageRows(fresh));
      this.db.insert('OR IGNORE INTO claims', CLAIM_COLUMNS, claimRows(fresh, entries));
    });
  }

  /** Does nothing to a page that has been indexed at another revision since. */
  setProgress(pages: IndexedPage[], progress: PlanProgress): void {
    this.db.run(
      'UPDATE pages SET progress = ? WHERE (id, revision) IN (SELECT value->>0, value->>1 FROM json_each(?))',
      progress,
      json(pages.filter((page) => page.progress !== progress).map(({ id, revision }) => [id, revision])),
    );
  }

  /** For when the rules have changed: every page must be read again. */
  invalidate(): void {
    this.evidence.clear();
    this.text.clear();
    this.db.exec(
      `DELETE FROM claims;
       UPDATE pages SET reread = ${READ_AGAIN.always}, progress = iif(progress = 'never', progress, 'stale')`,
    );
  }

  /** Starts a comparison with the wiki's own list of pages. */
  beginListing(): void {
    this.db.exec(
      'CREATE TEMP TABLE IF NOT EXISTS listed (id INTEGER PRIMARY KEY, size, changed); DELETE FROM listed',
    );
  }

  addListed(pages: Listed[]): void {
    this.db.run(
      `INSERT OR REPLACE INTO listed SELECT value->>0, value->>3, NOT EXISTS (
         SELECT 1 FROM pages WHERE pages.id = value->>0 AND title = value->>1 AND revision = value->>2
           AND size = value->>3 AND reread NOT BETWEEN ${READ_AGAIN.always} AND value->>4
       ) FROM json_each(?)`,
      json(pages.map(({ id, title, revision, size, touched }) => [id, title, revision, size, touched])),
    );
  }

  changedCount(): number {
    return this.db.value<number>('SELECT count(*) FROM listed WHERE changed') ?? 0;
  }

  changedAfter(id: number, count: number): [id: number, size: number][] {
    return this.db.objects(
      'SELECT json_array(id, size) FROM listed WHERE changed AND id > ? ORDER BY id LIMIT ?',
      id,
      count,
    );
  }

  unlistedAfter(id: number, count: number): IndexedPage[] {
    return this.select('WHERE id > ? AND id NOT IN (SELECT id FROM listed) ORDER BY id LIMIT ?', id, count);
  }

  private select(clauses: string, ...values: (string | number)[]): IndexedPage[] {
    return this.db
      .objects<Row>(`${SELECT} ${clauses}`, ...values)
      .map(([id, title, revision, time, size, progress, lost, digest]) => ({
        id,
        namespace: 0,
        title,
        revision,
        time,
        size,
        progress,
        lost,
        digest: unpackDigest(digest, title),
      }));
  }
}
