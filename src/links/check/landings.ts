import type { Context } from '../../context.js';
import type { IndexedPage } from '../../model/index.js';
import { sectionAt } from '../../planner/page-history.js';
import type { Histories } from '../../planner/section-history.js';
import { ApiError } from '../../wiki/faults.js';
import { renderedIds } from '../../wiki/parser.js';
import { hasApprovals } from '../../wiki/shown-revisions.js';
import { anchorOf, isAmong, needsNoId } from './anchors.js';

export const TAB = 'tab=';

export class Landings {
  private readonly rendered = new Map<number, Set<string> | ApiError>();

  constructor(
    private readonly context: Context,
    private readonly histories: Histories,
  ) {}

  async idsOf(page: IndexedPage): Promise<Set<string> | ApiError> {
    // The index then has the latest revision, which may not be the one that is shown.
    if (page.digest.skipReason === 'unsure' && hasApprovals(this.context.wiki))
      return new ApiError('unapproved', 'Which revision readers see cannot be told.');
    const ids =
      this.rendered.get(page.id) ??
      (await renderedIds(this.context.wiki, { oldid: page.revision }).catch((error) => {
        if (error instanceof ApiError) return error;
        throw error;
      }));
    this.rendered.set(page.id, ids);
    return ids;
  }

  /** Extensions can add, change and hide headings, so the index has no say. */
  async lands(page: IndexedPage, fragment: string | null): Promise<boolean | ApiError> {
    const anchor = anchorOf(this.withoutTab(fragment ?? ''));
    const tab = anchor !== anchorOf(fragment ?? '') && sectionAt(await this.histories.latest(page), anchor);
    if (tab) return tab.level === 1;
    if (needsNoId(anchor)) return true;
    const ids = await this.idsOf(page);
    return ids instanceof ApiError ? ids : isAmong(anchor, ids);
  }

  /** Header Tabs makes a tab of each top-level heading, and opens it for `#tab=Name`. */
  withoutTab(fragment: string): string {
    const hasTabs = this.context.wiki.info.extensions.some((name) => /^Header ?Tabs$/.test(name));
    return hasTabs && fragment.startsWith(TAB) ? fragment.slice(TAB.length) : fragment;
  }
}
