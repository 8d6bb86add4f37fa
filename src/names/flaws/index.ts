// Judges names. Only the word lists make a name `generic`; every guess is `not-a-name`, which a red link lifts.
import { abbreviationIn } from '../abbreviates.js';
import type { Lexicon } from '../lexicon.js';
import { LONGEST_NAME, type Phrase, phraseOf, splitBrackets } from '../phrase.js';
import type { Flaw } from '../types.js';
import { hasLabelOrCode, hasTellingEdge, isWordy, matchesPattern } from './description.js';
import { isGeneric } from './generic.js';
import { isCounted, isDateOrNumber, isNumbered } from './numbering.js';
import { isSentence } from './sentence.js';

type Test = (phrase: Phrase, lexicon: Lexicon) => boolean;

const NEVER_A_NAME: Test[] = [isDateOrNumber, isCounted, isSentence];
const SELDOM_A_NAME: Test[] = [isNumbered, hasLabelOrCode, hasTellingEdge, isWordy, matchesPattern];
const MOST_WORDS_WHEN_CHOSEN = 8;

const fails = (tests: Test[], phrase: Phrase, lexicon: Lexicon) =>
  tests.some((test) => test(phrase, lexicon));

/** For what an author has marked as a name: a side of a title, or a phrase with its abbreviation. */
export function lenientFlaw(name: string, lexicon: Lexicon, key = lexicon.key(name)): Flaw | undefined {
  if (name.length > LONGEST_NAME) return 'not-a-name';
  if (lexicon.generic.get(key) === 'generic') return 'generic';
  const phrase = phraseOf(name);
  return phrase.words.length > MOST_WORDS_WHEN_CHOSEN || fails(NEVER_A_NAME, phrase, lexicon)
    ? 'not-a-name'
    : undefined;
}

/** The parts that a name such as "A vs B" or "A (B)" is as good as. */
function piecesOf({ text, words }: Phrase, lexicon: Lexicon): string[] | undefined {
  const brackets = splitBrackets(text);
  if (brackets) return brackets;
  const at = words.findIndex((word, index) => index > 0 && lexicon.words.versus.has(word));
  if (at < 0 || at === words.length - 1 || words.includes(',')) return undefined;
  const written = text.split(/ +/);
  return [written.slice(0, at).join(' '), written.slice(at + 1).join(' ')];
}

export function strictFlaw(name: string, lexicon: Lexicon, key = lexicon.key(name)): Flaw | undefined {
  if (name.length > LONGEST_NAME) return 'not-a-name';
  if (lexicon.generic.has(key)) return 'generic';
  if (lexicon.notGeneric.has(key)) return undefined;
  const abbreviation = abbreviationIn(name, lexicon);
  if (abbreviation) return lenientFlaw(abbreviation.long, lexicon);
  const phrase = phraseOf(name);
  if (isGeneric(phrase, lexicon)) return 'generic';
  if (fails(NEVER_A_NAME, phrase, lexicon)) return 'not-a-name';
  const pieces = piecesOf(phrase, lexicon);
  const isFlawed = pieces
    ? pieces.some((piece) => strictFlaw(piece, lexicon))
    : fails(SELDOM_A_NAME, phrase, lexicon);
  return isFlawed ? 'not-a-name' : undefined;
}
