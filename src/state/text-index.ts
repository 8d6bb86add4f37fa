// The finder's index. A page's entries have consecutive ids, and FTS5 lists the ids that have each term.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { distinct } from '../collections.js';
import { eachHash, hashOf } from '../model/link-hashes.js';
import type { Entry, NewEntry } from '../model/text-index.js';
import { fnv } from '../text/fnv.js';
import { type Db, json, LIST, type Value } from './database.js';

/** Entries that have all the terms of any one of these lists. */
export type AnyOf = string[][];

export type Span = [firstId: number, lastId: number];

/** An entry with what ranking needs of its page. */
export interface Candidate extends Omit<Entry, 'firstWords' | 'up'> {
  id: number;
  page: number;
  title: string;
  /** The nearest two, outermost first. */
  parents: string[];
}

/** One page, ready to store. No database is needed, so any thread can make it. */
export interface TextRows {
  entries: [anchor: string | null, heading: string | null, up: number, length: number, terms: string][];
  /** For completing and correcting a word: the words and terms of names, each with its term. */
  words: [word: string, term: string][];
  /** Deflated, in hex. Only the few places that are shown need them. */
  firstWords: string;
}

/** The index keeps no columns, which would double its size. A term of a name is entered once more, behind this mark. */
const IN_NAME = '^';

const MOST_WORDS_READ = 500;

const spaced = (anchor: string | null) => anchor?.replaceAll('_', ' ') ?? null;
const HEADING = (table: string) => `coalesce(${table}.heading, replace(${table}.anchor, '_', ' '))`;

export const textRowsOf = (entries: NewEntry[]): TextRows => ({
  entries: entries.map(({ anchor, heading, up, length, names, others }) => [
    ...([anchor, heading === spaced(anchor) ? null : heading, up, length] as const),
    distinct([...names.map((term) => IN_NAME + term), ...names, ...others]).join(' '),
  ]),
  words: [
    ...new Map(
      entries.flatMap(({ names, spellings }) => [
        ...spellings,
        ...names.map((term) => [term, term] as const),
      ]),
    ),
  ].filter(([word]) => !/\d/.test(word)),
  firstWords: deflateRawSync(entries.map(({ firstWords }) => firstWords).join('\n')).toString('hex'),
});

/** Terms hold no quotes, so whatever a person typed stays text. */
const expressionOf = (mark: string) => (anyOf: AnyOf) =>
  `(${anyOf.map((terms) => terms.map((term) => `"${mark}${term}"`).join(' AND ')).join(' OR ')})`;

/** All of `inNames` and all of `anywhere` must be found. */
interface Search {
  inNames?: AnyOf[];
  anywhere?: AnyOf[];
  within: Span;
  most: number;
}

interface PageFacts {
  /** How many articles link to it. */
  linkers: number;
  /** How many piped links give it a label, up to a bound. */
  labels: number;
  size: number;
}

export class TextIndex {
  constructor(private readonly db: Db) {}

  /** Here and in `add`, the pages must be in the index of pages. */
  remove(pages: number[]): void {
    this.countLinks(pages, -1);
    const ids = `(SELECT id FROM entry_pages JOIN entries ON id BETWEEN first AND last WHERE entry_pages.page IN ${LIST})`;
    this.db.run(`DELETE FROM entry_terms WHERE rowid IN ${ids}`, json(pages));
    this.db.run(`DELETE FROM entries WHERE id IN ${ids}`, json(pages));
    this.db.run(`DELETE FROM entry_pages WHERE page IN ${LIST}`, json(pages));
  }

  add(pages: [page: number, rows: TextRows][]): void {
    if (pages.length === 0) return;
    const [entries, terms]: [Value[], Value[]] = [[], []];
    let id = this.span()[1];
    for (const [page, rows] of pages.filter(([, { entries }]) => entries.length > 0)) {
      const range = [id + 1, id + rows.entries.length];
      this.db.run('INSERT INTO entry_pages VALUES (?, ?, ?, unhex(?))', page, ...range, rows.firstWords);
      for (const [anchor, heading, up, length, text] of rows.entries) {
        entries.push(++id, page, anchor, heading, up, length);
        terms.push(id, text);
      }
    }
    this.db.insert('INTO entries', 6, entries);
    this.db.insert('INTO entry_terms (rowid, terms)', 2, terms);
    this.db.run(
      'INSERT OR IGNORE INTO name_words SELECT value->>0, nullif(value->>1, value->>0) FROM json_each(?) ORDER BY 1',
      json([...new Map(pages.flatMap(([, { words }]) => words))]),
    );
    this.countLinks(
      pages.map(([page]) => page),
      1,
    );
  }

  clear(): void {
    this.db.exec(`DELETE FROM entries; DELETE FROM entry_pages; DELETE FROM name_words; DELETE FROM link_counts;
      INSERT INTO entry_terms (entry_terms) VALUES ('delete-all')`);
  }

  /** After many pages were added, this makes the index smaller and quicker. */
  compact(): void {
    this.db.exec("INSERT INTO entry_terms (entry_terms) VALUES ('optimize')");
  }

  /** The ids of one page's entries, or of all. */
  span(title?: string): Span {
    const [span] =
      title === undefined
        ? this.db.objects<Span>(
            'SELECT json_array((SELECT min(id) FROM entries), id) FROM entries ORDER BY id DESC LIMIT 1',
          )
        : this.db.objects<Span>(
            'SELECT json_array(first, last) FROM pages JOIN entry_pages ON page = id WHERE title = ?',
            title,
          );
    return span ?? [0, 0];
  }

