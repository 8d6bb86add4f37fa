// Whether two names that look alike are one name mistyped, or two things that were told apart on purpose.
import { remembered } from '../collections.js';
import { editsBetween } from './edits.js';
import { knownLanguages, loadLanguage } from './languages.js';

const NAMES_REMEMBERED = 4096;
const MOST_EDITS = 2;
/** In a shorter word, a changed letter makes another word: "USB" and "USA". */
const SHORTEST_WITH_ONE_EDIT = 4;
/** In a shorter word, two do: "Eastern" and "Western". */
const SHORTEST_WITH_TWO_EDITS = 9;

const HAN_NUMBER = '[〇零一二三四五六七八九十百千]+';
const WORD = new RegExp(
  `\\p{N}+|${HAN_NUMBER}|(?:(?!${HAN_NUMBER})[\\p{L}\\p{M}])+(?:[+#]+(?!\\p{L}))?`,
  'gu',
);
const NUMBER = new RegExp(`^(?:\\p{N}+|${HAN_NUMBER})$`, 'u');
/** French writes "XIXe". */
const ROMAN =
  /^(?=[MDCLXVI])(M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3}))(?:(?<=[IVX])(?:e|er|eme|th))?$/;
const ROMAN_DIGITS: Record<string, number> = { I: 1, V: 5, X: 10, L: 50, C: 100, D: 500, M: 1000 };

const NEGATIONS = new Set(
  'no non not un anti without sans pas nicht kein keine ohne sin senza не без'.split(' '),
);
/** Words that are the same but for these are opposites: "Mount" and "Unmount", "Import" and "Export". */
const POLAR_PREFIXES = [
  ...['', ...NEGATIONS, ...'a an counter de des dis il im in ir mis анти 不 非 无 無'.split(' ')],
  ...'en ex out on off up down over under sub super pre post max min micro macro hyper hypo inter intra'.split(
    ' ',
  ),
  ...'north south east west ein aus'.split(' '),
];
const POLAR_ENDING = /(?:less|ful|ed|los)$/;

let numberWords: Set<string> | undefined;

interface Word {
  lower: string;
  /** The same, but a Roman numeral in digits. */
  text: string;
  /** `maybe`: the "a" of "Type a widgets" counts things, and that of "Building a kiln" does not. */
  counts: 'yes' | 'maybe' | 'no';
}

const unaccented = (text: string) =>
  /[^ -~]/.test(text) ? text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '') : text;

function valueOfRoman(numeral: string): number {
  const digits = [...numeral].map((letter) => ROMAN_DIGITS[letter] ?? 0);
  return digits.reduce((sum, digit, at) => sum + (digit < (digits[at + 1] ?? 0) ? -digit : digit), 0);
}

