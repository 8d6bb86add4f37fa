import type { Claimant, Decision, IndexedPage, Link, Refusal, Removal } from '../model/index.js';
import type { Namer } from '../names/index.js';
import type { Claim } from '../names/types.js';
import type { Weight } from '../weigh/index.js';
import type { SkipReason } from './types.js';

/** The index around a batch of pages. */
export interface IndexFacts {
  /** The best few for each key that has a rival, best first. */
  claimants: ReadonlyMap<string, Claimant[]>;
  links: ReadonlyMap<string, Link[]>;
  acceptance(name: string): Decision | undefined;
  /** What a decision about the whole page, or about a section above that place, says. */
  pageVerdict(page: IndexedPage, anchor: string | null): Decision['verdict'] | undefined;
  /** False when a link may exist that `links` does not list. */
  linksComplete: boolean;
  existing: Pick<ReadonlySet<string>, 'has'>;
  removals: ReadonlyMap<string, Removal>;
  refusals: ReadonlyMap<string, Refusal>;
  page(title: string): IndexedPage | undefined;
  pageById(id: number): IndexedPage | undefined;
  generous: boolean;
  weigh(claim: Claim, page: IndexedPage): Weight | undefined;
  /** The article that piped links agree on for labels with this key. */
  labelledTarget(key: string): string | undefined;
  /** For the pages, their rivals and their red links: by title and then anchor, how many pages link there. */
  sectionLinks: ReadonlyMap<string, ReadonlyMap<string, number>>;
  namer: Pick<Namer, 'key' | 'isCalendar' | 'isNotGeneric' | 'isAbbreviation' | 'isNameWithArticle'>;
}

export interface Skip {
  reason: SkipReason;
  detail?: string;
  rivals?: string[];
}
