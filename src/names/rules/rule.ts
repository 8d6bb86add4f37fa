import type { FoundName, SourcePage } from '../page.js';
import type { Claim } from '../types.js';

/** The models that weigh names: of headings, of terms in the text, and of names that the page does not spell out. */
export type Model = 'headings' | 'terms' | 'otherNames';

/** All that there is to say about one way of finding names. */
export interface RuleDefinition<Id extends string> {
  /** Plans, settings and edit summaries have it, so it never changes. */
  id: Id;
  /** What people are shown. The extension's message `waymark-rule-ID`, if there is one, lets wikis translate it. */
  words: string;
  /** The strength of a claim, as one of `RANK`. */
  rank(claim: Claim): number;
  /** Whether a redirect stays with its section or page when the name is no longer written there. */
  follows: boolean;
  /** The model that weighs a claim. Without one, the claim is taken on trust. */
  model?(claim: Claim): Model | undefined;
  /** Whether a claim is so unlikely to be wanted that plans leave it out until a link spells it. */
  isUnlisted?(claim: Claim): boolean;
  /** Absent when the names come from the index and not from the page. */
  find?(page: SourcePage): FoundName[];
}
