// What the review page and its server say to each other.
import { type Standing, subjectOf, topicOf } from '../../model/decision.js';
import type { Sheet as AgendaSheet } from '../../suggest/agenda.js';

export type { Details, Question } from '../../suggest/details.js';

export type Ask = <Answer>(route: string, question?: unknown) => Promise<Answer>;

/** The views that show one name at a time. */
export type NameView = 'suggested' | 'tied' | 'planned' | 'existing' | 'wanted';
/** The page makes `decided` itself, from the choices. */
export type View = 'agenda' | NameView | 'decided';

export interface Destination {
  target: string;
  /** With spaces; null for the top of the page. */
  fragment: string | null;
}

/** Where a name could point, and why. */
export interface Option extends Destination {
  rule?: string;
  score?: number;
  pros?: string[];
  cons?: string[];
  firstWords?: string;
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
  /** How many pages link to it in vain. */
  wantedBy?: number;
  /** The first few of those pages. */
  linkers?: string[];
  /** Whether a checklist starts with it ticked. */
  ticked?: boolean;
  /** Whether accepting its page creates it; for a tie, once the other pages are out. */
  withPage?: boolean;
  /** Whether it is a redirect already. */
  exists?: boolean;
}

/** What one screen shows: a checklist, or without a `kind` a single name. */
export interface Sheet extends Partial<Pick<AgendaSheet, 'kind' | 'page'>> {
  items: Item[];
  /** How many more names the page has. */
  more?: number;
  /** What accepting the page creates beside the rows, as these names wait for no decision, or are tied. */
  also?: Item[];
  /** Whether `maxPerPage` would leave out some of what accepting the page creates. */
  overCap?: boolean;
}

/** A refusal with a destination is of that place alone. */
export interface Choice extends Partial<Destination> {
  verdict: 'accept' | 'refuse';
  /** On a refusal: the name that a person accepted in place of this one. */
  replacedBy?: string;
}

/** What a choice is about is a name, or what `pageSubject` or `placeSubject` give. Null takes the choice back. */
export type Choices = [subject: string, choice: Choice | null][];

export const pageSubject = (page: string) => `#${page}`;

export const placeSubject = (name: string, { target, fragment }: Destination) =>
  subjectOf({ scope: 'place', verdict: 'refuse', name, target, anchor: fragment });

/** A page's subject stays as it is. */
export function nameIn(subject: string): string {
  const topic = topicOf(subject);
  return topic.scope === 'page' ? subject : topic.name;
}

export interface Change {
  /** The subject. */
  name: string;
  choice: Choice | null;
  /** When it was made, since requests can overtake each other. */
  at: number;
}

/** What has become of a name. */
export interface Outcome extends Partial<Pick<Standing, 'by' | 'until' | 'why'>> {
  outcome: Standing['outcome'] | 'unsaved';
}

export interface SavingStatus {
  unsaved: number;
  /** Why saving, or carrying out, fails at present. */
  trouble?: string;
  /** Of the names that this review follows: those that it decided, and those that were waiting when it began. */
  outcomes: [name: string, outcome: Outcome][];
}

export interface Progress extends SavingStatus {
  /** The latest about each subject, from any tab. */
  changes: Change[];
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
  counts: Record<Exclude<View, 'decided'>, number>;
  /** What stood decided when the review began, and what had become of it. */
  earlier: { choices: [subject: string, choice: Choice][]; outcomes: SavingStatus['outcomes'] };
  progress: Progress;
}