  /** The lowest ids that match. Nothing is sorted or counted, so the work does not grow with the wiki. */
  search({ inNames = [], anywhere = [], within, most }: Search): number[] {
    const allOf = [...inNames.map(expressionOf(IN_NAME)), ...anywhere.map(expressionOf(''))];
    return this.db.objects(
      `SELECT rowid FROM entry_terms WHERE entry_terms MATCH ?
       AND rowid BETWEEN CAST(? AS INTEGER) AND CAST(? AS INTEGER) LIMIT ?`,
      ...[allOf.join(' AND '), ...within, most],
    );
  }

  /** Which of these words or terms some name has had. */
  known(words: string[]): Set<string> {
    return new Set(
      this.db.objects(`SELECT json_quote(word) FROM name_words WHERE word IN ${LIST}`, json(words)),
    );
  }

  /** The terms of the shortest words of names that start so. */
  starting(start: string, most: number): string[] {
    return this.db.objects(
      `SELECT DISTINCT json_quote(coalesce(term, word)) FROM (
         SELECT * FROM name_words WHERE word >= ?1 AND word < ?1 || char(1114111) LIMIT ${MOST_WORDS_READ}
       ) ORDER BY length(word) LIMIT ?2`,
      start,
      most,
    );
  }

  /**
   * The words of names that may be this one with a typo, each with its term. A typo spares the first letter, and
   * either the first half of the word or the second.
   */
  alike(word: string): [word: string, term: string][] {
    const letters = [...word];
    const half = (letters.length - 1) >> 1;
    return this.db.objects(
      `SELECT json_array(word, coalesce(term, word)) FROM name_words WHERE word > ?1 AND word < ?1 || char(1114111)
       AND abs(length(word) - ?4) <= 2 AND (word GLOB ?2 OR word GLOB ?3) LIMIT ${MOST_WORDS_READ}`,
      letters[0] ?? '',
      `${letters.slice(0, half).join('')}*`,
      `*${letters.slice(-half).join('')}`,
      letters.length,
    );
  }

  idAt(title: string, anchor: string | null): number | undefined {
    return this.db.value(
      `SELECT entries.id FROM pages JOIN entry_pages ON entry_pages.page = pages.id
       JOIN entries ON entries.id BETWEEN first AND last WHERE title = ? AND anchor IS ?`,
      title,
      anchor,
    );
  }

  candidates(ids: number[]): Candidate[] {
    type Row = [number, number, string, string | null, string | null, number, ...(string | null)[]];
    return this.db
      .objects<Row>(
        `SELECT json_array(own.id, own.page, title, own.anchor, ${HEADING('own')}, own.length, ${HEADING('second')}, ${HEADING('first')})
         FROM json_each(?) CROSS JOIN entries AS own ON own.id = value CROSS JOIN pages ON pages.id = own.page
         CROSS JOIN entries AS first ON first.id = own.id - own.up CROSS JOIN entries AS second ON second.id = first.id - first.up`,
        json(ids),
      )
      .map(([id, page, title, anchor, heading, length, ...parents]) => ({
        ...{ id, page, title, anchor, heading, length },
        parents: parents.filter((parent) => parent !== null),
      }));
  }

  /** The sections that piped links lead to, when their label has this key. */
  labelled(key: string, most: number): { title: string; fragment: string }[] {
    return this.db.objects(
      `SELECT DISTINCT json_object('title', target, 'fragment', anchor)
       FROM (SELECT target, anchor FROM piped WHERE key = ? LIMIT 100) WHERE anchor IS NOT NULL LIMIT ?`,
      key,
      most,
    );
  }

  pageFacts(titles: string[]): Map<string, PageFacts> {
    const sql = `SELECT json_array(title, json_object('size', size,
        'linkers', coalesce((SELECT count FROM link_counts WHERE hash = value->>2), 0),
        'labels', (SELECT count(*) FROM (SELECT 1 FROM piped WHERE target_hash = value->>1 AND key IS NOT NULL LIMIT 50))
      )) FROM json_each(?) CROSS JOIN pages ON title = value->>0`;
    return new Map(this.db.objects(sql, json(titles.map((title) => [title, fnv(title), hashOf(title)]))));
  }

  /** In the order of the entries. */
  firstWords(entries: Candidate[]): string[] {
    if (entries.length === 0) return [];
    const sql = `SELECT json_array(page, first, hex(first_words)) FROM entry_pages WHERE page IN ${LIST}`;
    const rows = this.db.objects<[number, number, string]>(sql, json(entries.map(({ page }) => page)));
    const pages = new Map(
      rows.map(([page, first, packed]) => {
        const all = inflateRawSync(Buffer.from(packed, 'hex')).toString().split('\n');
        return [page, (id: number) => all[id - first]];
      }),
    );
    return entries.map(({ page, id }) => pages.get(page)?.(id) ?? '');
  }

  private countLinks(pages: number[], step: 1 | -1): void {
    const sql = `SELECT digest->1 FROM entry_pages JOIN pages ON id = page WHERE page IN ${LIST}`;
    const hashes = this.db.objects<string>(sql, json(pages)).flatMap((links) => [...eachHash(links)]);
    if (hashes.length === 0) return;
    this.db.run(
      `INSERT INTO link_counts SELECT value, count(*) * ? FROM json_each(?) GROUP BY value
       ON CONFLICT DO UPDATE SET count = count + excluded.count`,
      step,
      json(hashes),
    );
    if (step < 0) this.db.run(`DELETE FROM link_counts WHERE hash IN ${LIST} AND count = 0`, json(hashes));
  }
}
