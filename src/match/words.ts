// Splits text into words. The index stores words that were cut in `pairs`, so a change there needs a new INDEX_VERSION.

const LETTER = '[\\p{L}\\p{M}\\p{N}]';
const PAIRED = '[\\p{sc=Han}\\p{sc=Hiragana}]';

/** A word is a run of letters and digits. The cuts differ in scripts that put no spaces between words, and in signs. */
export const WORD = {
  /** Such scripts have words of about two characters. */
  pairs: new RegExp(`${PAIRED}{1,2}|(?:(?!${PAIRED})${LETTER})+`, 'gu'),
  /** For comparing two versions of a text, where one inserted character would shift every pair. */
  characters: new RegExp(`[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}]|${LETTER}+`, 'gu'),
  runs: new RegExp(`${LETTER}+`, 'gu'),
  /** Keeps "C++" apart from "C". */
  runsWithPlus: new RegExp(`${LETTER}[\\p{L}\\p{M}\\p{N}+]*`, 'gu'),
};

/** In lower case. */
export const wordsOf = (text: string, cut: keyof typeof WORD = 'pairs'): string[] =>
  text.toLowerCase().match(WORD[cut]) ?? [];
