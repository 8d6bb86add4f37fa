import { RedirectChain } from '../../model/chain.js';
import type { IndexedPage, OwnRedirect } from '../../model/index.js';
import type { Lookups } from './types.js';

export interface Trace {
  page?: IndexedPage;
  /** A person redirected the page to another one. */
  merged: boolean;
  changedAt: number;
  trail: string[];
}

/** Follows the redirect's page through moves and redirects to an article. */
export async function trace({ place, written }: OwnRedirect, lookups: Lookups): Promise<Trace> {
  const movedTo = (title: string) => {
    const removal = lookups.removal(title);
    // An older move was of some earlier page with this title.
    return removal && removal.time >= written - 60_000 ? removal.destination : null;
  };
  const start = lookups.pageById(place.page) ?? (await lookups.page(place.title));
  const chain = new RedirectChain(start?.title ?? place.title, movedTo);
  chain.add(start);
  while (chain.next) chain.add(await lookups.page(chain.next));
  const { hops, article } = chain;
  const trail = hops.slice(1).map(({ title }) => title);
  // The redirect that a move leaves behind is a new page, and is no merge.
  const mergedAt = hops.find(
    ({ title, page }) =>
      page?.digest.redirect && (page.id === place.page || page.digest.redirect.title !== movedTo(title)),
  )?.page?.time;
  if (!article) {
    const removedAt = lookups.removal(hops.at(-1)?.title ?? '')?.time;
    return { trail, merged: false, changedAt: mergedAt ?? removedAt ?? Infinity };
  }
  const merged = mergedAt !== undefined && article.id !== place.page;
  return { page: article, trail, merged, changedAt: merged ? mergedAt : article.time };
}
