// An index for planning without a wiki: of one draft, or of a dump that fits in memory. It spares packing every page for
// SQLite and unpacking it again, and gives the answers that the tables would give, in the same order.
import { distinct, flatMap, groupBy } from '../../collections.js';
import type { Decision, IndexedPage } from '../../model/index.js';
import type { BatchFacts } from '../batch-facts.js';
import type { PlanningIndex } from '../planning-index.js';
import type { Entries } from '../rows.js';
import { MemoryEvidence } from './evidence.js';
import { MemoryLinks } from './links.js';
import { inSqlOrder } from './order.js';
import { MemoryPages } from './pages.js';

export interface Contents {
  /** No two share a title or an id. */
  pages: IndexedPage[];
  /** Every title that some page links to. */
  linked: Iterable<string>;
  /** The titles that a `marked` range holds. */
  marked?: string[];
  decisions?: Decision[];
}

function decisionsAmong(decisions: Decision[]): PlanningIndex['decisions'] {
  const [byKey, byTarget] = [
    groupBy(decisions, ({ key }) => key),
    groupBy(decisions, ({ target }) => target),
  ];
  return {
    about: (keys, targets) =>
      distinct([
        ...flatMap(keys, (key) => byKey.get(key) ?? []),
        ...flatMap(targets, (target) => byTarget.get(target) ?? []),
      ]).sort((a, b) => inSqlOrder(a.name, b.name)),
  };
}

export function memoryIndex(
  { pages, linked, marked = [], decisions = [] }: Contents,
  entries: Entries,
  keyOf: (title: string) => string,
): PlanningIndex {
  const indexed = new MemoryPages(pages, entries, new Set(marked));
  const [links, evidence] = [new MemoryLinks(linked, keyOf, indexed), new MemoryEvidence(pages)];
  const facts: BatchFacts = {
    claimants: indexed.claimantsByKey,
    links: links.linksByKey,
    existing: indexed,
    removals: new Map(),
    refusals: new Map(),
    words: evidence.tally.counts,
    sectionLinks: evidence.sectionLinks,
  };
  return {
    pages: indexed,
    links,
    evidence,
    batchFacts: () => facts,
    decisions: decisionsAmong(decisions),
    hasDecisions: () => decisions.length > 0,
    // Only a wiki can tell which redirects are Waymark's, and which titles were deleted or refused.
    redirects: { any: () => false, at: () => [], byKey: () => [] },
    barred: { removals: () => new Map(), refusals: () => new Map() },
  };
}
