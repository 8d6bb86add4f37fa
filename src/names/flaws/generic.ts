// Headings that many pages could have: those on the lists, and phrases made of nothing else.

import type { Phrase } from '../../match/phrase.js';
import type { Lexicon } from '../lexicon.js';
import type { Flaw } from '../types.js';

const LIST_MARKS = /[/・、,&:]/g;
/** A list mark, or a character of a script that may have conjunctions without spaces. */
const MAY_HAVE_PARTS = /[/,&:\u2e80-\uffff]/;
const LONGEST_GENERIC = 8;

/** "Further examples", "The proof", or a modifier alone, such as "Advanced". */
function flawOfPart(words: string[], isUnlisted: boolean, lexicon: Lexicon): Flaw | undefined {
  const isModifier = (word = '') => lexicon.words.modifiers.has(word) || lexicon.words.articles.has(word);
  let start = 0;
  let end = words.length;
  while (start < end) {
    const isBare = end - start === words.length;
    const list =
      isBare && isUnlisted ? undefined : lexicon.common.get(lexicon.key(words.slice(start, end).join(' ')));
    // With a modifier, a subject can be a topic after all: "Political economy".
    if (list) return list === 'generic' || (list === 'subjects' && isBare) ? 'generic' : 'vague';
    if (isModifier(words[start])) start++;
    else if (lexicon.trailingModifiers.has(words[end - 1] ?? '')) end--;
    else return undefined;
  }
  return 'generic';
}

/** The stretches between conjunctions, prepositions and list marks. */
function partsOf({ text, words }: Phrase, lexicon: Lexicon): string[][] {
  const { articles, genitives } = lexicon.words;
  const marked = text.replace(lexicon.unspacedConjunction, ',').replace(LIST_MARKS, ' , ');
  const split = marked === text ? words : marked.toLowerCase().split(' ');
  const parts: string[][] = [[]];
  for (const word of split) {
    const joins = lexicon.smallWords.has(word) && (!articles.has(word) || genitives.has(word));
    if (word === ',' || joins) parts.push([]);
    else if (word !== '') parts.at(-1)?.push(word);
  }
  return parts.filter((part) => part.length > 0);
}

/** For a phrase that is not itself on a list. */
export function genericFlaw(phrase: Phrase, lexicon: Lexicon): Flaw | undefined {
  if (phrase.words.length > LONGEST_GENERIC || phrase.text.length < 2) return undefined;
  if (!MAY_HAVE_PARTS.test(phrase.text) && !phrase.words.some((word) => lexicon.smallWords.has(word)))
    return flawOfPart(phrase.words, true, lexicon);
  let worst: Flaw | undefined;
  for (const part of partsOf(phrase, lexicon)) {
    const flaw = flawOfPart(
      part,
      part.length === phrase.words.length && part[0] === phrase.words[0],
      lexicon,
    );
    if (flaw === undefined) return undefined;
    if (worst !== 'vague') worst = flaw;
  }
  return worst;
}
