// What the review page and its server say to each other.
import type { Sheet as AgendaSheet } from '../../suggest/agenda.js';

export type { Details, Question } from '../../suggest/details.js';

/** The views that show one name at a time. */
export type NameView = 'suggested' | 'tied' | 'planned' | 'existing' | 'wanted';
export type View = 'agenda' | NameView;

export interface Destination {
  target: string;
  /** With spaces; null for the top of the page. */
  fragment: string | null;
}

/** Where a name could point, and why. */
export interface Option extends Destination {
  rule: string;
  score?: number;
  pros: string[];
  cons: string[];
}

export interface Item {
  name: string;
  /** Best first. None for a red link that no page offers. */
  places: Option[];
  /** The other ways to spell it, which a decision covers too. */
  spellings: string[];
  /** How many names it counts as, where that is not one. A dry run counts each spelling. */
  count?: number;
  /** The red links that are spelt like it. */
  linked?: string[];
  /** How many pages link to it, where that decides its place in the order. */
  wantedBy?: number;
  /** Whether a checklist starts with it ticked. */
  ticked?: boolean;
  /** Whether accepting its page creates it. */
  withPage?: boolean;
}

/** What one screen shows: a checklist, or without a `kind` a single name. */
export interface Sheet extends Partial<Pick<AgendaSheet, 'kind' | 'page'>> {
  items: Item[];
  /** How many more names the page has. */
  more?: number;
}

/** Only the acceptance of a name has a destination. */
export type Choice = { verdict: 'accept' | 'refuse' } & Partial<Destination>;

export interface Change {
  /** A name, or `#` and the title of a page. */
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
  maxPerPage: number;
  counts: Record<View, number>;
  choices: [name: string, choice: Choice][];
}
