// What a plan is made from. All of it is fetched beforehand and passed in.
import type { Claim, Naming, PageRequest, Rule } from '../names/types.js';
import type { TitleProblem } from '../titles.js';

/** All that a plan needs of one revision, so that planning again needs no text. */
export interface Digest {
  /** The spelling key of the title. */
  key: string;
  claims: Claim[];
  /** Of the headings, in order. */
  anchors: string[];
  ids: string[];
  categories: string[];
  requests: PageRequest[];
  /** Those that its headings call. */
  templates: string[];
  /** A checksum of the links, to tell that they changed. */
  links: number;
  /** Why the page gives fewer names than it claims, or none. */
  silence?: Naming['optOut'] | 'generated' | 'not-a-source' | 'unsure' | 'too-large';
  redirect?: { title: string; fragment: string | null; ours?: true };
}

/** `never`: indexed, but nobody asked for its names. `stale`: changed since its plan was carried out. */
export type Progress = 'never' | 'stale' | 'current';

export interface Page {
  id: number;
  namespace: number;
  title: string;
  revision: number;
  time: number;
  size: number;
  digest: Digest;
  progress: Progress;
  /** When the wiki last found its rendering outdated. Known only of a page that was just read. */
  touched?: number;
  /** Anchors (as `#Anchor`) and titles that the page once had, with the revision that first lacked them. */
  lost: [what: string, revision: number][];
}

/** A page's best claim on a spelling key. */
export interface Claimant {
  rank: number;
  id: number;
  title: string;
}

export interface Link {
  title: string;
  /** False when the page that had the link has changed since, so that only the wiki can say. */
  certain: boolean;
}

export interface Removal {
  title: string;
  /** `retired`: Waymark deleted its own redirect, and may make it again. */
  kind: 'deleted' | 'retired' | 'moved';
  logId: number;
  time: number;
  destination: string | null;
}

export interface Refusal {
  title: string;
  reason: 'refused' | 'deleted';
  detail: string;
  time: number;
}

export interface TitleFact {
  /** As the wiki spells it. */
  title: string;
  problem?: TitleProblem;
  exists?: boolean;
  /** It exists only in another script of the language. */
  variant?: boolean;
  redirect?: boolean;
  revision?: number;
  size?: number;
  protected?: boolean;
  deletedRevisions?: boolean;
}

/** Where a redirect last landed properly. It is kept while the subject is gone, in case that comes back. */
export interface Place {
  /** Null when the record was rebuilt from the wiki and the page not yet looked at. */
  page: number | null;
  title: string;
  anchor: string | null;
  /** A revision of the page that had the anchor. */
  revision: number | null;
  size: number;
  sections: number;
}

/** What Waymark means by a redirect. This is stored: see docs/state.md before changing it. */
export interface Intent {
  title: string;
  text: string;
  rule: Rule;
  /** Whether the name stays with its section or page when that is renamed. */
  follows: boolean;
  place: Place;
  /** The page that the text points to, which differs from the place only while the subject is gone. */
  pointsTo: string;
  /** The page that had the name first. It gets it back if it claims it again. */
  origin: number | null;
  goneSince?: number;
  /** Whether the text has the maintenance category because the subject is gone. */
  flagged?: boolean;
  /** The revision in which the section was last looked for in vain. */
  searched?: number;
  /** The titles that lead from the place to wherever its page went. A change to any of them matters. */
  trail?: string[];
  /** Texts that an undo took back; the empty text stands for deletion. */
  undone?: string[];
  /** Undo put it up for deletion, so it is left as it is. */
  frozen?: boolean;
}

export interface OwnRedirect extends Intent {
  id: number;
  revision: number;
  /** Its first revision, as far as known. */
  born: number;
  written: number;
}
