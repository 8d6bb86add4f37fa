// What a review is of: a wiki, or a dump of one.

import type { Workspace } from '../context.js';
import type { Verdicts } from '../decisions/write.js';
import { subjectOf } from '../model/decision.js';
import type { ListedDecision } from '../model/index.js';
import type { Linkers } from '../suggest/agenda.js';
import type { Revision } from '../wiki/revisions.js';
import type { Lists } from './lists.js';
import type { Overview, SavingStatus } from './page/protocol.js';

export interface ReviewSource extends Pick<Workspace, 'reader' | 'policy'> {
  about: Pick<Overview, 'wiki' | 'list' | 'listUrl' | 'pageUrlStart'>;
  lists: Lists;
  /** The titles of all articles. */
  articles: string[];
  /** The decisions that were in force when the review began. */
  earlier: Map<string, ListedDecision>;
  /** Those of the pages that exist. */
  read(titles: string[]): Promise<Revision[]>;
  linkers(titles: string[]): Promise<Linkers>;
}

/** Where a review's decisions go. */
export interface DecisionSaver {
  /** Once this returns, the decisions outlive the process. */
  put(verdicts: Verdicts): void;
  status(): SavingStatus;
  saveNow(): void;
}

export function articlesOf({ state }: Workspace): string[] {
  const range = { kind: 'articles' } as const;
  return state.pages.titlesAfter('', state.pages.count(range), range);
}

export const earlierOf = ({ state }: Workspace): ReviewSource['earlier'] =>
  new Map(state.decisions.all().map((decision) => [subjectOf(decision), decision]));
