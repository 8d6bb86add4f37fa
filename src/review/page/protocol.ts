// What the review page and its server say to each other.

export type View = 'suggested' | 'planned' | 'existing' | 'wanted';

export interface Destination {
  target: string;
  /** With spaces; null for the top of the page. */
  fragment: string | null;
}

/** Where a name could point, and why. */
export interface Option extends Destination {
  rule: string;
  score?: number;
  why: string[];
  /** Whether those reasons speak against the name. */
  against: boolean;
}

export interface Item {
  name: string;
  /** Best first. None for a red link that no page offers. */
  places: Option[];
  /** The other ways in which those places spell the name. A refusal covers them too. */
  spellings?: string[];
  /** The red links that are spelt like it. */
  linked?: string[];
  /** How many pages link to it, in the view of red links. */
  wantedBy?: number;
}

export type Choice = { verdict: 'refuse' } | ({ verdict: 'accept' } & Destination);

export interface Change {
  name: string;
  /** Null takes the choice back. */
  choice: Choice | null;
  /** When it was made, since requests can overtake each other. */
  at: number;
}

export interface SavingStatus {
  unsaved: number;
  /** Redirects that this review has created or changed. */
  written: number;
  /** Who carries decisions out, once that is known. */
  by?: 'run' | 'daemon' | 'later';
  /** Why saving, or carrying out, fails at present. */
  trouble?: string;
  /** The accepted names that got no redirect, each with the reason. */
  failures: [name: string, why: string][];
}

export interface Overview {
  wiki: string;
  /** The page or file that decisions go to. */
  list: string;
  listUrl?: string;
  /** A page's URL is this and its encoded title. */
  pageUrlStart?: string;
  /** Each rule in plain words. */
  ruleWords: Record<string, string>;
  counts: Record<View, number>;
  choices: [name: string, choice: Choice][];
}

export interface Excerpt {
  /** The headings that lead to the place, outermost first. */
  path: string[];
  /** Plain text. */
  text: string;
}

export interface Details {
  /** One for each destination that was asked about; null where the page or section is gone. */
  excerpts: (Excerpt | null)[];
  links: { title: string; from: string[] }[];
}
