// What weighing knows about the words of the wiki's language.

import { Stems, type Wording } from '../match/stems.js';
import type { Lexicon } from '../names/lexicon.js';
import type { Claim } from '../names/types.js';

export class Vocabulary extends Stems {
  /** `hasWordList` is false where `lexicon` holds only the lists of other languages. */
  constructor(
    language: string,
    readonly lexicon: Lexicon,
    readonly hasWordList: boolean,
  ) {
    super(language);
  }

  /** Several steps ask for a claim's words, so the claim keeps them. */
  ofClaim(claim: Claim): Wording {
    claim.wording ??= this.wordingOf(claim.name);
    return claim.wording;
  }
}
