// Questions and sentences.

import type { Phrase } from '../../match/phrase.js';
import type { Lexicon } from '../lexicon.js';

// A full stop counts after a long word only, as "Acme Inc." and "U.S." are names.
const SENTENCE_MARK = /[?¿¡。؟…]|\.\.\.|\p{Ll}{4}\.(?:$| )| .*!/u;
const HAS_MARK = /[?¿¡。؟….!]/;
const ACRONYM = /^\p{Lu}{2,}$/u;

/** In a title that compares, a bare "is" belongs to a side: "Flush on write versus write back is the flush". */
export function withoutCopulas(name: string, { words }: Lexicon): string {
  return name.replace(/(?<=\S) (\p{L}+)(?= )/gu, (whole, word) =>
    words.copulas.has(word.toLowerCase()) ? '' : whole,
  );
}

export function isSentence({ text, words }: Phrase, lexicon: Lexicon): boolean {
  if (HAS_MARK.test(text) && SENTENCE_MARK.test(text)) return true;
  if (words.length < 2) return false;
  const { questionWords, sentenceWords } = lexicon.words;
  const isTelling = (word: string, at: number) =>
    sentenceWords.has(word) || (at === 0 && questionWords.has(word));
  if (!words.some(isTelling)) return false;
  // "IT security" and "CAN bus" hold no pronoun and no verb.
  const written = text.match(/[^ ,]+|,/g) ?? [];
  const isShouted = text === text.toUpperCase();
  return words.some((word, at) => isTelling(word, at) && (isShouted || !ACRONYM.test(written[at] ?? '')));
}
