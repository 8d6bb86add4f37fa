// What pages say about one another.

/** What one page adds to the evidence. It is stored beside the page, and not read back with it. */
export interface Contribution {
  /** The stems of its title, of its headings, and of its headings' first words. */
  words: [title: string[], headings: string[], openers: string[]];
  links: { target: string; anchor: string | null; label: string | null; key: string | null }[];
  /** On a wiki with two scripts: its title and its links' targets, each with what its spellings have in common. */
  scripts?: [title: string, common: string][];
}

/** How many pages have a stem in each of the places that a contribution lists. */
export type WordCounts = [titles: number, headings: number, openers: number];

/** The piped links with one label and one target. */
export interface LabelUse {
  label: string;
  key: string;
  target: string;
  anchor: string | null;
  pages: number;
}

/** The article whose title is most like a red link that nothing claims. */
export interface NearTitle {
  title: string;
  key: string;
  target: string;
  /** From 0 to 1. */
  likeness: number;
  /** By how much the next best title is less alike. */
  lead: number;
}
