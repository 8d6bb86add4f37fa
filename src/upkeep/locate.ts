// Where a redirect of Waymark's belongs now: the first strategy that finds a place says so.
import type { IndexedPage, OwnRedirect } from '../model/index.js';
import { isChosen } from '../names/types.js';
import type { Target } from '../plan/target.js';
import { grownIntoArticle, textMoved } from './locating/grown.js';
import { isScanned, loss, type Search, type Strategy } from './locating/search.js';
import {
  backAtOrigin,
  chosenElsewhere,
  claimedElsewhere,
  followed,
  offered,
  offeredAsBefore,
  refused,
  sectionMoved,
  stillRendered,
} from './locating/strategies.js';
import { unlessTakenBack } from './locating/taken-back.js';
import { trace } from './locating/trace.js';
import type { Acceptances, Location, Lookups, Render } from './locating/types.js';

export { soleClaimant } from './locating/search.js';
export type { Acceptances, Location, Lookups, Render, RenderedPage } from './locating/types.js';

const STRATEGIES: Strategy[] = [
  chosenElsewhere,
  grownIntoArticle,
  backAtOrigin,
  stillRendered,
  offeredAsBefore,
  followed,
  claimedElsewhere,
  sectionMoved,
  textMoved,
  offered,
];

/** An anchor that the redirect does not have yet is taken from the scanner only if the wiki renders it too. */
async function lands({ page, anchor }: Target, { redirect, lookups, render }: Search): Promise<boolean> {
  const { title, place } = redirect;
  if (lookups.isTurnedDown(title, page.title, anchor)) return false;
  const samePage = page.id === place.page || page.title === place.title;
  if (anchor === null || (samePage && anchor === place.anchor)) return true;
  // A namespace may be closed to all but some members, which on a private wiki nobody can be asked about.
  if (page.namespace !== 0 && anchor !== place.anchor) return false;
  return (await render(page))?.ids.has(anchor) ?? false;
}

async function firstHome(search: Search): Promise<Location> {
  const { redirect, page, merged, offer } = search;
  let learnt: Location = {};
  for (const strategy of STRATEGIES) {
    const found = await strategy(search);
    if (!found?.target) learnt = { ...learnt, ...found };
    else if (await lands(found.target, search)) return found;
  }
  // The page has the name, at an anchor that the scanner misreads. The old one is the best that is known.
  const { anchor } = redirect.place;
  if (page && offer && !merged && !redirect.retired && (anchor === null || isScanned(page, anchor)))
    return { page, target: { page, anchor, rule: redirect.rule, follows: redirect.follows } };
  return { ...loss(search), ...learnt };
}

/** After "not this place", a redirect goes only where a person sends it. Other places are offered, not taken. */
async function turnedDown(search: Search): Promise<Location | undefined> {
  const { redirect, page, trail, offer, lookups } = search;
  const { title, place } = redirect;
  const names = redirect.rule === 'spelling' && offer?.claim ? [title, offer.claim.name] : [title];
  if (!names.some((name) => lookups.isTurnedDown(name, page?.title ?? place.title, place.anchor)))
    return undefined;
  for (const strategy of isChosen(offer?.rule) ? [chosenElsewhere, offered] : [chosenElsewhere]) {
    const found = await strategy(search);
    if (found?.target && (await lands(found.target, search))) return found;
  }
  return { page, trail, declined: true };
}

export async function locate(
  redirect: OwnRedirect,
  lookups: Lookups,
  render: Render,
  acceptances: Acceptances,
): Promise<Location> {
  const traced = await trace(redirect, lookups);
  const { page } = traced;
  const { title } = redirect;
  const key = lookups.key(title);
  const offers = page && (await lookups.offers(page));
  const offer =
    offers?.for(title, key) ?? (redirect.rule === 'spelling' ? offers?.forInflected(title) : undefined);
  const declinedHere = offer ? (offers?.declines(offer) ?? false) : lookups.declined(title, page);
  let unrendered = false;
  const search: Search = {
    ...traced,
    redirect,
    key,
    offer: declinedHere ? undefined : offer,
    declinedHere,
    lookups,
    acceptances,
    async render(one: IndexedPage) {
      const rendered = await render(one);
      unrendered ||= !rendered;
      return rendered;
    },
  };
  const unread = page?.digest.skipReason === 'unsure' || page?.digest.skipReason === 'too-large';
  const home = unread
    ? { page }
    : ((await refused(search)) ?? (await turnedDown(search)) ?? (await firstHome(search)));
  const location = await unlessTakenBack(home, search, (target) => lands(target, search));
  return unrendered ? { page, unrendered } : location;
}
