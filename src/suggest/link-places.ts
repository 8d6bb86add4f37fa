// What an editor is shown for a name: what has become of it, and the places that it could lead to.
import { remembered } from '../collections.js';
import type { Workspace } from '../context.js';
import { obstaclesToAccepting } from '../decisions/obstacles.js';
import { standingsOf } from '../decisions/standing.js';
import type { Standing } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import type { LinkTarget } from '../plan/types.js';
import { toTitle } from '../titles.js';
import { type Found, find, findEach, sectionsOn } from './finder.js';
import type { OfferedAction } from './verdicts.js';

export interface PlaceOffer extends OfferedAction, Partial<Pick<Found, 'heading' | 'parents'>> {}

export interface LinkPlaces {
  /** For each name, first where it leads or is about to lead, and then the other places. */
  links: PlaceOffer[];
  /** One for each name, also for those without a place. */
  standings: Standing[];
  /** The names that no decision can give a redirect. */
  closed: string[];
}

/** More than a row shows, since the reader may not be allowed to see them all. */
const MOST_PLACES = 5;

export const offerOf = (title: string, found: Found): PlaceOffer => ({
  action: 'skip',
  title,
  target: found.target,
  fragment: fragmentOf(found.anchor),
  rule: found.rule,
  reason: 'suggested',
  heading: found.heading,
  parents: found.parents,
  firstWords: found.firstWords,
  verdicts: ['accept'],
});

const isWholeName = ({ grade }: Found) => grade === 'exact' || grade === 'form';

const isAt = ({ target, fragment }: LinkTarget, found: Found) =>
  found.target === target && fragmentOf(found.anchor) === fragment;

/** `from` is the page that has the links. */
export function placesFor(workspace: Workspace, names: string[], from?: string): LinkPlaces {
  const standings = standingsOf(workspace, names);
  const obstacles = obstaclesToAccepting(workspace, names);
  const sectionsOf = remembered(names.length, (title) => sectionsOn(workspace, title));

  const found = findEach(workspace, [...standings.keys()], { from, count: MOST_PLACES, least: 'all' });

  function rowsOf({ name, place, verdict, outcome }: Standing, at: number): PlaceOffer[] {
    if (!workspace.policy.allowsName(name) && outcome === 'open') return [];
    const places = found[at] ?? [];
    const isComing = verdict === 'accept' && (outcome === 'waiting' || outcome === 'held');
    if (!place || !(outcome === 'made' || isComing)) {
      const obstacle = obstacles.get(name)?.reason;
      const reason = obstacle ?? (verdict === 'refuse' ? 'declined' : 'suggested');
      const retired = outcome === 'retired' && verdict === 'refuse' ? 'declined' : undefined;
      return places.map((one) => ({
        ...offerOf(name, one),
        reason,
        retired,
        ...(obstacle && { verdicts: [] }),
      }));
    }
    const isThere = (one: Found) => isAt(place, one);
    const there = places.find(isThere) ?? sectionsOf(place.target).find(isThere);
    const current = { rule: 'accepted' as const, ...(there && offerOf(name, there)), title: name, ...place };
    if (isComing) return [{ ...current, action: 'create', reason: undefined, verdicts: [] }];
    const rivals = places.filter((one) => isWholeName(one) && !isThere(one));
    return [
      { ...current, action: 'skip', reason: 'up-to-date', verdicts: ['refuse'] },
      ...rivals.map((one) => offerOf(name, one)),
    ];
  }
  const all = [...standings.values()];
  return { links: all.flatMap(rowsOf), standings: all, closed: [...obstacles.keys()] };
}

/** How the wiki itself spells a name that was searched for, since a search is typed with less care than a link. */
export function ownSpellingOf(workspace: Workspace, name: string): string {
  const { namer, site } = workspace.reader;
  const [best] = find(workspace, name, { count: 1, least: 'exact' });
  const spelling = toTitle(best?.heading ?? name, site);
  return namer.key(spelling) === namer.key(name) ? spelling : name;
}
