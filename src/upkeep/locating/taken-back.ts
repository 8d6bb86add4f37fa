// A redirect that exists only because a person accepted it goes when they take that back. Any other stays, whatever its
// score has become.
import type { Intent } from '../../model/index.js';
import { isChosen } from '../../names/types.js';
import { type Target, targetOf } from '../../plan/target.js';
import { type Search, soleClaimant } from './search.js';
import type { Location } from './types.js';

export const isOnlyAccepted = ({ onlyAccepted, rule }: Intent): boolean =>
  onlyAccepted ?? rule === 'accepted';

/** `home` is where the redirect would belong if nothing had been taken back. */
export async function unlessTakenBack(
  home: Location,
  search: Search,
  lands: (target: Target) => Promise<boolean>,
): Promise<Location> {
  const { redirect, page, offer, trail, lookups, acceptances } = search;
  const { target } = home;
  if (!target) return home;
  const at = (place: Target, onlyAccepted: boolean) => ({ ...home, target: { ...place, onlyAccepted } });
  const isOnly = isOnlyAccepted(redirect);
  if (target.rule === 'accepted' && lookups.accepted(redirect.title))
    return at(target, isOnly || !!redirect.retired);
  const wasMoved = target.rule === 'accepted' && target.page.id !== redirect.origin;
  if (!(isOnly || wasMoved) || (isChosen(target.rule) && target.rule !== 'accepted'))
    return at(target, false);
  if (acceptances.coverName(redirect)) return at(target, true);
  const isPagesOwn = redirect.rule === 'spelling' ? offer !== undefined : redirect.rule !== 'accepted';
  if (isPagesOwn) {
    const verdict = acceptances.onPage(target.page, target.anchor);
    // Refusing a page leaves its redirects as they are.
    if (verdict === 'accept' || (verdict && !redirect.retired)) return at(target, true);
    // A section that is moved off an accepted page keeps its name.
    if (page && page.id !== target.page.id && !redirect.retired && acceptances.onPage(page, null))
      return at(target, false);
  }

  const heir = await soleClaimant(redirect.title, target.page, lookups, () => true);
  for (const one of [target.page, ...(heir ? [heir.page] : [])]) {
    const offer = (await acceptances.earnedBy(one)).get(redirect.title);
    if (offer && (await lands(targetOf(one, offer)))) return { page, target: targetOf(one, offer) };
  }
  return { page, trail, declined: true };
}
