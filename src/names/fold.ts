// Removes the differences between characters that are only spelling. Letter case is kept: plurals need it.
import { pairsOf } from './languages.js';

export type Fold = (text: string) => string;

const ASCII = /^[ -~]*$/;
const DASHES = /[\u2010-\u2015\u2212]/g;
const APOSTROPHES = /[\u2018\u2019\u02bc]/g;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_SHIFT = 0xfee0;
// In other scripts a mark makes another letter (й, が) or is a vowel.
const ACCENTED = /(?![a-zA-Z](?![\u0300-\u036f]))[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}][\u0300-\u036f]*/gu;
const CYRILLIC = /\p{sc=Cyrillic}/u;
const MARKS = /[\u0300-\u036f]/g;
const UNDECOMPOSED = pairsOf(['ß>ss', 'æ>ae', 'œ>oe', 'ø>o', 'ł>l', 'đ>d', 'ı>i', 'ς>σ']);

/** Plain spaces, hyphens and apostrophes, and ASCII for full-width forms. */
export function foldPunctuation(text: string): string {
  if (ASCII.test(text)) return text;
  return text
    .replace(INVISIBLE, '')
    .replace(/\s/g, ' ')
    .replace(DASHES, '-')
    .replace(APOSTROPHES, "'")
    .replace(FULL_WIDTH, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_SHIFT));
}

/** `letters` are a language's exceptions, such as `ä>ae`. With `keepMarks`, every accented letter is its own. */
export function createFold(letters: string[], keepMarks: boolean): Fold {
  const exceptions = new Map([...(keepMarks ? [] : UNDECOMPOSED), ...pairsOf(letters)]);
  const foldLetter = (letter: string): string => {
    const lower = letter.toLowerCase();
    const exception = exceptions.get(lower);
    if (exception !== undefined) return lower === letter ? exception : exception.toUpperCase();
    if (keepMarks) return letter;
    // Marks that stay apart from a Cyrillic letter only show stress.
    return (CYRILLIC.test(letter) ? letter : letter.normalize('NFD')).replace(MARKS, '');
  };
  return (text) =>
    ASCII.test(text) ? text : foldPunctuation(text.normalize('NFC')).replace(ACCENTED, foldLetter);
}
