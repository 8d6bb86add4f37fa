// The scores at which each class of name is suggested or created. docs/rules.md shows this table, and
// docs/quality.md what it gives.
import type { Claim } from '../names/types.js';
import { OPENING, readerOf } from '../weigh/signs.js';

/**
 * `new`: the daemon saw it being written. `close`: it is older, and its page and the name's page are linked, either
 * way. `old`: any other.
 */
export type LinkKind = 'new' | 'close' | 'old';

export type Thresholds = Record<'suggested' | LinkKind | 'unasked', number>;

/** Where a name stands. */
export interface Standing {
  /** It waits for a link, as a bold term does. */
  weak: boolean;
  /** Its page is about a day or a year. */
  onCalendar: boolean;
  generous: boolean;
}

export interface NameClass {
  about: string;
  holds(claim: Claim, standing: Standing): boolean;
  thresholds: Thresholds;
  /** What `GENEROUS_THRESHOLD` is enough for on a generous wiki, beside being suggested. */
  generous?: 'linked' | 'unasked';
}

export const NEVER = Infinity;
/** A small wiki has no evidence yet, and little to lose, so only clear junk is held back. */
export const GENEROUS_THRESHOLD = 0.04;

const [opening, isApparatus] = [readerOf('opening'), readerOf('apparatus')];
const [hasCopula, isBold] = [readerOf('copula'), readerOf('bold')];
export const isLinkedHeading = readerOf('linkedHeading');

const isDefined = ({ source, signs = 0 }: Claim) =>
  source !== 'text' && Boolean(hasCopula(signs) || isBold(signs));

const at = (suggested: number, newLink: number, close: number, old: number, unasked: number): Thresholds => ({
  suggested,
  new: newLink,
  close,
  old,
  unasked,
});

/** A name belongs to the first class that holds. */
export const NAME_CLASSES: readonly NameClass[] = [
  {
    about: 'A near title',
    holds: ({ rule }) => rule === 'near-title',
    thresholds: at(0.2, NEVER, NEVER, NEVER, NEVER),
  },
  {
    // Such a page mentions many things, and is the place for none of them.
    about: 'A term on the page of a day or a year',
    holds: ({ source }, { onCalendar }) => onCalendar && source === 'text',
    thresholds: at(NEVER, NEVER, NEVER, NEVER, NEVER),
  },
  {
    // Among many articles, a link to "Process" asks for one more, however well some section defines the word.
    about: 'A vague word, such as "Files"',
    holds: (claim, { generous }) => claim.flaw === 'vague' && !(generous && isDefined(claim)),
    thresholds: at(NEVER, NEVER, NEVER, NEVER, NEVER),
  },
  {
    about: 'A bold term in a list, or a heading over nothing but links',
    holds: ({ rule, signs = 0 }) =>
      (rule === 'bold' && opening(signs) === OPENING.list) || isApparatus(signs) === 1,
    thresholds: at(0.4, 0.6, 0.6, 0.9, NEVER),
  },
  {
    about: 'A weak name',
    holds: (_, { weak }) => weak,
    thresholds: at(0.2, 0.35, 0.5, 0.6, NEVER),
    generous: 'linked',
  },
  {
    about: 'A date, a step, a question, or a link label that describes',
    holds: ({ flaw, rule }) => flaw !== undefined && (flaw !== 'description' || rule === 'link-label'),
    thresholds: at(0.2, 0.1, 0.45, 0.65, NEVER),
    generous: 'linked',
  },
  {
    // It asks for an article, and so does every other link to its name.
    about: 'A heading that is itself a link',
    holds: ({ flaw, signs = 0 }) => !flaw && isLinkedHeading(signs) === 1,
    thresholds: at(0.2, 0.75, 0.75, 0.75, 0.75),
    generous: 'unasked',
  },
  {
    about: 'A description, such as "Installing Perl"',
    holds: ({ flaw }) => flaw !== undefined,
    thresholds: at(0.2, 0.1, 0.35, 0.45, 0.65),
    generous: 'linked',
  },
  {
    about: 'A heading of one word',
    holds: ({ name, source }) => source === 'heading' && !/^\P{L}*\p{L}[^ ]* \P{L}*\p{L}/u.test(name),
    thresholds: at(0.3, 0.2, 0.35, 0.75, 0.75),
    generous: 'unasked',
  },
  {
    about: 'Any other strong name',
    holds: () => true,
    thresholds: at(0.2, 0.04, 0.35, 0.45, 0.65),
    generous: 'unasked',
  },
];

/** The setting `threshold` replaces the threshold of a name that can be created unasked, and no link needs more. */
export function thresholdsFor(claim: Claim, standing: Standing, threshold: number | undefined): Thresholds {
  const { thresholds, generous } = NAME_CLASSES.find(({ holds }) => holds(claim, standing)) as NameClass;
  const lowered = (score: number, applies: unknown) =>
    standing.generous && applies ? GENEROUS_THRESHOLD : score;
  const unasked =
    thresholds.unasked === NEVER ? NEVER : (threshold ?? lowered(thresholds.unasked, generous === 'unasked'));
  const linked = (score: number) =>
    score === NEVER ? NEVER : Math.min(lowered(score, generous), threshold ?? 1);
  return {
    suggested: lowered(thresholds.suggested, generous === 'unasked'),
    new: linked(thresholds.new),
    close: linked(thresholds.close),
    old: linked(thresholds.old),
    unasked,
  };
}

/** What accepting a page creates: its headings with their sides and abbreviations, but no step, date or question. */
export const isPlainHeading = (claim: Claim): boolean =>
  claim.source === 'heading' &&
  !isApparatus(claim.signs ?? 0) &&
  (!claim.flaw || claim.flaw === 'description' || (claim.flaw === 'vague' && isDefined(claim)));
