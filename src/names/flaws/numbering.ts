// Dates, numbers, versions and "Step 2".

import { type Phrase, phraseOf } from '../../match/phrase.js';
import { wordsOf } from '../../match/words.js';
import type { Lexicon } from '../lexicon.js';

const ROMAN = /^(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3})$/;
const NUMBER = /^(?:[vq]?\p{N}+(?:st|nd|rd|th|s|er|e)?)$/u;
const LIST_NUMBER =
  /^(?:\(?(?:\d{1,3}|[a-zA-Z]|[ivxIVX]{1,4})\)|(?:\d{1,3}|[IVX]{2,4})\.|\d{1,2}(?:\.\d{1,2}){1,4}\.?|\d+ -) /;
const YEAR = '(?:1\\d|20)\\d\\d';
const DATED = new RegExp(
  `\\b${YEAR}s? ?(?:-|to|/) ?(?:\\d\\d|present|\\)|$)|, ${YEAR}\\b|\\b\\d\\d?[./]\\d\\d?[./]${YEAR}`,
);
const RELEASE = /(?:^| )[vV]?\d+\.\d+(?:\.[\dx]|[a-zA-Z]+\d|[ -]?(?:alpha|beta|rc))/;

/** Spares the work for a name of Latin words, none of which is spelt like a Roman numeral. */
const MAY_HOLD_NUMBER = /^[^a-z]*$|[^ -/:-~ß-ɏ]|(?<![a-z])[ivx]+e?(?![a-z])/;

/** Nothing but numbers and the words of dates: "2024-05-01", "March 2011", "19th century". */
export function isDateOrNumber({ text }: Phrase, lexicon: Lexicon): boolean {
  const lower = text.toLowerCase();
  if (!MAY_HOLD_NUMBER.test(lower)) return false;
  const tokens = wordsOf(lower, 'runs');
  const isNumber = (token: string) => NUMBER.test(token);
  const { dateWords } = lexicon.words;
  const isRoman = (token: string) => ROMAN.test(token.replace(/e$/, '')) && tokens.length > 1;
  const isDatePart = (token: string) =>
    isNumber(token) || isRoman(token) || dateWords.has(token) || lexicon.smallWords.has(token);
  return (
    tokens.length === 0 ||
    (tokens.every(isDatePart) && tokens.some((token) => isNumber(token) || isRoman(token)))
  );
}

/** A day and one word, as "5 mai" and "19 di mart" are, is a date in languages without a word list too. */
const DAY_OR_YEAR = /^(?:[1-3]?\d\.? (?:\p{Ll}{2} )?\p{Ll}+|\d+[年月](?:\d+[月日])*)$/u;

export const isCalendarTitle = (title: string, lexicon: Lexicon): boolean =>
  /\d/.test(title) && (DAY_OR_YEAR.test(title) || isDateOrNumber(phraseOf(title), lexicon));

/** A counter word with its number, at either end: "Step 2", "Part IV: Locks", "Notes for week three". */
export function isCounted({ words }: Phrase, lexicon: Lexicon): boolean {
  const countsAt = (at: number) => {
    const number = words[at + 1];
    const word = words[at] as string;
    if (number === undefined || !lexicon.words.counters.has(word.endsWith('.') ? word.slice(0, -1) : word))
      return false;
    const plain = number.replace(/[.:)]$/, '');
    if (/^[#№]?v?\d/.test(number)) return true;
    // "Class A amplifier" and "Day one patch" go on where a label would stop.
    const stops = plain !== number || at + 2 === words.length;
    return stops && (plain.length === 1 || ROMAN.test(plain) || lexicon.words.numbers.has(plain));
  };
  const lead = words.at(-3) ?? '';
  return countsAt(0) || ((lead === ',' || lexicon.smallWords.has(lead)) && countsAt(words.length - 2));
}

/** A list number in front, a span of years, a release number, or a bare month, letter or Roman numeral. */
export function isNumbered({ text, words }: Phrase, lexicon: Lexicon): boolean {
  if (text.length > 3 && lexicon.words.dateWords.has(text.toLowerCase())) return true;
  if (words.length === 1 && (/^[\p{Lu}\p{Ll}](?:-\p{Lu})?\.?$/u.test(text) || /^[IVX]{1,4}\.?$/.test(text)))
    return true;
  return LIST_NUMBER.test(text) || DATED.test(text) || RELEASE.test(text);
}
