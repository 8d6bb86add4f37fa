// The evidence that pages give about one another: the wiki's use of words, piped links, and near titles.
import type { IndexedPage, LabelUse, NearTitle, WordCounts } from '../model/index.js';
import { fnv } from '../text/fnv.js';
import { type Db, json, LIST, type Value } from './database.js';
import { closedUp } from './digest-codec.js';
import { packWords, unpackWords } from './words-codec.js';

/** A piped link's id is its page's id times this, plus its number, so that a page's links are one range. */
const LINKS_PER_PAGE = 4096;
/** The stem under which every article counts itself. */
const ARTICLES = '';

/** A label that this many links use, such as "here", is too costly to fetch for every page that one of them goes to. */
export const CROWDED_LABEL = 500;

const PIPED_INDEXES = `
  CREATE INDEX piped_target ON piped (target_hash);
  CREATE INDEX piped_section ON piped (target, anchor) WHERE anchor IS NOT NULL;
  CREATE INDEX piped_key ON piped (key) WHERE key IS NOT NULL;
`;

export const EVIDENCE_TABLES = `
  CREATE TABLE words (
    stem TEXT PRIMARY KEY, titles INTEGER NOT NULL, headings INTEGER NOT NULL, openers INTEGER NOT NULL
  ) WITHOUT ROWID;
  CREATE TABLE page_words (page INTEGER PRIMARY KEY, words TEXT NOT NULL);
  CREATE TABLE piped (
    id INTEGER PRIMARY KEY, target TEXT NOT NULL, target_hash INTEGER NOT NULL, anchor TEXT, label TEXT, odd_key TEXT,
    key TEXT AS (coalesce(odd_key, lower(replace(label, ' ', ''))))
  );
  ${PIPED_INDEXES}
  CREATE TABLE near_titles (
    target TEXT NOT NULL, title TEXT NOT NULL, key TEXT NOT NULL, likeness REAL NOT NULL, lead REAL NOT NULL,
    PRIMARY KEY (target, title)
  ) WITHOUT ROWID;
`;

export const PIPED_COLUMNS = 6;
export const pipedId = (page: number, number: number): number => page * LINKS_PER_PAGE + number;

/** Indexing a hash spares a second copy of each target. Titles can share one, so queries compare them too. */
const GOES_TO = `target_hash IN ${LIST} AND +target IN ${LIST}`;
const goesTo = (targets: string[]) => [json(targets.map((target) => fnv(target))), json(targets)];

/** Whether the column `key` derives this key by itself. SQLite's `lower` knows only ASCII. */
const isPlainKey = (key: string | null, label: string | null) =>
  label !== null && !/[^ -~]/.test(label) && key === closedUp(label);

/** `stems` is not stored. It has each page's stems spelt out, for counting. */
type EvidenceRows = Record<'words' | 'stems' | 'piped', Value[]>;

/** The pages' contributions as flat rows. No database is needed, so any thread can make them. */
export function evidenceRows(pages: IndexedPage[]): EvidenceRows {
  const { words, stems, piped }: EvidenceRows = { words: [], stems: [], piped: [] };
  for (const { id, title, digest, contribution } of pages) {
    if (!contribution) continue;
    words.push(id, packWords(contribution.words, title, digest.anchors));
    stems.push(contribution.words.map((list) => list.join(' ')).join('|'));
    for (const [number, { target, anchor, label, key }] of contribution.links.entries())
      piped.push(
        pipedId(id, number),
        target,
        fnv(target),
        anchor,
        label,
        isPlainKey(key, label) ? null : key,
      );
  }
  return { words, stems, piped };
}

/** Changes to the counts of words, gathered so that each stem is written once. */
export class WordTally {
  readonly counts = new Map<string, WordCounts>();

  /** `words` is one of the `stems` that `evidenceRows` gives. */
  add(words: string, step: 1 | -1): void {
    this.addStems(
      words.split('|').map((stems) => (stems === '' ? [] : stems.split(' '))),
      step,
    );
  }

