// What weighing knows about the words of the wiki's language.

import { Inflections } from '../match/inflections.js';
import { Stems, type Wording } from '../match/stems.js';
import type { Lexicon } from '../names/lexicon.js';
import type { Claim } from '../names/types.js';

export class Vocabulary extends Stems {
  /** Absent in English, whose keys join the plurals already, and in a language without a stemmer. */
  readonly inflections?: Inflections;

  /** `hasWordList` is false where `lexicon` holds only the lists of other languages. */
  constructor(
    language: string,
    readonly lexicon: Lexicon,
    readonly hasWordList: boolean,
  ) {
    super(language);
    if (this.stemmer && language !== 'en')
      this.inflections = new Inflections(language, this.stemmer, lexicon);
  }

  /** Several steps ask for a claim's words, so the claim keeps them. */
  ofClaim(claim: Claim): Wording {
    claim.wording ??= this.wordingOf(claim.name);
    return claim.wording;
  }
}
