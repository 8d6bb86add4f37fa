// What is known of a title, with or without a page.
import type { TitleProblem } from '../titles.js';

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
