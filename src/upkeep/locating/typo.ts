import { isTypo } from '../../match/typo.js';
import type { OwnRedirect } from '../../model/index.js';

const CORRECTED_WITHIN_MS = 15 * 60_000;

/** Whether the heading that the redirect was just made from had a typo, which was corrected at `time`. */
export function wasTypo(redirect: OwnRedirect, corrected: string, time: number): boolean {
  const { rule, born, revision, written, place } = redirect;
  const young = born === revision && time - written <= CORRECTED_WITHIN_MS;
  return young && rule !== 'accepted' && place.anchor !== null && isTypo(place.anchor, corrected);
}
