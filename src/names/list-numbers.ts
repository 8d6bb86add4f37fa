// Tells the number that counts a heading, as in "2. Dip glazing", from one that is part of a name, as in "2.4 GHz band".
import { groupBy } from '../collections.js';
import { foldPunctuation } from '../match/fold.js';

/** Numbers that no name starts with: "①", "(2)", "b)", "二、", "IV.". */
const MARKED =
  /^(?:[①-⒛❶-➓]|[(（](?:\d{1,3}|[一二三四五六七八九十]{1,3})[)）]|\d{1,3}[)）、]|[一二三四五六七八九十]{1,3}[、.．]|\(?(?:[a-zA-Z]|[ivxIVX]{2,4})\) |[IVX]{2,4}\. )/;
/** "2. ", and "5." before a script without spaces. */
const DOTTED = /^\d{1,3}\.(?: |(?=\p{Lo}))/u;
/** These may as well be a version, a size, a year or an initial: "2.1 ", "3 - ", "3: ", "V. ". */
const DOUBTFUL = /^(?:\d{1,2}(?:\.\d{1,2}){1,4}\.? |\d{1,2}(?: -|:) |[IVX]\. )(?!\p{Ll}|\p{Lu}{2}\p{Ll})/u;
/** In these languages "2." also means "second": "2. Weltkrieg", "1. FC Köln". */
const DOT_MAKES_ORDINAL = /^(?:bs|cs|da|de|et|eu|fi|fo|hr|hu|is|lv|n[bno]|pl|sk|sl|sr|tr)$/;
const HAS_NUMBER_FIRST = /^(?:[\p{N}(（一二三四五六七八九十]|\w{1,4}[.)])/u;

interface Numbered {
  number: string;
  words: string;
  isSure: boolean;
}

function split(heading: string, language: string): Numbered | undefined {
  if (!HAS_NUMBER_FIRST.test(heading)) return undefined;
  // Full-width digits and dots count as plain ones, and each takes one position either way.
  const plain = foldPunctuation(heading);
  const [marked, dotted] = [MARKED.exec(plain)?.[0], DOTTED.exec(plain)?.[0]];
  const number = marked ?? dotted ?? DOUBTFUL.exec(plain)?.[0] ?? '';
  const words = heading.slice(number.length).trim();
  if (number === '' || !/\p{L}/u.test(words)) return undefined;
  return { number, words, isSure: Boolean(marked ?? (dotted && !DOT_MAKES_ORDINAL.test(language))) };
}

/**
 * A page's headings without their list numbers. A doubtful number counts only if the page numbers other headings too,
 * and none with the same words: "18. Jahrhundert" and "19. Jahrhundert" are told apart by nothing else.
 */
export function withoutListNumbers(headings: string[], language: string): string[] {
  const parts = headings.map((heading) => split(heading, language));
  const numbered = parts.filter((part) => part !== undefined);
  if (numbered.length === 0) return headings;
  const byWords = groupBy(numbered, ({ words }) => words);
  const isList = numbered.some(({ number }) => number !== numbered[0]?.number);
  return parts.map((part, index) =>
    part && (part.isSure || (isList && byWords.get(part.words)?.length === 1))
      ? part.words
      : (headings[index] as string),
  );
}
