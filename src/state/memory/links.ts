import { append } from '../../collections.js';
import type { Link } from '../../model/index.js';
import type { SeenLink } from '../links.js';
import type { PlanningIndex } from '../planning-index.js';
import { inSqlOrder, sortedAsSql } from './order.js';
import type { MemoryPages } from './pages.js';

type Links = PlanningIndex['links'];
type RedLink = Link & { key: string };

export class MemoryLinks implements Links {
  readonly linksByKey = new Map<string, RedLink[]>();

  /** With no wiki to ask, every link is certain. */
  constructor(
    linked: Iterable<string>,
    keyOf: (title: string) => string,
    private readonly pages: MemoryPages,
  ) {
    for (const title of new Set(linked)) {
      if (pages.has(title)) continue;
      const key = keyOf(title);
      append(this.linksByKey, key, { key, title, certain: true });
    }
    for (const links of this.linksByKey.values())
      if (links.length > 1) links.sort((a, b) => inSqlOrder(a.title, b.title));
  }

  byKey(keys: string[]): Map<string, RedLink[]> {
    const found = new Map<string, RedLink[]>();
    for (const key of keys) {
      const links = this.linksByKey.get(key);
      if (links) found.set(key, links);
    }
    return found;
  }

  unclaimed(count: number): [key: string, title: string][] {
    const keys = sortedAsSql([...this.linksByKey.keys()].filter((key) => !this.pages.isClaimed(key)));
    const found: [string, string][] = [];
    for (const key of keys) for (const { title } of this.linksByKey.get(key) ?? []) found.push([key, title]);
    return found.slice(0, count);
  }

  forget(links: Pick<SeenLink, 'key' | 'title'>[]): void {
    for (const { key, title } of links) {
      const rest = this.linksByKey.get(key)?.filter((link) => link.title !== title) ?? [];
      if (rest.length > 0) this.linksByKey.set(key, rest);
      else this.linksByKey.delete(key);
    }
  }
}
