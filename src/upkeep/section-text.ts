// Recognises a section in a later revision by its text. Only prose counts, and only if no other section has it.
import { groupBy, indexBy } from '../collections.js';
import { wordsOf } from '../match/words.js';
import { COMMENT, edited, markupOf } from '../names/subtopic/markup.js';
import type { Heading } from '../scan/types.js';
import { DEFAULT_SITE } from '../site.js';

export interface Section {
  /** Empty for the lead, whose heading is the page's title. */
  anchor: string;
  heading: string;
  level: number;
  body: string;
  /** It has only subsections, so its body is theirs. */
  isParent?: boolean;
}

/** A page that got the text longer than this before or after another lost it was not given it. */
export const LONGEST_MOVE_MS = 86_400_000;
const BODY_SAMPLE = 20_000;
const MOST_SUBSECTIONS = 200;
/** Fewer words could be a stock sentence. Another page is a bigger claim, and more so under another heading. */
const FEWEST_WORDS = { samePage: 12, sameHeading: 15, otherwise: 25 };
const FEWEST_OWN_PAIRS = 8;
/** A text of more word pairs than this is no filled-in form, so it may change more. */
const LONG = 100;
/** Tags, attributes, and links with a prefix, such as categories. */
const NOT_PROSE = /<[^<>]*>|(?<![\w-])[\w-]+="[^"\n]*"|\[\[[^[\]|:]*:[^[\]|]*/g;
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

export function sectionsWithBodies(text: string, headings: Heading[]): Section[] {
  return headings.map(({ anchor, text: heading, end, level }, index) => {
    const upTo = (next: Heading | undefined) =>
      text.slice(end, Math.min(next?.offset ?? text.length, end + BODY_SAMPLE)).trim();
    const next = headings[index + 1];
    const body = upTo(next);
    if (body || !next || next.level <= level) return { anchor, heading, level, body };
    const peer = headings.slice(index + 1, index + MOST_SUBSECTIONS).find((one) => one.level <= level);
    return { anchor, heading, level, body: upTo(peer), isParent: true };
  });
}

export const leadOf = (title: string, text: string, headings: Heading[]): Section => ({
  ...{ anchor: '', heading: title, level: 0 },
  body: text.slice(0, Math.min(headings[0]?.offset ?? text.length, BODY_SAMPLE)).trim(),
});

function once<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => known.get(key) ?? (known.set(key, compute(key)).get(key) as V);
}

const proseOf = once(({ body, isParent, level }: Section) => {
  const { live, calls } = markupOf(body, DEFAULT_SITE);
  const blanks = calls.map((call) => ({ ...call, text: COMMENT }));
  // A call that the sample cuts short is still a call.
  const [prose = ''] = edited(live, blanks).split('{{', 1);
  const words = wordsOf(prose.replace(NOT_PROSE, ' '), 'characters');
  // The mark keeps a parent's words from counting as a repeat of its subsections'.
  const mark = isParent ? level : '';
  const pairs = words.slice(words.length > 1 ? 1 : 0).map((word, at) => `${mark} ${words[at]} ${word}`);
  const length = words.reduce((sum, word) => sum + (UNSPACED.test(word) ? 0.5 : 1), 0);
  return { words, length, pairs: new Set(pairs) };
});

/** For each pair of neighbouring words, the sections that have it. */
const holdersIn = once((sections: Section[]) => indexBy(sections, (one) => [...proseOf(one).pairs]));

/** The word pairs that stand under several headings of one revision. */
export const stockOf = once((sections: Section[]) => {
  const isStock = ([first, ...others]: Section[]) => others.some(({ heading }) => heading !== first?.heading);
  return new Set([...holdersIn(sections)].flatMap(([pair, holders]) => (isStock(holders) ? [pair] : [])));
});

/** The share of the first section's prose that the second has, from 0 to 1. */
export function shareKept(section: Section, other: Section): number {
  const [{ pairs }, theirs] = [proseOf(section), proseOf(other).pairs];
  return [...pairs].filter((pair) => theirs.has(pair)).length / (pairs.size || 1);
}

