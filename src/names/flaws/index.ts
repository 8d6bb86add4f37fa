// Judges the form of a name. Only the word lists make it `generic`; any other flaw is a guess, which is weighed.

import { LONGEST_NAME, type Phrase, phraseOf, splitBrackets } from '../../match/phrase.js';
import { abbreviationIn } from '../abbreviates.js';
import type { Lexicon } from '../lexicon.js';
import type { Flaw } from '../types.js';
import { hasLabelOrCode, isWordy, matchesPattern, opensLikeDescription } from './description.js';
import { genericFlaw } from './generic.js';
import { isCounted, isDateOrNumber, isNumbered } from './numbering.js';
import { isSentence, withoutCopulas } from './sentence.js';

export type Judge = (name: string, lexicon: Lexicon, key?: string) => Flaw | undefined;
type Test = (phrase: Phrase, lexicon: Lexicon) => boolean;

const DESCRIPTIONS: Test[] = [hasLabelOrCode, opensLikeDescription, isWordy, matchesPattern];
const MOST_WORDS_WHEN_CHOSEN = 8;
/** "V8" reads as a version, unless an author chose it. */
const MODEL_NAME = /^[A-Z]\d+$/;

function plainFlaw(phrase: Phrase, lexicon: Lexicon): Flaw | undefined {
  if (isDateOrNumber(phrase, lexicon) || isCounted(phrase, lexicon)) return 'numbered';
  return isSentence(phrase, lexicon) ? 'sentence' : undefined;
}

/** For what an author has marked as a name: a side of a title, or a phrase with its abbreviation. */
function lenientFlaw(name: string, lexicon: Lexicon): Flaw | undefined {
  if (name.length > LONGEST_NAME) return 'sentence';
  if (MODEL_NAME.test(name)) return undefined;
  const phrase = phraseOf(name);
  return phrase.words.length > MOST_WORDS_WHEN_CHOSEN ? 'sentence' : plainFlaw(phrase, lexicon);
}

export const titleSideFlaw: Judge = (name, lexicon) => lenientFlaw(withoutCopulas(name, lexicon), lexicon);

/** Likewise, but what the lists call generic stays so: "Frequently asked questions (FAQ)". */
export const abbreviatedFlaw: Judge = (name, lexicon, key = lexicon.key(name)) =>
  lexicon.common.get(key) === 'generic' ? 'generic' : lenientFlaw(name, lexicon);

/** For a side of a heading. Being compared makes a vague word a topic: "Process vs thread". */
export const sideFlaw: Judge = (name, lexicon, key = lexicon.key(name)) =>
  lexicon.common.get(key) === 'vague' ? undefined : strictFlaw(name, lexicon, key);

/** For what is cut out of a question or a sentence. */
export const junkFlaw: Judge = (name, lexicon, key) => strictFlaw(name, lexicon, key) ?? 'sentence';

export const alwaysGeneric: Judge = () => 'generic';

function splitAtVersus({ text, words }: Phrase, lexicon: Lexicon): string[] | undefined {
  const at = words.findIndex((word, index) => index > 0 && lexicon.words.versus.has(word));
  if (at < 0 || at === words.length - 1 || words.includes(',')) return undefined;
  const written = text.split(/ +/);
  return [written.slice(0, at).join(' '), written.slice(at + 1).join(' ')];
}

export function strictFlaw(name: string, lexicon: Lexicon, key = lexicon.key(name)): Flaw | undefined {
  if (name.length > LONGEST_NAME) return 'sentence';
  const list = lexicon.common.get(key);
  if (list) return list === 'vague' ? 'vague' : 'generic';
  if (lexicon.notGeneric.has(key)) return undefined;
  const abbreviation = abbreviationIn(name, lexicon);
  if (abbreviation) return abbreviatedFlaw(abbreviation.long, lexicon);
  const phrase = phraseOf(name);
  const flaw = genericFlaw(phrase, lexicon) ?? plainFlaw(phrase, lexicon);
  if (flaw) return flaw;
  // "A (B)" and "A vs B" are as good as their pieces.
  const pieces = splitBrackets(phrase.text) ?? splitAtVersus(phrase, lexicon);
  if (pieces) return pieces.some((piece) => sideFlaw(piece, lexicon)) ? 'description' : undefined;
  if (lexicon.words.sentenceWords.has(name.toLowerCase()) && name !== name.toUpperCase()) return 'vague';
  if (isNumbered(phrase, lexicon)) return 'numbered';
  return DESCRIPTIONS.some((test) => test(phrase, lexicon)) ? 'description' : undefined;
}
