// The evidence that pages give about one another: the wiki's use of words, piped links, and near titles.
import type { IndexedPage, LabelUse, NearTitle, WordCounts } from '../model/index.js';
import { fnv } from '../text/fnv.js';
import { type Db, json, LIST, type Value } from './database.js';
import { closedUp } from './digest-codec.js';
import { TitleScripts } from './scripts.js';
import { packWords, unpackWords } from './words-codec.js';

/** A piped link's id is its page's id times this, plus its number, so that a page's links are one range. */
const LINKS_PER_PAGE = 4096;
const PAGE_START = `id - (id & ${LINKS_PER_PAGE - 1})`;
/** The stem under which every article counts itself. */
const ARTICLES = '';

/**
 * What a save reads must not grow with the wiki. So a label or a section that more links than this use, such as "here",
 * is judged by a sample of this size, whose shares are within four points of the whole's in 19 cases of 20.
 */
export const MOST_LINKS_READ = 600;
/** Of one page's different labels, and of its linked sections. */
const MOST_PER_TARGET = 2000;

/**
 * Shuffles the linking pages, so that the first links in this order are a sample of old and new pages alike. It must
 * stay equal to the expression in the index `piped_key`, or SQLite does not use that index.
 */
const SHUFFLED = `id / ${LINKS_PER_PAGE} * 20261 % 32749`;

export const PIPED_COLUMNS = 6;
export const pipedId = (page: number, number: number): number => page * LINKS_PER_PAGE + number;

/**
 * For each target in the parameter, as rows of `title` and `found`: the different keys or anchors of the links to it.
 * It steps through the index from one to the next, over however many links lie between.
 */
const differentAt = (column: 'key' | 'anchor', goesThere: string) => `(
  WITH RECURSIVE steps (title, hash, found, count) AS (
    SELECT value->>0, value->>1, '', 0 FROM json_each(?)
    UNION ALL
    SELECT title, hash, (SELECT ${column} FROM piped WHERE ${goesThere} AND ${column} > found ORDER BY ${column} LIMIT 1), count + 1
    FROM steps WHERE found IS NOT NULL AND count < ${MOST_PER_TARGET}
  ) SELECT title, found FROM steps WHERE found > '')`;
const targetRows = (targets: string[]) => json(targets.map((target) => [target, fnv(target)]));

/** Indexing a hash spares a second copy of each target. Titles can share one, so this compares them too. */
const LABEL_KEYS = differentAt('key', 'target_hash = hash AND +target = title');
const LINKED_SECTIONS = differentAt('anchor', 'target = title');

/** The ids of the links that are read for the key `value`, and for a row of `LINKED_SECTIONS`. */
const linksWithKey = (condition = 'true') =>
  `(SELECT id FROM piped WHERE key = value AND ${condition} ORDER BY ${SHUFFLED} LIMIT ${MOST_LINKS_READ})`;
const linksToSection = (condition = 'true') =>
  `(SELECT id FROM piped WHERE target = title AND anchor = found AND ${condition} LIMIT ${MOST_LINKS_READ})`;

/** Whether the column `key` derives this key by itself. SQLite's `lower` knows only ASCII. */
const isPlainKey = (key: string | null, label: string | null) =>
  label !== null && !/[^ -~]/.test(label) && key === closedUp(label);

/** `stems` is not stored. It has each page's stems spelt out, for counting. */
type EvidenceRows = Record<'words' | 'stems' | 'piped' | 'scripts', Value[]>;

