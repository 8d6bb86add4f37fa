import type { IndexedPage, OwnRedirect } from '../../model/index.js';
import type { Lookups } from './types.js';

export interface Trace {
  page?: IndexedPage;
  /** A person redirected the page to another one. */
  merged: boolean;
  changedAt: number;
  trail: string[];
}

const MAX_HOPS = 10;

/** Follows the redirect's page through moves and redirects to an article. */
export async function trace({ place, written }: OwnRedirect, lookups: Lookups): Promise<Trace> {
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
