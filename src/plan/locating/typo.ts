import { distance } from 'fastest-levenshtein';
import type { OwnRedirect } from '../../model/index.js';

const CORRECTED_WITHIN_MS = 15 * 60_000;
/** In a shorter heading, two changed letters make another word. */
const LEAST_LENGTH_FOR_TWO_SLIPS = 8;

const sorted = (text: string) => [...text].sort().join('');
const digitsOf = (text: string) => text.replace(/\D+/g, '');

/** Whether two headings differ by no more than a slip of the fingers. Another number is never a slip. */
export function isSlip(before: string, after: string): boolean {
  const [a, b] = [before.toLowerCase(), after.toLowerCase()];
  if (digitsOf(a) !== digitsOf(b)) return false;
  const edits = distance(a, b);
  // Swapping two letters counts as two edits.
  const allowsTwo = Math.min(a.length, b.length) >= LEAST_LENGTH_FOR_TWO_SLIPS || sorted(a) === sorted(b);
  return edits <= (allowsTwo ? 2 : 1);
}

/** Whether the heading that the redirect was just made from had a typo, which was corrected at `time`. */
export function wasTypo(redirect: OwnRedirect, corrected: string, time: number): boolean {
  const { rule, born, revision, written, place } = redirect;
  const young = born === revision && time - written <= CORRECTED_WITHIN_MS;
  return young && rule !== 'accepted' && place.anchor !== null && isSlip(place.anchor, corrected);
}
