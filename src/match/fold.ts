// Removes the differences between characters that are only spelling. Letter case is kept: plurals need it.
import { createRequire } from 'node:module';
import { remembered } from '../collections.js';
import { pairsOf } from './languages.js';

export type Fold = (text: string) => string;

const ASCII = /^[ -~]*$/;
const PLAINLY_PUNCTUATED = /^[ -~À-ɏ]*$/;
const LETTERS_REMEMBERED = 1000;
const DASHES = /[\u2010-\u2015\u2212]/g;
const APOSTROPHES = /[\u2018\u2019\u02bc]/g;
const INVISIBLE = /[\u00ad\u0640\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]|\u034f|\ufe0e|\ufe0f/g;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_SHIFT = 0xfee0;
// In other scripts a mark makes another letter (й, が) or is a vowel.
const ACCENTED = /(?![a-zA-Z](?![\u0300-\u036f]))[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}][\u0300-\u036f]*/gu;
const CYRILLIC = /\p{sc=Cyrillic}/u;
const MARKS = /[\u0300-\u036f]/g;
const UNDECOMPOSED = pairsOf(['ß>ss', 'æ>ae', 'œ>oe', 'ø>o', 'ł>l', 'đ>d', 'ı>i', 'ς>σ']);

/** Languages in whose alphabets an accented letter is a letter of its own: Swedish "får" is not "far". */
const MARKS_MAKE_LETTERS = new Set(
  'az cs da et fi fo hr hu is lt lv nb nn no pl ro sk sl sv tr vi'.split(' '),
);
const CHINESE = new Set(['zh', 'gan', 'lzh', 'wuu', 'yue']);
const SERBIAN = new Map(
  pairsOf(
    'а>a б>b в>v г>g д>d ђ>đ е>e ж>ž з>z и>i ј>j к>k л>l љ>lj м>m н>n њ>nj о>o п>p р>r с>s т>t ћ>ć у>u ф>f х>h ц>c ч>č џ>dž ш>š'.split(
      ' ',
    ),
  ),
);

/** Writes a language that has two scripts in one of them. */
function scriptFold(language: string): Fold {
  if (CHINESE.has(language))
    return (createRequire(import.meta.url)('chinese-conv') as typeof import('chinese-conv')).sify;
  if (language === 'sr')
    return (text) =>
      text.replace(/\p{sc=Cyrillic}/gu, (letter) => SERBIAN.get(letter.toLowerCase()) ?? letter);
  // Arabic keyboards give ي and ك where Persian ones give ی and ک.
  return (text) => text.replaceAll('ي', 'ی').replaceAll('ك', 'ک');
}

/** Gives the same text for a title in either of the language's scripts. Unlike a key, it keeps all other differences. */
export function titleInOneScript(language: string): Fold {
  const oneScript = scriptFold(language);
  return (title) => oneScript(title.replace(/\p{Lu}/gu, (capital) => `|${capital.toLowerCase()}`));
}

/** Plain spaces, hyphens and apostrophes, and ASCII for full-width forms. */
export function foldPunctuation(text: string): string {
  if (PLAINLY_PUNCTUATED.test(text)) return text;
  return text
    .replace(INVISIBLE, '')
    .replace(/\s/g, ' ')
    .replace(DASHES, '-')
    .replace(APOSTROPHES, "'")
    .replace(FULL_WIDTH, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_SHIFT));
}

/** `letters` are a language's exceptions, such as `ä>ae`. */
export function createFold(letters: string[], language = ''): Fold {
  const keepMarks = MARKS_MAKE_LETTERS.has(language);
  const oneScript = scriptFold(language);
  const exceptions = new Map([...(keepMarks ? [] : UNDECOMPOSED), ...pairsOf(letters)]);
  const foldLetter = remembered(LETTERS_REMEMBERED, (letter) => {
    const lower = letter.toLowerCase();
    const exception = exceptions.get(lower);
    if (exception !== undefined) return lower === letter ? exception : exception.toUpperCase();
    if (keepMarks) return letter;
    // Marks that stay apart from a Cyrillic letter only show stress.
    return (CYRILLIC.test(letter) ? letter : letter.normalize('NFD')).replace(MARKS, '');
  });
  return (text) =>
    ASCII.test(text) ? text : foldPunctuation(oneScript(text.normalize('NFC'))).replace(ACCENTED, foldLetter);
}

/** In lower case, and without any marks. Unlike a key, it is the same in every language. */
export const bare = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
