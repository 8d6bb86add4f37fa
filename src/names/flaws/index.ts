// Judges names. Only the word lists make a name `generic`; every guess is `not-a-name`, which a red link lifts.
import { abbreviationIn } from '../abbreviates.js';
import type { Lexicon } from '../lexicon.js';
import { LONGEST_NAME, type Phrase, phraseOf, splitBrackets } from '../phrase.js';
import type { Flaw } from '../types.js';
import { hasLabelOrCode, hasTellingEdge, isWordy, matchesPattern, onlyAddsWikiName } from './description.js';
import { genericFlaw } from './generic.js';
import { isCounted, isDateOrNumber, isNumbered } from './numbering.js';
import { isSentence } from './sentence.js';

export type Judge = (name: string, lexicon: Lexicon, key?: string) => Flaw | undefined;
type Test = (phrase: Phrase, lexicon: Lexicon) => boolean;

const NEVER_A_NAME: Test[] = [isDateOrNumber, isCounted, isSentence];
const SELDOM_A_NAME: Test[] = [
  isNumbered,
  hasLabelOrCode,
  hasTellingEdge,
  isWordy,
  onlyAddsWikiName,
  matchesPattern,
];
const MOST_WORDS_WHEN_CHOSEN = 8;
/** "V8" reads as a version, unless an author chose it. */
const MODEL_NAME = /^[A-Z]\d+$/;

const fails = (tests: Test[], phrase: Phrase, lexicon: Lexicon) =>
  tests.some((test) => test(phrase, lexicon));

/** For what an author has marked as a name: a side of a title, or a phrase with its abbreviation. */
export function lenientFlaw(name: string, lexicon: Lexicon): Flaw | undefined {
  if (name.length > LONGEST_NAME) return 'not-a-name';
  if (MODEL_NAME.test(name)) return undefined;
  const phrase = phraseOf(name);
  return phrase.words.length > MOST_WORDS_WHEN_CHOSEN || fails(NEVER_A_NAME, phrase, lexicon)
    ? 'not-a-name'
    : undefined;
}

/** Likewise, but what the lists call generic stays so: "Frequently asked questions (FAQ)". */
export const abbreviatedFlaw: Judge = (name, lexicon, key = lexicon.key(name)) =>
  lexicon.common.get(key) === 'generic' ? 'generic' : lenientFlaw(name, lexicon);

/** For a side of a heading. Being compared makes a vague word a topic: "Process vs thread". */
export const sideFlaw: Judge = (name, lexicon, key = lexicon.key(name)) =>
  lexicon.common.get(key) === 'vague' ? undefined : strictFlaw(name, lexicon, key);

/** For a heading that its section defines. */
export const definedFlaw: Judge = (name, lexicon, key) =>
  strictFlaw(name, lexicon, key) === 'generic' ? 'generic' : lenientFlaw(name, lexicon);

/** For what is cut out of a question or a sentence, and for a mere label. */
export const junkFlaw: Judge = (name, lexicon, key) => strictFlaw(name, lexicon, key) ?? 'not-a-name';

export const alwaysGeneric: Judge = () => 'generic';

function splitAtVersus({ text, words }: Phrase, lexicon: Lexicon): string[] | undefined {
  const at = words.findIndex((word, index) => index > 0 && lexicon.words.versus.has(word));
  if (at < 0 || at === words.length - 1 || words.includes(',')) return undefined;
  const written = text.split(/ +/);
  return [written.slice(0, at).join(' '), written.slice(at + 1).join(' ')];
}

export function strictFlaw(name: string, lexicon: Lexicon, key = lexicon.key(name)): Flaw | undefined {
  if (name.length > LONGEST_NAME) return 'not-a-name';
  const list = lexicon.common.get(key);
  if (list) return list === 'vague' ? 'not-a-name' : 'generic';
  if (lexicon.notGeneric.has(key)) return undefined;
  const abbreviation = abbreviationIn(name, lexicon);
  if (abbreviation) return abbreviatedFlaw(abbreviation.long, lexicon);
  const phrase = phraseOf(name);
  const flaw = genericFlaw(phrase, lexicon);
  if (flaw) return flaw;
  if (fails(NEVER_A_NAME, phrase, lexicon)) return 'not-a-name';
  // "A (B)" and "A vs B" are as good as their pieces.
  const pieces = splitBrackets(phrase.text) ?? splitAtVersus(phrase, lexicon);
  const isFlawed = pieces
    ? pieces.some((piece) => sideFlaw(piece, lexicon))
    : fails(SELDOM_A_NAME, phrase, lexicon);
  return isFlawed ? 'not-a-name' : undefined;
}
