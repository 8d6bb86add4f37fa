// Where a redirect of Waymark's belongs now.
import type { Claimant, IndexedPage, OwnRedirect, Removal } from '../model/index.js';
import { isWeak, RANK } from '../names/rank.js';
import type { Offer } from './offers.js';
import { isSweeping, type Target, targetOf } from './target.js';
import type { ChangeReason } from './types.js';

export interface Lookups {
  key(name: string): string;
  /** In any namespace. */
  page(title: string): Promise<IndexedPage | undefined>;
  pageById(id: number | null): IndexedPage | undefined;
  removal(title: string): Removal | undefined;
  claimants(key: string): Claimant[];
  offer(page: IndexedPage, name: string, key: string): Promise<Offer | undefined>;
  /** The anchor in `page` of the section that the redirect last landed on. */
  followSection(redirect: OwnRedirect, page: IndexedPage, samePage: boolean): Promise<string | undefined>;
}

export interface Location {
  target?: Target;
  reason?: ChangeReason;
  /** The article that the redirect's page is now, or was merged into. */
  page?: IndexedPage;
  /** When the subject was lost, if it was. Absent when it was followed. */
  lostAt?: number;
  /** Whether the loss looks like vandalism, so that even another home for the name must wait. */
  sweeping?: boolean;
  /** The name came from a heading or title that was reverted. */
  reverted?: boolean;
  /** The revision in which the section was looked for in vain. */
  searched?: number;
  trail?: string[];
}

interface Trace {
  page?: IndexedPage;
  /** A person redirected the page to another one. */
  merged: boolean;
  changedAt: number;
  trail: string[];
}

const MAX_HOPS = 10;

/** Follows the redirect's page through moves and redirects to an article. */
async function trace({ place, written }: OwnRedirect, lookups: Lookups): Promise<Trace> {
  let page = lookups.pageById(place.page) ?? (await lookups.page(place.title));
  let title = page?.title ?? place.title;
  let mergedAt: number | undefined;
  const trail: string[] = [];
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    if (page && !page.digest.redirect) {
      const merged = mergedAt !== undefined && page.id !== place.page;
      return { page, trail, merged, changedAt: merged ? (mergedAt ?? 0) : page.time };
    }
    const removal = lookups.removal(title);
    // An older move was of some earlier page with this title.
    const movedTo = removal && removal.time >= written - 60_000 ? removal.destination : null;
    const next = page?.digest.redirect?.title ?? movedTo;
    if (!next)
      return { trail, merged: false, changedAt: mergedAt ?? removal?.time ?? Number.POSITIVE_INFINITY };
    if (page && (next !== movedTo || page.id === place.page)) mergedAt ??= page.time;
    title = next;
    trail.push(title);
    page = await lookups.page(title);
  }
  return { trail, merged: false, changedAt: mergedAt ?? Number.POSITIVE_INFINITY };
}

/** The one page, other than `except`, with the best claim on a name. */
export async function soleClaimant(
  name: string,
  except: IndexedPage | undefined,
  lookups: Lookups,
  accepts: (rank: number) => boolean,
): Promise<{ page: IndexedPage; offer: Offer } | undefined> {
  const key = lookups.key(name);
  const [best, second] = lookups
    .claimants(key)
    .filter(({ id, rank }) => id !== except?.id && rank !== RANK.redirect && accepts(rank));
  const page = best && best.rank !== second?.rank ? lookups.pageById(best.id) : undefined;
  const offer = page && (await lookups.offer(page, name, key));
  return page && offer && { page, offer };
}

/** Whether `what` is back on the page, and the redirect was made while it was away. */
const bornInAbsence = (redirect: OwnRedirect, page: IndexedPage, what: string) =>
  page.lost.some(([lost, revision]) => lost === what && revision < redirect.born);

/** Follows a name that its page no longer claims to the section or page that it stood for. */
async function follow(
  redirect: OwnRedirect,
  page: IndexedPage,
  merged: boolean,
  lookups: Lookups,
): Promise<Location> {
  const { place, rule } = redirect;
  const at = (anchor: string | null): Location => ({ target: { page, anchor, rule, follows: true } });
  if (place.anchor === null) {
    if (merged) return {};
    return page.title !== place.title && bornInAbsence(redirect, page, page.title)
      ? { reverted: true }
      : at(null);
  }
  const { anchors, ids } = page.digest;
  if (!merged && (anchors.includes(place.anchor) || ids.includes(place.anchor))) return at(place.anchor);
  if (anchors.length === 0 || redirect.searched === page.revision) return {};
  const anchor = await lookups.followSection(redirect, page, !merged);
  if (anchor === undefined) return { searched: page.revision };
  return !merged && bornInAbsence(redirect, page, `#${anchor}`) ? { reverted: true } : at(anchor);
}

async function elsewhere(
  redirect: OwnRedirect,
  page: IndexedPage | undefined,
  lookups: Lookups,
): Promise<Target | undefined> {
  const { title, place, rule, follows } = redirect;
  const wasWeak = !follows && rule !== 'declared';
  const heir = await soleClaimant(title, page, lookups, (rank) => wasWeak || !isWeak(rank));
  if (heir) return targetOf(heir.page, heir.offer);
  if (!follows || place.anchor === null) return undefined;
  // A former name goes where its section's present name went.
  const section = await soleClaimant(place.anchor, page, lookups, (rank) => !isWeak(rank));
  const moved = section?.page.digest.anchors.includes(place.anchor);
  return section && moved ? { page: section.page, anchor: place.anchor, rule, follows } : undefined;
}

export async function locate(redirect: OwnRedirect, lookups: Lookups): Promise<Location> {
  const { title, place } = redirect;
  const key = lookups.key(title);
  const { page, merged, changedAt, trail } = await trace(redirect, lookups);
  const offer = page && (await lookups.offer(page, title, key));

  const origin = lookups.pageById(redirect.origin);
  const original =
    origin && origin.id !== page?.id && !origin.digest.redirect && (await lookups.offer(origin, title, key));
  if (offer?.rule !== 'declared') {
    const declarer = await soleClaimant(title, page, lookups, (rank) => rank === RANK.declared);
    if (declarer?.offer.rule === 'declared') {
      return { page, target: targetOf(declarer.page, declarer.offer), reason: 'declared' };
    }
  }
  if (
    origin &&
    original &&
    original.rank <= Math.max(offer?.rank ?? RANK.aside, offer?.rule === 'declared' ? 0 : RANK.headingSide)
  ) {
    return { page, target: targetOf(origin, original), reason: 'returned' };
  }

  const claimed = page && offer && { page, target: targetOf(page, offer) };
  // A renamed section is a better home than a bold word that happens to be left.
  if (claimed && !(redirect.follows && isWeak(offer.rank) && offer.rule !== redirect.rule)) return claimed;
  const followed = page && redirect.follows ? await follow(redirect, page, merged, lookups) : {};
  if (followed.target && !merged) return { page, ...followed };

  const lost = { page, trail, lostAt: changedAt, sweeping: merged || isSweeping(place, page) };
  const target = followed.target ?? (await elsewhere(redirect, page, lookups));
  return target ? { ...lost, target } : (claimed ?? { ...lost, ...followed });
}
