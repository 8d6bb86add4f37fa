// A page as the index holds it.
import type { Claim, Naming, PageRequest } from '../names/types.js';
import type { Contribution } from './evidence.js';

/** All that a plan needs of one revision, so that planning again needs no text. */
export interface Digest extends Pick<Naming, 'styles' | 'idleParameters'> {
  /** The spelling key of the title. */
  key: string;
  claims: Claim[];
  /** Of the headings, in order. */
  anchors: string[];
  ids: string[];
  categories: string[];
  requests: PageRequest[];
  /** The names that the page refuses for itself. */
  declined: string[];
  /** Those that its headings call. */
  templates: string[];
  /** See link-hashes.ts. */
  links: string;
  /** Why the page gives fewer names than it claims, or none. */
  skipReason?: Naming['optOut'] | 'generated' | 'not-a-source' | 'unsure' | 'too-large' | 'restricted';
  redirect?: { title: string; fragment: string | null; ours?: true };
  /** Waymark wrote it from a section, which keeps the claim on its title. */
  isSubtopic?: true;
  /** It has `{{Aliases|auto=all}}`. */
  wantsAll?: true;
  /** Its anchors are the scanner's best effort, since there was no wiki to ask. */
  isGuessed?: true;
}

/** `never`: indexed, but nobody asked for its names. `stale`: changed since its plan was carried out. */
export type PlanProgress = 'never' | 'stale' | 'current';

export interface IndexedPage {
  id: number;
  namespace: number;
  title: string;
  revision: number;
  time: number;
  size: number;
  digest: Digest;
  progress: PlanProgress;
  /** When the wiki last found its rendering outdated. Known only of a page that was just read. */
  touched?: number;
  /** What it adds to the evidence about other pages. Known only of a page that was just read. */
  contribution?: Contribution;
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
  /** The id of the oldest article that is known to have it, or 0. */
  page: number;
  /** Who the daemon has lately seen writing it. */
  writers: LinkWriter[];
  /** It looks like an inflected form of the name, but may be another word. */
  isDoubtful?: boolean;
}

export interface LinkWriter {
  /** Empty if that is unknown. */
  user: string;
  /** The title of the page that they wrote it on. */
  page: string;
}
