import type { BarredTitles } from './barred.js';
import type { BatchFacts, BatchQuestions } from './batch-facts.js';
import type { Decisions } from './decisions.js';
import type { EvidenceIndex } from './evidence.js';
import type { LinkIndex } from './links.js';
import type { PageIndex } from './pages.js';
import type { OwnRedirects } from './redirects.js';

/** All that planning asks of the state. `State` answers from SQLite, and `memoryIndex` where there is no wiki. */
export interface PlanningIndex {
  redirects: Pick<OwnRedirects, 'any' | 'at' | 'byKey'>;
  barred: Pick<BarredTitles, 'removals' | 'refusals'>;
  decisions: Pick<Decisions, 'about'>;
  hasDecisions(): boolean;
  pages: Pick<PageIndex, 'byTitle' | 'byId' | 'titlesAfter' | 'count' | 'claimants'>;
  links: Pick<LinkIndex, 'byKey' | 'unclaimed' | 'forget'>;
  evidence: Pick<EvidenceIndex, 'articles' | 'labelUses' | 'nearTitles' | 'setNearTitles'>;
  /** The questions take time to gather, and an index that has all facts at hand does not call for them. */
  batchFacts(questions: () => BatchQuestions, now: number): BatchFacts;
}
