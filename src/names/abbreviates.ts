// Tells "Multithreading (MT)" from "Mercury (planet)".

import { bare } from '../match/fold.js';
import { LONGEST_NAME, splitBrackets } from '../match/phrase.js';
import type { Lexicon } from './lexicon.js';

export interface Abbreviation {
  short: string;
  long: string;
}

const SHORT_FORM = /^[\p{L}\d][\p{L}\d./&+-]{1,11}$/u;
const TWO_CAPITALS = /\p{Lu}.*[\p{Lu}\d]|\d\p{Lu}/u;
const DIGIT_WORDS: Record<string, string> = { to: '2', two: '2', three: '3', for: '4', four: '4' };

/** Whether `letters` can be read off `words` in order, with every word but the small ones giving its initial. */
function spells(
  letters: string,
  words: string[],
  initialsOnly: boolean,
  smallWords: ReadonlySet<string>,
): boolean {
  let used = new Set([0]);
  for (const word of words) {
    const next = new Set(smallWords.has(word) ? used : []);
    for (let count of used) {
      const letter = letters[count];
      // The X of XML stands for "extensible", and the 2 of P2P for "to".
      const isInitial = letter === word[0] || (letter === 'x' && word.startsWith('ex'));
      if (letter === undefined || !(isInitial || letter === DIGIT_WORDS[word])) continue;
      next.add(++count);
      for (let at = 1; at < word.length && !initialsOnly; at++) {
        if (word[at] === letters[count]) next.add(++count);
      }
    }
    used = next;
  }
  return used.has(letters.length);
}

export function abbreviates(short: string, long: string, smallWords: ReadonlySet<string>): boolean {
  if (!SHORT_FORM.test(short)) return false;
  const hasCapitals = TWO_CAPITALS.test(short);
  const letters = bare(hasCapitals ? short.replace(/(?<=\p{Lu})s$/u, '') : short).replace(/[^\p{L}\d]/gu, '');
  const words = bare(long).match(/[\p{L}\d]+(?:['’]s\b)?/gu) ?? [];
  if (letters.length < (hasCapitals ? 2 : 3) || words.join('').length < letters.length * 1.5) return false;
  // A word such as "planet" is a subsequence of many phrases, so "fps" must be initials and nothing more.
  const readings = [letters, letters.replace(/(\p{L})([2-5])/gu, (_, letter, times) => letter.repeat(times))];
  return readings.some((reading) => spells(reading, words, !hasCapitals, smallWords));
}

/** Reads "phrase (letters)" and "letters (phrase)". */
export function abbreviationIn(text: string, lexicon: Lexicon): Abbreviation | undefined {
  const parts = text.length <= LONGEST_NAME && splitBrackets(text);
  if (!parts) return undefined;
  const [outside, inside] = parts;
  if (abbreviates(inside, outside, lexicon.smallWords)) return { short: inside, long: outside };
  return abbreviates(outside, inside, lexicon.smallWords) ? { short: outside, long: inside } : undefined;
}

/** "Out-of-order (OOO) execution" is the phrase "Out-of-order execution", which is "OOO execution" for short. */
export function abbreviationWithin(
  text: string,
  { smallWords }: Lexicon,
): { phrase: string; short: string; shortPhrase: string } | undefined {
  const [, long = '', short = '', rest] = /^([^()]+) \(([^()]+)\) ([^()]+)$/.exec(text) ?? [];
  if (!rest || !abbreviates(short, long, smallWords)) return undefined;
  return { phrase: `${long} ${rest}`, short, shortPhrase: `${short} ${rest}` };
}
