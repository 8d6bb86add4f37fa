// The names that complete a link which an editor is typing: those of sections and articles that have its words.
import { distinct, groupBy } from '../collections.js';
import type { Workspace } from '../context.js';
import { standingsOf } from '../decisions/standing.js';
import { bare } from '../match/fold.js';
import type { IndexedPage } from '../model/index.js';
import { RECURRING } from '../weigh/subject.js';
import { type Found, find } from './finder.js';
import { offerOf, type PlaceOffer } from './link-places.js';

const SHORTEST = 2;
/** Many of these are left out, and the reader may not be allowed to see all the rest. */
const MOST_FOUND = 40;
const MOST_COMPLETIONS = 20;

/** The finder also takes words from a page's title and a section's parents, but a completion must resemble what is typed. */
const resembles = (name: string, typed: string) =>
  bare(typed)
    .split(/[\s_]+/)
    .some((word) => word !== '' && bare(name).includes(word.slice(0, 3)));

/** The section's name that starts as typed, such as an abbreviation, or else that of its heading. */
function nameOf(
  { policy, reader }: Workspace,
  page: IndexedPage,
  found: Found,
  typed: string,
): string | undefined {
  const claims = page.digest.claims.filter(
    ({ anchor, source }) => anchor === found.anchor && source !== 'text',
  );
  const typedKey = reader.namer.key(typed);
  const claim =
    claims.find(({ key }) => key === typedKey) ??
    claims.find(({ name }) => name.toLowerCase().startsWith(typed.toLowerCase())) ??
    claims.find(({ rule }) => rule === 'heading');
  if (!claim || policy.objection(claim)) return undefined;
  // "See also" would be a poor redirect, so it must be typed in full.
  if (claim.flaw === 'generic' && claim.key !== typedKey) return undefined;
  return claim.name;
}

/** Those with the reason `suggested` have no redirect yet. `from` is the page that is being edited. */
export function completionsOf(workspace: Workspace, typed: string, from?: string): PlaceOffer[] {
  const { state, policy, reader } = workspace;
  if (typed.trim().length < SHORTEST) return [];
  // One letter of a further word tells the finder nothing yet.
  const words = typed.replace(/(?<=\S{4}) \p{L}$/u, '');
  const places = find(workspace, words, { from, count: MOST_FOUND, typing: true, least: 'name' });
  const pages = new Map(
    state.pages.byTitle(distinct(places.map(({ target }) => target))).map((page) => [page.title, page]),
  );
  const offers = places.flatMap((found) => {
    const page = pages.get(found.target);
    const name = found.anchor === null ? found.target : page && nameOf(workspace, page, found, typed);
    return name && resembles(name, typed) ? offerOf(name, found) : [];
  });
  const byName = groupBy(offers, ({ title }) => title);
  const standings = standingsOf(workspace, [...byName.keys()]);
  return offers
    .flatMap((offer): PlaceOffer[] => {
      const { title, target, fragment } = offer;
      const { outcome, place, turnedDown = [] } = standings.get(title) ?? {};
      const isHere = (one: typeof place) => one?.target === target && one.fragment === fragment;
      if (fragment === null) return [{ ...offer, reason: 'exists', verdicts: [] }];
      if (outcome === 'made' && isHere(place)) return [{ ...offer, reason: 'up-to-date', verdicts: [] }];
      // A heading of many pages would fill the list, so it must be typed in full.
      const isCommon = new Set(byName.get(title)?.map((one) => one.target)).size >= RECURRING;
      const isOffered = !isCommon || reader.namer.key(title) === reader.namer.key(typed);
      return outcome === 'open' && isOffered && policy.allowsName(title) && !turnedDown.some(isHere)
        ? [offer]
        : [];
    })
    .slice(0, MOST_COMPLETIONS);
}