const termsOf = remembered(NAMES_REMEMBERED, (name): Word[] => {
  numberWords ??= new Set(knownLanguages().flatMap((code) => loadLanguage(code).numbers.map(unaccented)));
  // An apostrophe leaves no letter on its own, and "MkIII" is two words.
  const spaced = unaccented(name)
    .replace(/['’]/g, '')
    .replace(/(?<=\p{Ll})(?=[IVX]+(?!\p{L}))/gu, ' ');
  const written = spaced.match(WORD) ?? [];
  return written.map((word, at) => {
    const lower = word.toLowerCase();
    const roman = ROMAN.exec(/^[ivx]+$/.test(lower) ? word.toUpperCase() : word)?.[1];
    const text = roman && !/^[LCDM]$/.test(roman) ? String(valueOfRoman(roman)) : lower;
    const mayCount = roman || /^[\p{Lu}\p{Ll}][+#]*$/u.test(word) || numberWords?.has(lower);
    const standsOut = at === written.length - 1 || word !== lower;
    return {
      lower,
      text,
      counts: NUMBER.test(word) || (mayCount && standsOut) ? 'yes' : mayCount ? 'maybe' : 'no',
    };
  });
});

const lettersOf = (words: Word[]) => words.reduce((letters, { lower }) => letters + lower, '');
const lackedBy = (others: Word[], words: Word[]) =>
  words.filter(({ text }) => !others.some((other) => other.text === text));

function areOpposites(a: string, b: string): boolean {
  const restsOf = (word: string) =>
    POLAR_PREFIXES.filter((prefix) => word.startsWith(prefix)).map((prefix) => word.slice(prefix.length));
  const lacks = (word: string) => /l(?:ess|os)$/.test(word);
  return (
    restsOf(a).some((rest) => (rest.length > 2 || /[^ -ɏ]/.test(rest)) && restsOf(b).includes(rest)) ||
    (lacks(a) !== lacks(b) && a.replace(POLAR_ENDING, '') === b.replace(POLAR_ENDING, ''))
  );
}

/** Whether one name says the opposite of the other, as "Noncomplying methods" does of "Complying methods". */
export function isOpposite(first: string, second: string): boolean {
  const [a, b] = [termsOf(first), termsOf(second)];
  if (lettersOf(a) === lettersOf(b)) return false;
  const [onlyA, onlyB] = [lackedBy(b, a), lackedBy(a, b)];
  const negates = (words: Word[]) => words.some(({ text }) => NEGATIONS.has(text));
  return (
    negates(onlyA) !== negates(onlyB) ||
    onlyA.some((one) => onlyB.some((other) => areOpposites(one.text, other.text)))
  );
}

/** Whether the names differ by a number, a Roman numeral or a letter that counts: "Henry VII" and "Henry VIII". */
function countOtherwise(a: Word[], b: Word[]): boolean {
  const numbersOf = (words: Word[]) => words.flatMap(({ text }) => (NUMBER.test(text) ? text : [])).join(' ');
  // "X-ray" is "Xray", but "1.22" is not "12.2".
  const respelt = lettersOf(a) === lettersOf(b);
  if (numbersOf(a) && numbersOf(b) && numbersOf(a) !== numbersOf(b)) return true;
  const only = [lackedBy(b, a), lackedBy(a, b)];
  return (
    !respelt &&
    (only.flat().some(({ counts }) => counts === 'yes') ||
      only.every((words) => words.some(({ counts }) => counts === 'maybe')))
  );
}

/** Whether the names stand for different things, however alike they are spelt. */
export const areToldApart = (first: string, second: string): boolean =>
  countOtherwise(termsOf(first), termsOf(second)) || isOpposite(first, second);

/** A swap is a slip even in a short word. A changed first letter seldom is one: "Best lock" and "Test lock". */
function slipsIn(a: string, b: string): number {
  if (a === b) return 0;
  // Most pairs of words end here, which spares counting their edits.
  if (Math.abs(a.length - b.length) > MOST_EDITS || (a[0] !== b[0] && a[0] !== b[1])) return Infinity;
  const edits = editsBetween(a, b);
  if (edits === 1 && [...a].sort().join() === [...b].sort().join()) return 1;
  const length = Math.max(a.length, b.length);
  const allowed = Number(length >= SHORTEST_WITH_ONE_EDIT) + Number(length >= SHORTEST_WITH_TWO_EDITS);
  return edits <= allowed && a[0] === b[0] ? edits : Infinity;
}

/** Whether the names differ by no more than a slip of the fingers. Case, accents and punctuation do not count. */
export function isTypo(first: string, second: string): boolean {
  const [a, b] = [termsOf(first), termsOf(second)];
  const [lettersA, lettersB] = [lettersOf(a), lettersOf(b)];
  if (lettersA === '' || Math.abs(lettersA.length - lettersB.length) > MOST_EDITS) return false;
  const slips =
    a.length === b.length
      ? a.reduce((sum, { text }, at) => sum + slipsIn(text, b[at]?.text ?? ''), 0)
      : // Words that are parted otherwise are a slip already.
        1 + slipsIn(lettersA, lettersB);
  return (slips <= MOST_EDITS || lettersA === lettersB) && !areToldApart(first, second);
}
