// Headings that many pages could have: those on the lists, and phrases made of nothing else.
import type { Lexicon } from '../lexicon.js';
import { type Phrase, UNSPACED } from '../phrase.js';

const LIST_MARKS = /[/・、,&:]/;
const LONGEST_GENERIC = 8;

/** "Further examples", "The proof", or a modifier alone, such as "Advanced". */
function isGenericPart(words: string[], lexicon: Lexicon): boolean {
  const isModifier = (word = '') => lexicon.words.modifiers.has(word) || lexicon.words.articles.has(word);
  const isListed = (start: number, end: number) =>
    lexicon.generic.has(lexicon.key(words.slice(start, end).join(' ')));
  let start = 0;
  let end = words.length;
  while (start < end && !isListed(start, end)) {
    if (isModifier(words[start])) start++;
    else if (lexicon.trailingModifiers.has(words[end - 1] ?? '')) end--;
    else return false;
  }
  return true;
}

/** The stretches between conjunctions, prepositions and list marks. */
export function partsOf({ text, words }: Phrase, lexicon: Lexicon): string[][] {
  const { articles, conjunctions, genitives, versus } = lexicon.words;
  let split = words;
  if (UNSPACED.test(text) || LIST_MARKS.test(text)) {
    let marked = text.toLowerCase();
    for (const word of conjunctions) if (UNSPACED.test(word)) marked = marked.replaceAll(word, ',');
    split = marked.replace(/[/・、,&:]/g, ' , ').split(' ');
  }
  const parts: string[][] = [[]];
  for (const word of split) {
    const joins = lexicon.smallWords.has(word) && (!articles.has(word) || genitives.has(word));
    if (word === ',' || joins || versus.has(word)) parts.push([]);
    else if (word !== '') parts.at(-1)?.push(word);
  }
  return parts.filter((part) => part.length > 0);
}

export function isGeneric(phrase: Phrase, lexicon: Lexicon): boolean {
  if (phrase.words.length > LONGEST_GENERIC || phrase.text.length < 2) return false;
  const parts = partsOf(phrase, lexicon);
  return parts.length > 0 && parts.every((part) => isGenericPart(part, lexicon));
}
