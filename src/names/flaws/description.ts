// Headings that describe their section or tell the reader what to do, where a name would name a thing.
import type { Lexicon } from '../lexicon.js';
import type { Phrase } from '../phrase.js';

const MOST_WORDS = 4;
const MOST_WORDS_IN_PROPER_NAME = 6;
/** A longer word beside "and" shows two subjects, and no idiom such as "compare and swap". */
const LONGEST_IDIOM_WORD = 7;
/** A word as short as those of "test and set" may be a verb, whatever the lists say of the noun. */
const LONGEST_PLAIN_VERB = 4;
const ALTERNATIVES_OR_ASIDE = /\p{Ll}{3}\/\p{Lu}\p{Ll}|\(\p{L}{2}|\p{Ll} .*\b\p{Ll}+ [IV]{2,3}$/u;
const LABEL_OR_CODE =
  /:(?: |$)|[,;=$`"“”«»、「]| [-/+] |\/ | \/|^[-/*#(]|[-/]$| --?\p{L}|\(\)|->|:\/\/|[←→]|\.(?:[a-z]{1,2}|cfg|conf|exe|html|ini|json|php|txt|xml|ya?ml)$/u;

export function hasLabelOrCode({ text }: Phrase): boolean {
  return ALTERNATIVES_OR_ASIDE.test(text) || LABEL_OR_CODE.test(text.replace(/\.js$|(?<=\d),(?=\d{3})/g, ''));
}

/** "In film", "Installing Perl", "Uniqueness example". */
export function hasTellingEdge({ text, words }: Phrase, lexicon: Lexicon): boolean {
  const { openers, closers } = lexicon.words;
  const opens =
    openers.has(words[0] as string) ||
    words.slice(1, -1).some((word, at) => openers.has(`${words[at]} ${word}`));
  // In capitals, "IN" and "AT" are abbreviations.
  return (opens && !/^\p{Lu}{2,3}(?:$| \P{Lu})/u.test(text)) || closers.has(words.at(-1) as string);
}

/** On the Acme wiki, "Acme output" says no more than "Output". */
export const onlyAddsWikiName = ({ words }: Phrase, { wikiName, common, key }: Lexicon): boolean =>
  wikiName.has(words[0] as string) && common.has(key(words.slice(1).join(' ')));

export const matchesPattern = ({ text }: Phrase, lexicon: Lexicon): boolean =>
  lexicon.patterns.some((pattern) => pattern.test(text));

/** Too many words, or words joined as a description joins them: "Rules for substitution", "Syntax and typing". */
export function isWordy({ text, words }: Phrase, lexicon: Lexicon): boolean {
  if (words.length < 3) return false;
  const { prepositions, conjunctions, genitives } = lexicon.words;
  const inner = words.slice(1, -1);
  const isWeak = (word = '') => {
    const key = lexicon.key(word);
    const isPlural = key.length < word.replaceAll('-', '').length;
    return isPlural || lexicon.common.has(key);
  };
  if (inner.some((word) => prepositions.has(word))) return words.length > 3 || isWeak(words[0]);
  const joint = 1 + inner.findIndex((word) => conjunctions.has(word));
  if (joint > 0) {
    const joined = [words[joint - 1] as string, words[joint + 1] as string];
    const isSubject = (word: string) =>
      word.length > LONGEST_IDIOM_WORD || (word.length > LONGEST_PLAIN_VERB && isWeak(word));
    return words.length > MOST_WORDS || joined.some(isSubject);
  }
  const length = words.filter((word) => !/\d/.test(word)).length;
  if (!inner.some((word) => genitives.has(word))) return length > MOST_WORDS;
  const isProperName = text.split(' ').every((word) => /^\P{Ll}/u.test(word) || lexicon.smallWords.has(word));
  return length > (isProperName ? MOST_WORDS_IN_PROPER_NAME : 3);
}
