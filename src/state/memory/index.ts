// The index of a dump that fits in memory, which spares packing every page for SQLite and unpacking it again.
// It gives the answers that the tables would give, in the same order.
import type { IndexedPage } from '../../model/index.js';
import type { PlanningIndex } from '../planning-index.js';
import type { Entries } from '../rows.js';
import type { State } from '../state.js';
import { MemoryEvidence } from './evidence.js';
import { MemoryLinks } from './links.js';
import { MemoryPages } from './pages.js';

export interface Contents {
  /** No two share a title or an id. */
  pages: IndexedPage[];
  /** The titles that a `marked` range holds. */
  marked: Set<string>;
  /** Every title that some page links to. */
  linked: Set<string>;
}

/** `state` answers for what is not made from pages, such as decisions. */
export function memoryIndex(
  state: State,
  contents: Contents,
  entries: Entries,
  keyOf: (title: string) => string,
): PlanningIndex {
  const { redirects, barred, decisions } = state;
  const pages = new MemoryPages(contents.pages, entries, contents.marked);
  return {
    pages,
    links: new MemoryLinks(contents.linked, keyOf, pages),
    evidence: new MemoryEvidence(contents.pages),
    redirects,
    barred,
    decisions,
    hasDecisions: () => state.hasDecisions(),
  };
}