  /** The lists are those of one page's contribution. */
  addStems(lists: string[][], step: 1 | -1): void {
    this.of(ARTICLES)[0] += step;
    for (let place = 0; place < lists.length; place++)
      for (const stem of lists[place] as string[]) this.of(stem)[place as 0] += step;
  }

  private of(stem: string): WordCounts {
    let counts = this.counts.get(stem);
    if (!counts) {
      counts = [0, 0, 0];
      this.counts.set(stem, counts);
    }
    return counts;
  }
}

const LABEL_USES = `SELECT json_object('label', label, 'key', key, 'target', target, 'anchor', anchor, 'pages', count(*)) FROM piped`;
const NEAR_TITLES = `SELECT json_object('title', title, 'key', key, 'target', target, 'likeness', likeness, 'lead', lead) FROM near_titles`;

export class EvidenceIndex {
  constructor(private readonly db: Db) {}

  /** Takes out what these pages contributed. They must still be in `pages`. */
  remove(ids: number[]): void {
    if (ids.length === 0) return;
    const tally = new WordTally();
    const contributed = this.wordsOf(ids);
    if (contributed.length === 0) return;
    for (const words of contributed) tally.addStems(words, -1);
    this.count(tally);
    this.db.run(`DELETE FROM page_words WHERE page IN ${LIST}`, json(ids));
    this.db.run(
      `DELETE FROM piped WHERE id IN (SELECT piped.id FROM json_each(?) CROSS JOIN piped
       ON piped.id BETWEEN value * ${LINKS_PER_PAGE} AND value * ${LINKS_PER_PAGE} + ${LINKS_PER_PAGE - 1})`,
      json(ids),
    );
  }

  /** With a `tally`, the caller counts the words later. */
  add({ words, stems, piped }: EvidenceRows, tally?: WordTally): void {
    this.db.insert('INTO page_words', 2, words);
    this.db.insert('INTO piped', PIPED_COLUMNS, piped);
    const counted = tally ?? new WordTally();
    for (const ofPage of stems) counted.add(ofPage as string, 1);
    if (!tally) this.count(counted);
  }

  /** Writes the tally, and empties it. */
  count({ counts }: WordTally): void {
    if (counts.size === 0) return;
    this.db.run(
      `INSERT INTO words SELECT value->>0, value->>1, value->>2, value->>3 FROM json_each(?) WHERE true ORDER BY 1
       ON CONFLICT DO UPDATE SET titles = titles + excluded.titles, headings = headings + excluded.headings,
       openers = openers + excluded.openers`,
      json(Array.from(counts, ([stem, [titles, headings, openers]]) => [stem, titles, headings, openers])),
    );
    counts.clear();
  }

  clear(): void {
    this.db.exec('DELETE FROM words; DELETE FROM page_words; DELETE FROM piped; DELETE FROM near_titles');
  }

  /** Translated copies and pages that Waymark made do not count. */
  articles(): number {
    return this.wordCounts([ARTICLES]).get(ARTICLES)?.[0] ?? 0;
  }

  /** For a temporary index, which holds too few pages to count them. */
  assumeArticles(count: number): void {
    this.db.run('INSERT OR REPLACE INTO words VALUES (?, ?, 0, 0)', ARTICLES, count);
  }

  wordCounts(stems: string[]): Map<string, WordCounts> {
    const sql = `SELECT json_array(stem, json_array(titles, headings, openers)) FROM words WHERE stem IN ${LIST}`;
    return new Map(this.db.objects(sql, json(stems)));
  }

  /** The uses of labels that have one of these keys, or that may be a name of one of these pages. */
  labelUses(keys: string[], targets: string[]): LabelUse[] {
    return this.db.objects(
      `${LABEL_USES} WHERE key IN ${LIST} GROUP BY key, label, target, anchor`,
      json([...keys, ...this.labelKeysFor(targets)]),
    );
  }

