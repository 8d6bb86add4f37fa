import type { Claimant, Decision, IndexedPage, Link, Refusal, Removal } from '../model/index.js';
import type { Claim } from '../names/types.js';
import type { Weight } from '../weigh/index.js';
import type { SkipReason } from './types.js';

/** The index around a batch of pages. */
export interface IndexFacts {
  /** The best few for each key that has a rival, best first. */
  claimants: Map<string, Claimant[]>;
  links: Map<string, Link[]>;
  acceptance(name: string): Decision | undefined;
  /** False when a link may exist that `links` does not list. */
  linksComplete: boolean;
  existing: Set<string>;
  removals: Map<string, Removal>;
  refusals: Map<string, Refusal>;
  page(title: string): IndexedPage | undefined;
  young: boolean;
  weigh(claim: Claim, page: IndexedPage): Weight | undefined;
  /** The article that piped links agree on for labels with this key. */
  labelledTarget(key: string): string | undefined;
  linksToSectionNamed(title: string, key: string): number;
  isCalendar(title: string): boolean;
  isNotGeneric(key: string): boolean;
}

export interface Skip {
  reason: SkipReason;
  detail?: string;
  rivals?: string[];
}
