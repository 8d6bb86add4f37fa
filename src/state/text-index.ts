// The finder's index. A page's entries have consecutive ids, and FTS5 lists the ids that have each term.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { distinct } from '../collections.js';
import type { Entry, NewEntry } from '../model/text-index.js';
import { type Db, json, LIST, type Value } from './database.js';

/** Entries that have all the terms of any one of these lists. */
export type AnyOf = string[][];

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
  names: string[];
  /** Deflated, in hex. Only the few places that are shown need them. */
  firstWords: string;
}

/** The index keeps no columns, which would double its size. A term of a name is entered once more, behind this mark. */
const IN_NAME = '^';

const spaced = (anchor: string | null) => anchor?.replaceAll('_', ' ') ?? null;
const HEADING = (table: string) => `coalesce(${table}.heading, replace(${table}.anchor, '_', ' '))`;

export const textRowsOf = (entries: NewEntry[]): TextRows => ({
  entries: entries.map(({ anchor, heading, up, length, names, others }) => [
    ...([anchor, heading === spaced(anchor) ? null : heading, up, length] as const),
    distinct([...names.map((term) => IN_NAME + term), ...names, ...others]).join(' '),
  ]),
  names: distinct(entries.flatMap(({ names }) => names)).filter((term) => !/\d/.test(term)),
  firstWords: deflateRawSync(entries.map(({ firstWords }) => firstWords).join('\n')).toString('hex'),
});

/** Terms hold no quotes, so whatever a person typed stays text. */
const expression = (allOf: AnyOf[], mark: string) =>
  allOf
    .map((anyOf) => anyOf.map((terms) => `(${terms.map((term) => `"${mark}${term}"`).join(' AND ')})`))
    .map((ways) => `(${ways.join(' OR ')})`)
    .join(' AND ');

export interface Search {
  allOf: AnyOf[];
  inNames?: boolean;
  /** Only among these ids. */
  within?: [first: number, last: number];
  most: number;
}

export class TextIndex {
  constructor(private readonly db: Db) {}

  remove(pages: number[]): void {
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
      'INSERT OR IGNORE INTO name_terms SELECT value FROM json_each(?) ORDER BY 1',
      json(distinct(pages.flatMap(([, { names }]) => names))),
    );
  }

  clear(): void {
    this.db.exec(`DELETE FROM entries; DELETE FROM entry_pages; DELETE FROM name_terms;
      INSERT INTO entry_terms (entry_terms) VALUES ('delete-all')`);
  }

  /** After many pages were added, this makes the index smaller and quicker. */
  compact(): void {
    this.db.exec("INSERT INTO entry_terms (entry_terms) VALUES ('optimize')");
  }

  /** The lowest and the highest id, of all entries or of one page's. */
  span(page?: number): [first: number, last: number] {
    const [span] =
      page === undefined
        ? this.db.objects<[number | null, number | null]>(
            'SELECT json_array((SELECT min(id) FROM entries), (SELECT max(id) FROM entries))',
          )
        : this.db.objects<[number, number]>(
            'SELECT json_array(first, last) FROM entry_pages WHERE page = ?',
            page,
          );
    return [span?.[0] ?? 0, span?.[1] ?? 0];
  }

  /** The lowest ids that match. Nothing is sorted or counted, so the work does not grow with the wiki. */
  search({ allOf, inNames = false, within = [0, Number.MAX_SAFE_INTEGER], most }: Search): number[] {
    return this.db.objects(
      `SELECT rowid FROM entry_terms WHERE entry_terms MATCH ?
       AND rowid BETWEEN CAST(? AS INTEGER) AND CAST(? AS INTEGER) LIMIT ?`,
      ...[expression(allOf, inNames ? IN_NAME : ''), ...within, most],
    );
  }

  /** Which of these terms some name has had. */
  known(terms: string[]): Set<string> {
    return new Set(
      this.db.objects(`SELECT json_quote(term) FROM name_terms WHERE term IN ${LIST}`, json(terms)),
    );
  }

  /** The shortest terms of names that start so. */
  starting(start: string, most: number): string[] {
    return this.db.objects(
      `SELECT json_quote(term) FROM (SELECT term FROM name_terms WHERE term > ?1 AND term < ?1 || char(1114111) LIMIT 500)
       ORDER BY length(term) LIMIT ?2`,
      start,
      most,
    );
  }

  /** The terms of names that may be this one with a typo, which leaves one of its ends as it was. */
  alike(term: string): string[] {
    const letters = [...term];
    const half = (letters.length - 1) >> 1;
    return this.db.objects(
      `SELECT json_quote(term) FROM name_terms WHERE term > ?1 AND term < ?1 || char(1114111)
       AND (term GLOB ?2 OR term GLOB ?3) AND abs(length(term) - ?4) <= 2 LIMIT 500`,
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

  /** By id, for all entries of the page. */
  firstWords(page: number): (id: number) => string {
    const sql = 'SELECT json_array(first, hex(first_words)) FROM entry_pages WHERE page = ?';
    const [first = 0, packed] = this.db.objects<[number, string]>(sql, page)[0] ?? [];
    const all = packed ? inflateRawSync(Buffer.from(packed, 'hex')).toString().split('\n') : [];
    return (id) => all[id - first] ?? '';
  }
}
