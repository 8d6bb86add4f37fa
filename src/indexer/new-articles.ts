// Whose redirects a new article may draw to itself.
import { distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import { RANK } from '../names/rank.js';
import type { ReadPage } from '../read/reader.js';
import type { NewJob } from '../state/queue.js';
import { LONGEST_MOVE_MS } from '../upkeep/section-text.js';

/** The pages with a section of its name, and those that have lately lost a section, whose text it may have. */
export function jobsForNewArticles({ state }: Workspace, articles: ReadPage[], now: number): NewJob[] {
  const [first] = articles;
  if (!first || !state.redirects.any()) return [];
  const claimants = [...state.pages.claimants(articles.map(({ page }) => page.digest.key)).values()].flat();
  return distinct([
    ...claimants.filter(({ rank }) => rank > RANK.redirect).map(({ title }) => title),
    ...state.redirects.placesLostSince(now - LONGEST_MOVE_MS),
  ]).map((subject) => ({ kind: 'recheck', subject, editor: first.editor }));
}