  /** How many other pages link to each section of these pages. */
  sectionLinks(targets: string[]): [target: string, anchor: string, pages: number][] {
    return this.db.objects(
      `SELECT json_array(target, anchor, count(DISTINCT (id - (id & ${LINKS_PER_PAGE - 1})))) FROM piped
       WHERE target IN ${LIST} AND anchor IS NOT NULL GROUP BY target, anchor`,
      json(targets),
    );
  }

  nearTitles(targets: string[]): NearTitle[] {
    return this.db.objects(`${NEAR_TITLES} WHERE target IN ${LIST}`, json(targets));
  }

  setNearTitles(nearTitles: NearTitle[]): void {
    const values = nearTitles.flatMap(({ target, title, key, likeness, lead }) => [
      target,
      title,
      key,
      likeness,
      lead,
    ]);
    this.db.transaction(() => {
      this.db.exec('DELETE FROM near_titles');
      this.db.insert('INTO near_titles', 5, values);
    });
  }

  /** Copies what `stored` knows around a page that this index already has, perhaps as a draft. */
  borrow(
    stored: EvidenceIndex,
    { id, title }: IndexedPage,
    keys: string[],
    rivals: string[],
    stems: string[],
  ): void {
    const rows = stored.db.objects<Value[]>(
      `SELECT json_array(id, target, target_hash, anchor, label, odd_key) FROM piped WHERE id - (id & ${LINKS_PER_PAGE - 1}) != ?
       AND (${GOES_TO} OR key IN ${LIST})`,
      ...[
        id * LINKS_PER_PAGE,
        ...goesTo([title, ...rivals]),
        json([...keys, ...stored.labelKeysFor([title])]),
      ],
    );
    this.db.insert('OR IGNORE INTO piped', PIPED_COLUMNS, rows.flat());
    const tally = new WordTally();
    for (const [stem, counts] of stored.wordCounts([ARTICLES, ...stems])) tally.counts.set(stem, counts);
    for (const words of stored.wordsOf([id])) tally.addStems(words, -1);
    this.count(tally);
    this.setNearTitles(stored.nearTitles([title]));
  }

  /**
   * For filling a throwaway state: building an index at the end is quicker than adding to it row by row, and packs it
   * tighter. Returns the function that builds them.
   */
  deferIndexes(): () => void {
    this.db.exec('DROP INDEX piped_target; DROP INDEX piped_section; DROP INDEX piped_key');
    return () => this.db.exec(PIPED_INDEXES);
  }

  private wordsOf(ids: number[]): string[][][] {
    const sql = `SELECT json_array(words, title, digest->2) FROM page_words JOIN pages ON id = page WHERE page IN ${LIST}`;
    return this.db.objects<Parameters<typeof unpackWords>>(sql, json(ids)).map((row) => unpackWords(...row));
  }

  /** The keys of the labels that links give to these pages. A crowded one counts only if most of its links go to one. */
  private labelKeysFor(targets: string[]): string[] {
    if (targets.length === 0) return [];
    const labels = this.db.objects<[key: string, links: number, isCrowded: 0 | 1]>(
      `SELECT json_array(key, max(links), (SELECT 1 FROM piped WHERE piped.key = own.key LIMIT 1 OFFSET ${CROWDED_LABEL - 1}) IS 1)
       FROM (SELECT key, count(*) AS links FROM piped INDEXED BY piped_target
             WHERE ${GOES_TO} AND label IS NOT NULL GROUP BY target, key) AS own GROUP BY key`,
      ...goesTo(targets),
    );
    const hasLinks = (key: string, count: number) =>
      this.db.value('SELECT 1 FROM piped WHERE key = ? LIMIT 1 OFFSET ?', key, count - 1) === 1;
    return labels
      .filter(([key, links, isCrowded]) => !isCrowded || !hasLinks(key, 2 * links))
      .map(([key]) => key);
  }
}
