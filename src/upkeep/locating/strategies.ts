// The places where a redirect may belong. locate.ts says in which order they are tried.
import type { IndexedPage, OwnRedirect } from '../../model/index.js';
import { isWeak, RANK } from '../../names/rank.js';
import { isChosen } from '../../names/types.js';
import { MOST_SOURCES_WATCHED, type Target, targetOf } from '../../plan/target.js';
import { isScanned, loss, type Search, type Strategy, soleClaimant } from './search.js';
import type { Location, RenderedPage } from './types.js';
import { wasTypo } from './typo.js';

const at = ({ rule, follows }: OwnRedirect, page: IndexedPage, anchor: string | null): Target => ({
  page,
  anchor,
  rule,
  follows,
});

const restsOnAcceptance = ({ redirect, lookups }: Search) =>
  redirect.rule === 'accepted' && lookups.accepted(redirect.title);

/** A person refused the name. It has no home anywhere. */
export const refused: Strategy = ({ redirect, page, trail, lookups }) =>
  lookups.declined(redirect.title) ? { page, trail, declined: true } : undefined;

/** Another page declares the name, or a person accepted it for another page. */
export const chosenElsewhere: Strategy = async ({ redirect, key, page, offer, lookups }) => {
  const rival = await soleClaimant(redirect.title, page, lookups, (rank) => rank === RANK.declared);
  if (!rival || !isChosen(rival.offer.rule)) return undefined;
  const chosenHere =
    isChosen(offer?.rule) &&
    lookups.claimants(key).some(({ id, rank }) => id === page?.id && rank <= RANK.declared);
  if (chosenHere) return undefined;
  const reason = rival.offer.rule === 'accepted' ? 'moved' : 'declared';
  return { page, target: targetOf(rival.page, rival.offer), reason };
};

/** The page that had the name first claims it again. */
export const backAtOrigin: Strategy = async (search) => {
  const { redirect, key, page, offer, lookups } = search;
  const origin = lookups.pageById(redirect.origin);
  if (!origin || origin.id === page?.id || origin.digest.redirect) return undefined;
  if (offer?.rule === 'accepted' || restsOnAcceptance(search)) return undefined;
  const original = await lookups.offer(origin, redirect.title, key);
  const needed = Math.max(offer?.rank ?? RANK.aside, isChosen(offer?.rule) ? 0 : RANK.headingSide);
  return original && original.rank <= needed
    ? { page, target: targetOf(origin, original), reason: 'returned' }
    : undefined;
};

/** Whether the declaration or term that gave the name is in the page or in something that it transcludes. */
async function isStillWritten({ title, rule }: OwnRedirect, rendered: RenderedPage): Promise<boolean> {
  const fold = (text: string) => text.replace(/[\s_]+/g, ' ').toLowerCase();
  const name = fold(title);
  return (await rendered.texts()).some((text) =>
    rule === 'declared'
      ? fold(text)
          .split(/ ?(?:\||\}\}) ?/)
          .includes(name)
      : fold(text).includes(name),
  );
}

/** The scanner misses the anchor, but the rendered page has it: from a template, say, or an extension's tag. */
export const stillRendered: Strategy = async (search) => {
  const { redirect, page, offer, merged, declinedHere } = search;
  const { anchor } = redirect.place;
  if (!page || merged || declinedHere || anchor === null || isScanned(page, anchor)) return undefined;
  if (page.size === 0 || page.digest.skipReason === 'restricted' || offer?.rule === 'accepted')
    return undefined;
  const rendered = await search.render(page);
  if (!rendered) return undefined;
  const watched = (sources: RenderedPage['sources']) =>
    sources.slice(0, MOST_SOURCES_WATCHED).map(({ title }) => title);
  if (!rendered.ids.has(anchor)) {
    // An editor may cut the section out first, and save it as the template afterwards.
    search.trail.push(...watched(rendered.sources.filter(({ exists }) => !exists)));
    return undefined;
  }
  const needsText = !offer && !redirect.follows && redirect.rule !== 'spelling';
  if (needsText && !(await isStillWritten(redirect, rendered))) return undefined;
  const target = { ...at(redirect, page, anchor), categories: offer?.claim?.categories };
  return { page, target, sources: watched(rendered.sources), keepsText: needsText };
};

/** The page still claims the name, in any way. */
export const offered: Strategy = ({ page, offer }) =>
  page && offer && { page, target: targetOf(page, offer) };

/** A renamed section is a better home than a bold word that happens to be left, or than any that nobody chose. */
export const offeredAsBefore: Strategy = (search) => {
  const { redirect, offer } = search;
  if (!offer) return undefined;
  const weaker = restsOnAcceptance(search) ? !isChosen(offer.rule) : isWeak(offer.rank);
  return redirect.follows && weaker && offer.rule !== redirect.rule ? undefined : offered(search);
};

/** Whether `what` is back on the page, and the redirect was made while it was away. */
const bornInAbsence = (redirect: OwnRedirect, page: IndexedPage, what: string) =>
  page.lost.some(([lost, revision]) => lost === what && revision < redirect.born);

/** Without a target, it says what was learnt in looking for one. */
async function follow({ redirect, merged, lookups }: Search, page: IndexedPage): Promise<Location> {
  const { place } = redirect;
  if (place.anchor === null) {
    if (merged) return {};
    return page.title !== place.title && bornInAbsence(redirect, page, page.title)
      ? { withdrawn: true }
      : { target: at(redirect, page, null) };
  }
  const { anchors, ids } = page.digest;
  if (!merged && (anchors.includes(place.anchor) || ids.includes(place.anchor)))
    return { target: at(redirect, page, place.anchor) };
  if (anchors.length === 0 || redirect.searched === page.revision) return {};
  const anchor = await lookups.followSection(redirect, page, !merged);
  if (anchor === undefined) return { searched: page.revision };
  if (merged) return { target: at(redirect, page, anchor) };
  if (bornInAbsence(redirect, page, `#${anchor}`)) return { withdrawn: true };
  return { target: at(redirect, page, anchor), typo: wasTypo(redirect, anchor, page.time) };
}

/** A name that its page no longer claims stays with the section or page that it stood for. */
export const followed: Strategy = async (search) => {
  const { redirect, page, merged, declinedHere } = search;
  if (!page || !redirect.follows || declinedHere) return undefined;
  const found = await follow(search, page);
  return found.target && merged ? { ...loss(search), ...found } : { page, ...found };
};

/** One other page has the best claim on the name. */
export const claimedElsewhere: Strategy = async (search) => {
  const { redirect, page, lookups } = search;
  // A person accepted the name for one section, and not for whatever else is called so.
  if (restsOnAcceptance(search)) return undefined;
  const wasWeak = !redirect.follows && !isChosen(redirect.rule);
  const heir = await soleClaimant(redirect.title, page, lookups, (rank) => wasWeak || !isWeak(rank));
  return heir && { ...loss(search), target: targetOf(heir.page, heir.offer) };
};

/** A former name goes where its section's present name went. */
export const sectionMoved: Strategy = async (search) => {
  const { redirect, page, declinedHere, lookups } = search;
  const { anchor } = redirect.place;
  if (!redirect.follows || anchor === null || (declinedHere && page && isScanned(page, anchor)))
    return undefined;
  // An anchor with a list number is only a weak name of its section.
  const home = (await soleClaimant(anchor, page, lookups, (rank) => rank <= RANK.weak))?.page;
  return home?.digest.anchors.includes(anchor) && !lookups.declined(redirect.title, home)
    ? { ...loss(search), target: at(redirect, home, anchor) }
    : undefined;
};
