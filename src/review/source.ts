// What a review is of: a wiki, or a dump of one.
import type { Workspace } from '../context.js';
import type { Verdicts } from '../decisions/write.js';
import type { ListedDecision } from '../model/index.js';
import type { Revision } from '../wiki/revisions.js';
import type { Item, Overview, SavingStatus, View } from './page/protocol.js';

export interface ReviewSource extends Pick<Workspace, 'reader' | 'policy'> {
  about: Pick<Overview, 'wiki' | 'list' | 'listUrl' | 'pageUrlStart'>;
  lists: Record<View, Item[]>;
  /** The titles of all articles. */
  articles: string[];
  /** The decisions that were in force when the review began. */
  earlier: Map<string, ListedDecision>;
  /** Those of the pages that exist. */
  read(titles: string[]): Promise<Revision[]>;
  /** For each title, the pages that link to it. */
  linkers(titles: string[]): Promise<Map<string, string[]>>;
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
  new Map(state.decisions.all().map(({ key: _, ...decision }) => [decision.name, decision]));
