// What is known of a title, with or without a page.
import type { TitleProblem } from '../titles.js';

export interface Removal {
  title: string;
  /** Waymark's own deletions: `retired` by upkeep, `undone` by undo, `forgotten` by `undo --forget`. */
  kind: 'deleted' | 'retired' | 'moved' | 'undone' | 'forgotten';
  logId: number;
  time: number;
  destination: string | null;
}

export interface Refusal {
  title: string;
  /** With `uncopyable`, a filter refused the text of a subtopic page, and may well take a redirect. */
  reason: 'refused' | 'deleted' | 'uncopyable';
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
