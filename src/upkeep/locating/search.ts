// What the strategies know about one redirect, and the questions that several of them ask.
import type { IndexedPage, OwnRedirect } from '../../model/index.js';
import { RANK } from '../../names/rank.js';
import type { Offer } from '../../plan/offers.js';
import { isSweeping } from '../../plan/target.js';
import type { Trace } from './trace.js';
import type { Acceptances, Location, Lookups, RenderedPage } from './types.js';

export interface Search extends Trace {
  redirect: OwnRedirect;
  key: string;
  /** What the page now offers for the name. */
  offer?: Offer;
  /** Whether the page's authors, or the list of decisions, refuse the name for this page. */
  declinedHere: boolean;
  lookups: Lookups;
  acceptances: Acceptances;
  render(page: IndexedPage): Promise<RenderedPage | undefined>;
}

/** Gives nothing when it does not apply, and the next one is tried. */
export type Strategy = (search: Search) => Promise<Location | undefined> | Location | undefined;

/** Whether the scanner found this anchor in the page's own text. */
export const isScanned = ({ digest }: IndexedPage, anchor: string): boolean =>
  digest.anchors.includes(anchor) ||
  digest.ids.includes(anchor) ||
  digest.claims.some((claim) => claim.anchor === anchor);

/** The part of a location that says when and how the redirect's section or page was lost. */
export const loss = ({ redirect, page, merged, changedAt, trail }: Search): Location => ({
  page,
  trail,
  lostAt: changedAt,
  sweeping: merged || isSweeping(redirect.place, page),
});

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
  // An acceptance may name a title that has since become a redirect.
  const offer = page && !page.digest.redirect && (await lookups.offer(page, name, key));
  return page && offer ? { page, offer } : undefined;
}
