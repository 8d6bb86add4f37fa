import type { NearTitle } from '../model/index.js';
import { sourceOfCopy } from '../names/copies.js';
import type { State } from '../state/state.js';
import { TitleFinder } from '../weigh/near-titles.js';

/** All titles are held in memory for this, so a larger wiki gets no near titles. */
const MOST_ARTICLES = 100_000;
const MOST_RED_LINKS = 100_000;

/** Finds the near title of every red link that no page claims. It needs the whole index, so it ends a rescan. */
export function findNearTitles(state: State): void {
  const found: NearTitle[] = [];
  const links = state.evidence.articles() > MOST_ARTICLES ? [] : state.links.unclaimed(MOST_RED_LINKS);
  if (links.length > 0) {
    const [titles = []] = state.pages.titleBatches(2 * MOST_ARTICLES);
    const finder = new TitleFinder(titles.filter((title) => !sourceOfCopy(title)));
    for (const [key, title] of links) {
      // A red link to a translation asks for that translation.
      const near = sourceOfCopy(title) ? undefined : finder.nearest(title);
      if (near) found.push({ title, key, ...near });
    }
  }
  state.evidence.setNearTitles(found);
}
