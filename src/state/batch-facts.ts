// What the index knows around a batch of pages that are planned together.
import { distinct, flatMap } from '../collections.js';
import type { Claimant, Link, Refusal, Removal, WordCounts } from '../model/index.js';
import type { State } from './state.js';

/** What a batch needs to know about. */
interface BatchQuestions {
  pages: string[];
  claims: [key: string, page: number][];
  /** The names that the pages offer, and the pages that they ask for. */
  titles: string[];
  stems: string[];
  /** Red links that count for a key although they have another. */
  inflected: ReadonlyMap<string, Link[]>;
}

export interface BatchFacts {
  /** The best few for each key that has a rival, best first. */
  claimants: ReadonlyMap<string, Claimant[]>;
  links: ReadonlyMap<string, Link[]>;
  existing: Pick<ReadonlySet<string>, 'has'>;
  removals: ReadonlyMap<string, Removal>;
  refusals: ReadonlyMap<string, Refusal>;
  words: ReadonlyMap<string, WordCounts>;
  /** For the pages, their rivals and their red links: by title and then anchor, how many pages link there. */
  sectionLinks: ReadonlyMap<string, ReadonlyMap<string, number>>;
}

export function batchFactsIn(state: State, questions: BatchQuestions, now: number): BatchFacts {
  const titlesIn = (groups: Map<string, { title: string }[]>) =>
    flatMap([...groups.values()], (group) => group.map(({ title }) => title));
  const keys = questions.claims.map(([key]) => key);
  const links: Map<string, Link[]> = state.links.byKey(keys, now);
  for (const [key, forms] of questions.inflected) links.set(key, [...(links.get(key) ?? []), ...forms]);
  const titles = distinct([...questions.titles, ...titlesIn(links)]);
  const claimants = state.pages.claimants(distinct(state.pages.contested(questions.claims)));
  const sectionLinks = new Map<string, Map<string, number>>();
  const linkTargets = distinct([...questions.pages, ...titlesIn(claimants), ...titlesIn(links)]);
  for (const [title, anchor, count] of state.evidence.sectionLinks(linkTargets)) {
    const counts = sectionLinks.get(title) ?? new Map<string, number>();
    sectionLinks.set(title, counts.set(anchor, (counts.get(anchor) ?? 0) + count));
  }
  return {
    claimants,
    links,
    existing: state.pages.existing(titles),
    removals: state.barred.removals(titles),
    refusals: state.barred.refusals(titles),
    words: state.evidence.wordCounts(questions.stems),
    sectionLinks,
  };
}
