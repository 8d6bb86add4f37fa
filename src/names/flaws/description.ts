// Headings that describe their section or tell the reader what to do, where a name would name a thing.
import type { Lexicon } from '../lexicon.js';
import type { Phrase } from '../phrase.js';

const MOST_WORDS = 5;
const MOST_WORDS_IN_PROPER_NAME = 8;
const LABEL_OR_CODE =
  /:(?: |$)|[,;=$`"“”«»、「]| [-/+] |\/ | \/|^[-/*#(]|[-/]$| --?\p{L}|\(\)|->|:\/\/|[←→]|\.(?:[a-z]{1,2}|cfg|conf|exe|html|ini|json|php|txt|xml|ya?ml)$/u;

export function hasLabelOrCode({ text }: Phrase): boolean {
  return LABEL_OR_CODE.test(text.replace(/\.js$|(?<=\d),(?=\d{3})/g, ''));
}

/** "In film", "Installing Perl", "Uniqueness example". */
export function hasTellingEdge({ text, words }: Phrase, lexicon: Lexicon): boolean {
  if (words.length < 2) return false;
  const { openers, closers } = lexicon.words;
  const opens =
    openers.has(words[0] as string) || (words.length > 2 && openers.has(`${words[0]} ${words[1]}`));
  return (opens && !/^\p{Lu}{2,3} \P{Lu}/u.test(text)) || closers.has(words.at(-1) as string);
}

export const matchesPattern = ({ text }: Phrase, lexicon: Lexicon): boolean =>
  lexicon.patterns.some((pattern) => pattern.test(text));

/** Too many words, or words joined as a description joins them: "Rules for substitution", "Syntax and typing". */
export function isWordy({ text, words }: Phrase, lexicon: Lexicon): boolean {
  if (words.length < 3) return false;
  const { prepositions, conjunctions, genitives } = lexicon.words;
  const inner = words.slice(1, -1);
  const isGeneric = (word = '') => lexicon.generic.has(lexicon.key(word));
  if (inner.some((word) => prepositions.has(word))) {
    const first = words[0] as string;
    return words.length > 3 || isGeneric(first) || lexicon.key(first) !== first;
  }
  if (inner.some((word) => conjunctions.has(word))) {
    return words.length > 4 || isGeneric(words[0]) || isGeneric(words.at(-1));
  }
  const isProperName = text.split(' ').every((word) => /^\P{Ll}/u.test(word) || lexicon.smallWords.has(word));
  if (isProperName && inner.some((word) => genitives.has(word)))
    return words.length > MOST_WORDS_IN_PROPER_NAME;
  return words.length > MOST_WORDS;
}
