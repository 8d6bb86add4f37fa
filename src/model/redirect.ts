// Waymark's record of a redirect of its own. With the rule `subtopic`, the page is a copy of its section instead.
import type { Rule } from '../names/types.js';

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
  /** Whether it exists only because a person accepted it. Absent, that holds for the rule `accepted` alone. */
  onlyAccepted?: boolean;
  goneSince?: number;
  /** Whether the text has the maintenance category because the subject is gone. */
  retired?: boolean;
  /** The revision in which the section was last looked for in vain. */
  searched?: number;
  /** Titles that lead from the place to wherever its page went, or that its anchor may come from. Their changes matter. */
  trail?: string[];
  /** A helper account made the last edit, which stands for as long as the redirect points to the right place. */
  helped?: boolean;
  /** Texts that an undo took back; the empty text stands for deletion. */
  undone?: string[];
  /** Undo marked it for deletion. It keeps landing, and keeps the mark. */
  frozen?: boolean;
  /** It was marked by `undo --forget`, so a plan that would create it takes the mark off. */
  forgotten?: boolean;
}

export interface OwnRedirect extends Intent {
  id: number;
  revision: number;
  /** Its first revision, as far as known. */
  born: number;
  written: number;
}
