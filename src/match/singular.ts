import type { Fold } from './fold.js';
import { type Plurals, pairsOf } from './languages.js';

const SHORTEST_PLURAL = 4;
const PLURAL_ACRONYM = /[A-Z][A-Z\d]s$/;
// CAS, HTTPS and macOS are no plurals, but LOCKS is one.
const ACRONYM_IN_S = /^.{0,3}S$|[a-z][A-Z]+S$/;
const ENDS_IN_LETTERS = /\p{L}\p{L}$/u;
const NO_VOWEL = /^[b-df-hj-np-tv-xz\d]+$/;

/** Makes a function from a folded word, as written and in lower case, to its lower-case singular. */
export function createSingular(plurals: Plurals, fold: Fold): (written: string, lower: string) => string {
  const words = new Map(
    pairsOf([...plurals.invariant.map((word) => `${word}>${word}`), ...plurals.words].map(fold)),
  );
  const endingsByLastLetter = new Map<number, [string, string][]>();
  for (const pair of pairsOf(plurals.endings.map(fold)).sort(([a], [b]) => b.length - a.length)) {
    const last = pair[0].charCodeAt(pair[0].length - 1);
    endingsByLastLetter.set(last, [...(endingsByLastLetter.get(last) ?? []), pair]);
  }

  return (written, lower) => {
    if (written.endsWith('s') && PLURAL_ACRONYM.test(written)) return lower.slice(0, -1);
    const irregular = words.get(lower);
    if (irregular !== undefined) return irregular;
    const endings = endingsByLastLetter.get(lower.charCodeAt(lower.length - 1));
    if (endings === undefined || lower.length < SHORTEST_PLURAL) return lower;
    if (written.endsWith('S') && ACRONYM_IN_S.test(written.slice(-8))) return lower;
    if (NO_VOWEL.test(lower) || !ENDS_IN_LETTERS.test(lower.slice(-2))) return lower;
    for (const [ending, replacement] of endings) {
      if (lower.endsWith(ending)) return lower.slice(0, -ending.length) + replacement;
    }
    return lower;
  };
}
