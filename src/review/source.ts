// What a review is of: a wiki, or a dump of one.
import type { Workspace } from '../context.js';
import type { Verdicts } from '../decisions/write.js';
import type { Linkers } from '../suggest/agenda.js';
import type { Revision } from '../wiki/revisions.js';
import type { Lists } from './lists.js';
import type { Overview, SavingStatus } from './page/protocol.js';

export interface ReviewSource {
  /** Its state is the review's own copy, as it was when the review began. */
  workspace: Workspace;
  about: Pick<Overview, 'wiki' | 'list' | 'listUrl' | 'pageUrlStart'>;
  lists: Lists;
  /** What had become of the earlier decisions. A dump cannot tell. */
  outcomes: SavingStatus['outcomes'];
  /** Those of the pages that exist. */
  read(titles: string[]): Promise<Revision[]>;
  linkers(titles: string[]): Promise<Linkers>;
}

/** Where a review's decisions go. */
export interface DecisionSaver {
  /** Once this returns, the decisions outlive the process. `namesOf` gives the names that a subject concerns. */
  put(verdicts: Verdicts, namesOf: (subject: string) => string[]): void;
  status(): SavingStatus;
  saveNow(): void;
}
