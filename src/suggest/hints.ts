// "Did you mean …?" for the commands. Each hint is a sentence to append to a message, or empty.
import { distinct } from '../collections.js';
import type { Context, Workspace } from '../context.js';
import { askAbout } from '../match/did-you-mean.js';
import { placeText } from '../model/decision.js';
import { fragmentOf } from '../plan/steps.js';
import { titleHint } from '../wiki/page-title.js';
import { find } from './finder.js';

const MOST_HINTED = 3;

export const placeHint = (workspace: Workspace, name: string): string =>
  askAbout(find(workspace, name, { least: 'all', count: MOST_HINTED }).map(placeText));

export const sectionHint = (workspace: Workspace, page: string, section: string): string =>
  askAbout(
    find(workspace, section, { on: page, least: 'name', count: MOST_HINTED }).flatMap(
      ({ anchor }) => fragmentOf(anchor) ?? [],
    ),
  );

/** Before the first backfill the index has few pages, so the wiki's own list of titles is the second choice. */
export async function articleHint(context: Context, title: string): Promise<string> {
  const titles = distinct(find(context, title, { least: 'form' }).map(({ target }) => target));
  return askAbout(titles.slice(0, MOST_HINTED)) || titleHint(context.wiki, title);
}