export const wordCount = (section: Section): number => proseOf(section).length;

const nameOf = ({ heading }: Section) => wordsOf(heading, 'characters').join(' ');

export interface Surroundings {
  /** Sections of other pages, which may have got the text, or have it too. */
  elsewhere?: Section[];
  /** The `stockOf` other revisions. */
  stocks?: Set<unknown>[];
}

/** The section of `after`, or from elsewhere, that has the text which `section` had in `before`. */
export function sameText(
  section: Section,
  before: Section[],
  after: Section[],
  { elsewhere = [], stocks = [] }: Surroundings = {},
): Section | undefined {
  const { words, length, pairs } = proseOf(section);
  const holders = (pair: string) => [after, elsewhere].flatMap((some) => holdersIn(some).get(pair) ?? []);
  const own = [...pairs].filter(
    (pair) =>
      holdersIn(before).get(pair)?.length === 1 &&
      holders(pair).length <= 1 &&
      !stocks.some((stock) => stock.has(pair)),
  );
  const [[found, { length: kept }] = [undefined, []]] = [...groupBy(own.flatMap(holders), (one) => one)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  if (!found || kept < FEWEST_OWN_PAIRS) return undefined;
  const [isHere, isNamedSo] = [after.includes(found), nameOf(found) === nameOf(section)];
  if (length < FEWEST_WORDS[isHere ? 'samePage' : isNamedSo ? 'sameHeading' : 'otherwise']) return undefined;
  if (isHere && (isNamedSo || !found.anchor))
    return found.anchor && kept * 2 > own.length ? found : undefined;

  const now = proseOf(found);
  const lostTooMuch = own.length - kept > own.length / 10 + Math.max(0, own.length - LONG) / 3;
  const isMostlyNew = kept < FEWEST_WORDS.otherwise && now.pairs.size > pairs.size * 3;
  // "The March meeting was held in the hall" and "The April meeting was held in the hall" are two texts.
  const isRefilled =
    own.length <= LONG &&
    nameOf(section)
      .split(' ')
      .some((word) => words.includes(word) && !now.words.includes(word));
  const isMerged =
    isHere &&
    before.some(
      (other) =>
        other !== section &&
        shareKept(other, found) > 0.5 &&
        shareKept(other, section) < shareKept(other, found),
    );
  return lostTooMuch || isMostlyNew || isRefilled || isMerged ? undefined : found;
}

/**
 * What `section` has become on its own page. With `mayBeRewritten`, its heading is enough, unless that is repeated or
 * a text has changed places.
 */
export function successor(
  section: Section,
  before: Section[],
  after: Section[],
  { mayBeRewritten, ...surroundings }: Surroundings & { mayBeRewritten: boolean },
): Section | undefined {
  const namesake = after.find(({ anchor }) => anchor === section.anchor);
  const name = section.heading.toLowerCase();
  const isUnique = [before, after].every(
    (some) => some.filter(({ heading }) => heading.toLowerCase() === name).length === 1,
  );
  if (isUnique && namesake?.body === section.body) return namesake;
  const proven = sameText(section, before, after, surroundings);
  if (proven || !mayBeRewritten || !namesake) return proven;

  const anchorsOf = (some: Section[]) => some.map(({ anchor }) => anchor).join(' ');
  const isAmongChanged = (one: Section, side: Section[], otherSide: Section[]) => {
    const bodies = new Map(otherSide.map(({ anchor, body }) => [anchor, body]));
    return side.some(
      (other) =>
        other.anchor !== one.anchor &&
        bodies.get(other.anchor) !== other.body &&
        (other.body === one.body || shareKept(one, other) > 0.5),
    );
  };
  const changedPlaces = isAmongChanged(section, after, before) || isAmongChanged(namesake, before, after);
  return (isUnique || anchorsOf(before) === anchorsOf(after)) && !changedPlaces ? namesake : undefined;
}
