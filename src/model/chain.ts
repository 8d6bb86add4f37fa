import type { IndexedPage } from './page.js';

const MOST_HOPS = 10;

/**
 * The way from a title through redirects to an article. The caller looks each title up, at once or on the wiki:
 * `while (chain.next) chain.add(pageOf(chain.next))`.
 */
export class RedirectChain {
  /** Each title on the way, from the first, with its page if it has one. */
  readonly hops: { title: string; page?: IndexedPage }[] = [];
  /** Stays undefined if the way ends without one, or goes on for too long. */
  article?: IndexedPage;

  /** `movedTo` says where the page of a missing title went. */
  constructor(
    public next: string | null | undefined,
    private readonly movedTo?: (title: string) => string | null | undefined,
  ) {}

  add(page: IndexedPage | undefined): void {
    const title = this.next ?? '';
    if (page && !page.digest.redirect) this.article = page;
    const next = page ? page.digest.redirect?.title : this.movedTo?.(title);
    this.next = this.hops.push({ title, page }) < MOST_HOPS ? next : undefined;
  }
}
