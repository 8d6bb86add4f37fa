// Which section of a later revision is the one that a redirect pointed to. When in doubt: none.

import { areToldApart, isTypo } from '../match/typo.js';
import { wordsOf } from '../match/words.js';
import type { Heading } from '../scan/types.js';

export interface Section {
  anchor: string;
  heading: string;
  body: string;
}

const BODY_SAMPLE = 6000;
const MOST_COMPARED = 200;
/** Fewer word pairs than this could be a stock phrase, so they count only in the same place. */
const TELLING_BODY = 6;
const LONG_BODY = 40;
const SAME_BODY = 0.6;
const LIGHTLY_EDITED = 0.8;
const NEARLY_IDENTICAL = 0.9;

export function sectionsWithBodies(text: string, headings: Heading[]): Section[] {
  return headings.map(({ anchor, text: heading, end, level }, index) => {
    const upTo = (next: Heading | undefined) =>
      text.slice(end, Math.min(next?.offset ?? text.length, end + BODY_SAMPLE));
    const own = upTo(headings[index + 1]);
    // A heading with nothing but subsections is known by those.
    const peer = () => headings.slice(index + 1, index + MOST_COMPARED).find((next) => next.level <= level);
    return { anchor, heading, body: own.trim() ? own : upTo(peer()) };
  });
}

function wordPairs(text: string): Set<string> {
  const words = wordsOf(text, 'characters');
  return new Set(words.length === 1 ? words : words.slice(1).map((word, index) => `${words[index]} ${word}`));
}

/** From 0 to 1. A body that was only added to still counts, if it is long enough to tell. */
function bodyLikeness(old: Set<string>, now: Set<string>): number {
  let shared = 0;
  for (const pair of old) if (now.has(pair)) shared++;
  if (shared === 0) return 0;
  const dice = (2 * shared) / (old.size + now.size);
  return old.size >= TELLING_BODY ? Math.max(dice, (0.9 * shared) / old.size) : dice;
}

/** The same words, but for endings, typos and a few more of them. "Read lock" and "Write lock" are not alike. */
function headingsAlike(a: string, b: string): boolean {
  const [few = [], many = []] = [wordsOf(a, 'characters'), wordsOf(b, 'characters')].sort(
    (x, y) => x.length - y.length,
  );
  const sameWord = (x: string, y: string) => x === y || (Math.max(x.length, y.length) >= 5 && isTypo(x, y));
  if (few.length === 0) return false;
  if (few.join('') === many.join('')) return true;
  return (
    few.length * 2 > many.length &&
    few.every((word) => many.some((other) => sameWord(word, other))) &&
    !areToldApart(a, b)
  );
}

/** For each changed section: after which unchanged one it stands, as which of how many. */
function places(sections: Section[], unchanged: Set<string>): Map<Section, string> {
  const found = new Map<Section, string>();
  let run: Section[] = [];
  let after = '';
  for (const section of [...sections, undefined]) {
    if (section && !unchanged.has(section.anchor)) {
      run.push(section);
      continue;
    }
    for (const [index, member] of run.entries()) found.set(member, `${index}/${run.length} ${after}`);
    run = [];
    after = section?.anchor ?? '';
  }
  return found;
}

/**
 * `samePage` is false after a merge, where position says nothing and any section may be the one. With `sure`, a
 * section must have kept its text: a like heading in the same place may be another section.
 */
export function followSection(
  before: Section[],
  anchor: string,
  after: Section[],
  samePage = true,
  sure = false,
): Section | undefined {
  const anchorsNow = new Set(after.map((section) => section.anchor));
  const unchanged = new Set(
    samePage ? before.map((one) => one.anchor).filter((one) => anchorsNow.has(one)) : [],
  );
  const oldPlaces = places(before, unchanged);
  const newPlaces = places(after, unchanged);
  const lost = before.find((section) => section.anchor === anchor);
  if (!lost) return undefined;

  const pairs = new Map<Section, Set<string>>();
  const pairsOf = (section: Section) => {
    const found = pairs.get(section) ?? wordPairs(section.body);
    pairs.set(section, found);
    return found;
  };
  const evidence = (old: Section, now: Section): number => {
    const body = bodyLikeness(pairsOf(old), pairsOf(now));
    const samePlace = samePage && oldPlaces.get(old) === newPlaces.get(now);
    const alike = headingsAlike(old.heading, now.heading);
    const signs = Number(body >= SAME_BODY) + Number(samePlace) + Number(alike);
    // Short bodies that were filled into the same mould are much alike, too.
    const { size } = pairsOf(old);
    const telling = size >= TELLING_BODY && body >= (size >= LONG_BODY ? SAME_BODY : NEARLY_IDENTICAL);
    const keptText = old.body.trim() === now.body.trim() || (size >= TELLING_BODY && body >= LIGHTLY_EDITED);
    if (sure && old === lost && !telling && signs < 3 && !(samePlace && keptText)) return 0;
    return signs >= 2 || telling ? body * 2 + Number(alike) + Number(samePlace) / 2 : 0;
  };
  const clearBest = (sections: Section[], score: (section: Section) => number) => {
    const [best, second] = sections
      .map((section) => ({ section, score: score(section) }))
      .sort((a, b) => b.score - a.score);
    return best && best.score > (second?.score ?? 0) + 0.05 ? best.section : undefined;
  };

  const match = clearBest([...newPlaces.keys()].slice(0, MOST_COMPARED), (now) => evidence(lost, now));
  if (!match) return undefined;
  // The match must not be better explained as another section that also changed.
  const rivals = [...oldPlaces.keys()].filter((old) => old !== lost).slice(0, MOST_COMPARED);
  return clearBest([lost, ...rivals], (old) => evidence(old, match)) === lost ? match : undefined;
}
