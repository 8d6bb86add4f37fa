// What the finder knows of a page: an entry for its top, for each section, and for each anchor that has a name.

export interface Entry {
  /** Null for the top of the page. */
  anchor: string | null;
  /** The heading, or the name of an anchor. Null for the top of the page. */
  heading: string | null;
  /** How many entries earlier its parent stands; 0 for the top of the page. */
  up: number;
  /** Of the wikitext, with the subsections. */
  length: number;
  firstWords: string;
}

export interface NewEntry extends Entry {
  /** The terms of its heading and its marked terms. */
  names: string[];
  /** The words of those names as they are spelt, each with its term. */
  spellings: [word: string, term: string][];
  /** Those of its parents, its page's title and its text, and the terms that stand for keys and initials. */
  others: string[];
}
