// What a page's text shows of one name, packed into a number, so that weighing needs no text.

/** Each sign with its number of bits. All 31 are in use, and a change needs a new INDEX_VERSION. */
const BITS = {
  /** Thirds of the name's words that the section's first lines use. */
  wordsEarly: 2,
  /** How often the section has the whole name, up to 3. */
  uses: 2,
  /** Where it first does: see `FIRST_USE`. */
  firstUse: 2,
  /** The binary logarithm of the length of the section, or of a term's line. */
  length: 4,
  /** See `OPENING`. */
  opening: 3,
  bold: 1,
  /** A stop word follows the name at the start, as in "A futex is". */
  explained: 1,
  /** The first line ends in a colon, and so leads into something. */
  leadsIn: 1,
  signed: 1,
  linkedHeading: 1,
  externalHeading: 1,
  picture: 1,
  code: 1,
  onlyLinks: 1,
  /** It is what "See also" and "References" are, in whatever language. */
  apparatus: 1,
  /** The first lines use the words of the page's title. */
  aboutPage: 1,
  /** Past the start of a sentence, the text writes the name with a capital. */
  capital: 1,
  /** And in lower case. */
  lowerCase: 1,
  /** The word after the name is "is" or the like. */
  copula: 1,
  /** How often the page has the name once more, up to 7. */
  pageUses: 3,
  /** The page itself links to the name. */
  linkedByPage: 1,
} as const;

export type Sign = keyof typeof BITS;
export const FIRST_USE = { never: 0, late: 1, early: 2, atStart: 3 } as const;
export const OPENING = { prose: 0, list: 1, table: 2, template: 3, nothing: 4, other: 5 } as const;

/** JavaScript's bit operators would make the next bit negative, and take the one after it for the first. */
const MOST_BITS = 31;

/** The lowest bit of each sign. */
export function shiftsOf<Name extends string>(bits: Record<Name, number>): Record<Name, number> {
  const shifts = {} as Record<Name, number>;
  let used = 0;
  for (const name of Object.keys(bits) as Name[]) {
    shifts[name] = used;
    used += bits[name];
    if (used > MOST_BITS)
      throw new Error(`The sign "${name}" does not fit in ${MOST_BITS} bits. Drop or narrow another.`);
  }
  return shifts;
}

const SHIFTS = shiftsOf(BITS);

/** One sign, ready to be added to the others. A value too large for it counts as its largest. */
export const sign = (name: Sign, value: number | boolean): number =>
  Math.min(Number(value), (1 << BITS[name]) - 1) << SHIFTS[name];

/** Makes the function that reads one sign back. */
export function readerOf(name: Sign): (signs: number) => number {
  const [shift, mask] = [SHIFTS[name], (1 << BITS[name]) - 1];
  return (signs) => (signs >> shift) & mask;
}