/** The pages' contributions as flat rows. No database is needed, so any thread can make them. */
export function evidenceRows(pages: IndexedPage[]): EvidenceRows {
  const { words, stems, piped, scripts }: EvidenceRows = { words: [], stems: [], piped: [], scripts: [] };
  for (const { id, title, digest, contribution } of pages) {
    if (!contribution) continue;
    words.push(id, packWords(contribution.words, title, digest.anchors));
    stems.push(contribution.words.map((list) => list.join(' ')).join('|'));
    for (const pair of contribution.scripts ?? []) scripts.push(...pair);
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
  return { words, stems, piped, scripts };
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

const NEAR_TITLES = `SELECT json_object('title', title, 'key', key, 'target', target, 'likeness', likeness, 'lead', lead) FROM near_titles`;

export class EvidenceIndex {
  private readonly scripts: TitleScripts;

  constructor(private readonly db: Db) {
    this.scripts = new TitleScripts(db);
  }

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
  add({ words, stems, piped, scripts }: EvidenceRows, tally?: WordTally): void {
    this.db.insert('INTO page_words', 2, words);
    this.db.insert('INTO piped', PIPED_COLUMNS, piped);
    this.scripts.add(scripts);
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
    this.db.exec(
      'DELETE FROM words; DELETE FROM page_words; DELETE FROM piped; DELETE FROM near_titles; DELETE FROM title_scripts',
    );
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
    const uses = this.db.objects<LabelUse>(
      `SELECT json_object('label', label, 'key', used.key, 'target', target, 'anchor', anchor, 'pages', count(*))
       FROM json_each(?) CROSS JOIN piped AS used ON used.id IN ${linksWithKey()} GROUP BY used.key, label, target, anchor`,
      json(this.labelKeys(keys, targets)),
    );
    const articles = this.scripts.articlesFor(uses.map(({ target }) => target));
    for (const use of uses) use.target = articles.get(use.target) ?? use.target;
    return uses;
  }

  /** How many other pages link to each section of these pages, up to `MOST_LINKS_READ` for each script that they write. */
  sectionLinks(targets: string[]): [target: string, anchor: string, pages: number][] {
    const articles = this.scripts.spellingsOf(targets);
    const rows = this.db.objects<[string, string, number]>(
      `SELECT json_array(title, found, (SELECT count(DISTINCT ${PAGE_START}) FROM ${linksToSection()})) FROM ${LINKED_SECTIONS}`,
      targetRows([...targets, ...articles.keys()]),
    );
    return rows.map(([target, anchor, pages]) => [articles.get(target) ?? target, anchor, pages]);
  }

  /** For each link that another article has to this section, that article's title. */
  linkers(page: string, anchor: string): string[] {
    return this.db.objects(
      `SELECT json_quote(title) FROM piped JOIN pages ON pages.id = piped.id / ${LINKS_PER_PAGE}
       WHERE target = ? AND anchor = ? ORDER BY title`,
      page,
      anchor,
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

  /** Copies what `stored` knows around a page that this index already has, perhaps as a draft. Links to sections of `others` come too. */
  borrow(
    stored: EvidenceIndex,
    { id, title }: IndexedPage,
    keys: string[],
    others: string[],
    stems: string[],
  ): void {
    const ofOthers = `${PAGE_START} != ?`;
    const rows = stored.db.objects<Value[]>(
      `SELECT json_array(id, target, target_hash, anchor, label, odd_key) FROM piped WHERE id IN (
         SELECT used.id FROM json_each(?) CROSS JOIN piped AS used ON used.id IN ${linksWithKey(ofOthers)}
         UNION ALL SELECT used.id FROM ${LINKED_SECTIONS} CROSS JOIN piped AS used ON used.id IN ${linksToSection(ofOthers)}
       )`,
      ...[
        json(stored.labelKeys(keys, [title])),
        pipedId(id, 0),
        targetRows([title, ...others, ...stored.scripts.spellingsOf([title, ...others]).keys()]),
        pipedId(id, 0),
      ],
    );
    this.db.insert('OR IGNORE INTO piped', PIPED_COLUMNS, rows.flat());
    this.scripts.borrow(
      stored.scripts,
      rows.map(([, target]) => target as string),
    );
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
    const indexes = this.db.all<{ name: string; sql: string }>(
      "SELECT name, sql FROM sqlite_schema WHERE type = 'index' AND tbl_name = 'piped'",
    );
    for (const { name } of indexes) this.db.exec(`DROP INDEX ${name}`);
    return () => this.db.exec(indexes.map(({ sql }) => sql).join(';'));
  }

  private wordsOf(ids: number[]): string[][][] {
    const sql = `SELECT json_array(words, title, digest->2) FROM page_words JOIN pages ON id = page WHERE page IN ${LIST}`;
    return this.db.objects<Parameters<typeof unpackWords>>(sql, json(ids)).map((row) => unpackWords(...row));
  }

  /** Those of `keys` that some label has, and the keys of the labels that links give to `targets`. */
  private labelKeys(keys: string[], targets: string[]): string[] {
    return this.db.objects(
      `SELECT json_quote(value) FROM json_each(?) WHERE EXISTS (SELECT 1 FROM piped WHERE key = value)
       UNION SELECT json_quote(found) FROM ${LABEL_KEYS}`,
      json(keys),
      targetRows([...targets, ...this.scripts.spellingsOf(targets).keys()]),
    );
  }
}
