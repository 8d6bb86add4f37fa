import type { EvidenceIndex } from './evidence.js';
import type { LinkIndex } from './links.js';
import type { PageIndex } from './pages.js';
import type { State } from './state.js';

/** All that planning asks of the state. `State` answers from SQLite, and `MemoryIndex` for a dump that fits in memory. */
export interface PlanningIndex extends Pick<State, 'redirects' | 'barred' | 'decisions' | 'hasDecisions'> {
  pages: Pick<
    PageIndex,
    'byTitle' | 'byId' | 'titlesAfter' | 'count' | 'existing' | 'contested' | 'claimants'
  >;
  links: Pick<LinkIndex, 'byKey' | 'unclaimed' | 'forget'>;
  evidence: Pick<
    EvidenceIndex,
    'articles' | 'wordCounts' | 'labelUses' | 'sectionLinks' | 'nearTitles' | 'setNearTitles'
  >;
}
