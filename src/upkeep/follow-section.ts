// Which section of a later revision a lost one most likely is. This moves Waymark's own redirects, and gives hints.
import { areToldApart, isTypo } from '../match/typo.js';
import { wordsOf } from '../match/words.js';
import { type Section, sameText, shareKept, wordCount } from './section-text.js';

const MOST_COMPARED = 200;
const SIMILAR_TEXT = 0.6;
const WORDS_OF_A_SENTENCE = 7;

/** The same words, but for endings, typos and a few more of them. "Read lock" and "Write lock" are not alike. */
function headingsAlike(a: string, b: string): boolean {
  const [few = [], many = []] = [a, b]
    .map((heading) => wordsOf(heading, 'characters'))
    .sort((x, y) => x.length - y.length);
  const sameWord = (x: string, y: string) => x === y || (Math.max(x.length, y.length) >= 5 && isTypo(x, y));
  if (few.length === 0) return false;
  if (few.join('') === many.join('')) return true;
  return (
    few.length * 2 > many.length &&
    few.every((word) => many.some((other) => sameWord(word, other))) &&
    !areToldApart(a, b)
  );
}

/**
 * The section that has its text. Failing that, the one new section with two of three signs: the same place, a like
 * heading and a similar text. A whole sentence that is unchanged counts twice. `samePage` is false after a merge,
 * where the place says nothing.
 */
export function followSection(
  before: Section[],
  anchor: string,
  after: Section[],
  samePage = true,
): Section | undefined {
  const lost = before.find((section) => section.anchor === anchor);
  const proven = lost && sameText(lost, before, after);
  if (!lost || proven) return proven;

  const changed = (side: Section[], otherSide: Section[]) => {
    const kept = new Set(samePage ? otherSide.map((one) => one.anchor) : []);
    return side.filter((one) => !kept.has(one.anchor));
  };
  const [gone, added] = [changed(before, after), changed(after, before).slice(0, MOST_COMPARED)];
  const signs = (old: Section, now: Section) => {
    const [was, is] = [before.indexOf(old), after.indexOf(now)];
    const samePlace = was === is || before[was - 1]?.anchor === after[is - 1]?.anchor;
    const kept = shareKept(old, now);
    const count = [
      samePage && samePlace,
      headingsAlike(old.heading, now.heading),
      kept >= SIMILAR_TEXT,
      kept === 1 && wordCount(old) >= WORDS_OF_A_SENTENCE,
    ];
    return count.filter(Boolean).length + kept / 2;
  };
  const [match] = added.toSorted((a, b) => signs(lost, b) - signs(lost, a));
  const best = match ? signs(lost, match) : 0;
  if (!match || best < 2) return undefined;
  const isRivalled =
    added.some((now) => now !== match && signs(lost, now) >= best) ||
    gone.slice(0, MOST_COMPARED).some((old) => old !== lost && signs(old, match) >= best);
  return isRivalled ? undefined : match;
}
