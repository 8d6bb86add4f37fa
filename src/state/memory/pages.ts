import { append } from '../../collections.js';
import type { Claimant, IndexedPage } from '../../model/index.js';
import { CLAIMANTS_PER_KEY, type Range } from '../pages.js';
import type { PlanningIndex } from '../planning-index.js';
import type { Entries } from '../rows.js';
import { inSqlOrder, sortedAsSql } from './order.js';

type Pages = PlanningIndex['pages'];

export class MemoryPages implements Pages {
  private readonly pagesByTitle = new Map<string, IndexedPage>();
  private readonly pagesById = new Map<number, IndexedPage>();
  readonly claimantsByKey = new Map<string, Claimant[]>();
  private readonly titlesByRange = new WeakMap<Range, string[]>();

  constructor(
    pages: IndexedPage[],
    entries: Entries,
    private readonly marked: Set<string>,
  ) {
    for (const page of pages) {
      const { id, title } = page;
      this.pagesByTitle.set(title, page);
      this.pagesById.set(id, page);
      entries(page).forEach((rank, key) => {
        append(this.claimantsByKey, key, { rank, id, title });
      });
    }
    for (const claimants of this.claimantsByKey.values()) {
      if (claimants.length > 1)
        claimants.sort((a, b) => a.rank - b.rank || a.id - b.id).splice(CLAIMANTS_PER_KEY);
    }
  }

  has(title: string): boolean {
    return this.pagesByTitle.has(title);
  }

  isClaimed(key: string): boolean {
    return this.claimantsByKey.has(key);
  }

  byTitle(titles: string[]): IndexedPage[] {
    return titles.map((title) => this.pagesByTitle.get(title)).filter((page) => page !== undefined);
  }

  byId(ids: number[]): IndexedPage[] {
    return ids.map((id) => this.pagesById.get(id)).filter((page) => page !== undefined);
  }

  titlesAfter(title: string, count: number, range: Range): string[] {
    const titles = this.titlesIn(range);
    let [low, high] = [0, titles.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (inSqlOrder(titles[middle] as string, title) <= 0) low = middle + 1;
      else high = middle;
    }
    return titles.slice(low, low + count);
  }

  count(range: Range): number {
    return this.titlesIn(range).length;
  }

  claimants(keys: string[]): Map<string, Claimant[]> {
    return new Map(keys.map((key) => [key, this.claimantsByKey.get(key) ?? []]));
  }

  private titlesIn(range: Range): string[] {
    const { kind, prefix = '', marked } = range;
    const isInRange = ({ title, digest }: IndexedPage) =>
      (digest.redirect ? 'redirects' : 'articles') === kind &&
      title.startsWith(prefix) &&
      (!marked || this.marked.has(title));
    const titles =
      this.titlesByRange.get(range) ??
      sortedAsSql([...this.pagesByTitle.values()].filter(isInRange).map(({ title }) => title));
    this.titlesByRange.set(range, titles);
    return titles;
  }
}
