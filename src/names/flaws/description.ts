// Headings that describe their section or tell the reader what to do, where a name would name a thing.

import type { Phrase } from '../../match/phrase.js';
import type { Lexicon } from '../lexicon.js';

const MOST_WORDS = 4;
const LABEL_OR_CODE =
  /:(?: |$)|[,;=$`"“”«»、「]| [-/+] |\/ | \/|^[-/*#(]|[-/]$| --?\p{L}|\(\)|->|:\/\/|[←→]|\.(?:[a-z]{1,2}|cfg|conf|exe|html|ini|json|php|txt|xml|ya?ml)$/u;

export const hasLabelOrCode = ({ text }: Phrase): boolean =>
  LABEL_OR_CODE.test(text.replace(/\.js$|(?<=\d),(?=\d{3})/g, ''));

/** "In film", "Installing Perl". In capitals, "IN" and "AT" are abbreviations. */
export function opensLikeDescription(
  { text, words: [first = '', second] }: Phrase,
  { words }: Lexicon,
): boolean {
  const opens = words.openers.has(first) || words.prepositions.has(first);
  return opens && second !== undefined && !/^\p{Lu}{2,3} \P{Lu}/u.test(text);
}

/** For languages whose descriptions show in other ways than by a first word. */
export const matchesPattern = ({ text }: Phrase, lexicon: Lexicon): boolean =>
  lexicon.patterns.some((pattern) => pattern.test(text));

/** Too many words, or an article among them: "Restart the server". */
export function isWordy({ words }: Phrase, { words: { articles, genitives }, smallWords }: Lexicon): boolean {
  if (words.length < 3) return false;
  const hasArticle = words
    .slice(1, -1)
    .some(
      (word, at) =>
        word.length > 1 && articles.has(word) && !genitives.has(word) && !genitives.has(words[at] ?? ''),
    );
  return hasArticle || words.filter((word) => !smallWords.has(word) && !/\d/.test(word)).length > MOST_WORDS;
}
