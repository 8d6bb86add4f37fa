import { append, distinct, flatMap, groupBy } from '../../collections.js';
import type { Contribution, IndexedPage, LabelUse, NearTitle } from '../../model/index.js';
import { CROWDED_LABEL, WordTally } from '../evidence.js';
import type { PlanningIndex } from '../planning-index.js';
import { inSqlOrder, sortedAsSql } from './order.js';

type Evidence = PlanningIndex['evidence'];

const byUse = (a: LabelUse, b: LabelUse) =>
  inSqlOrder(a.label, b.label) || inSqlOrder(a.target, b.target) || inSqlOrder(a.anchor, b.anchor);

/** Joins equal uses into one, which counts them. */
function merged(uses: LabelUse[]): LabelUse[] {
  const kept: LabelUse[] = [];
  for (const use of uses.sort(byUse)) {
    const last = kept.at(-1);
    if (last && byUse(last, use) === 0) last.pages++;
    else kept.push(use);
  }
  return kept;
}

export class MemoryEvidence implements Evidence {
  readonly tally = new WordTally();
  private readonly usesByKey = new Map<string, LabelUse[]>();
  private readonly keysByTarget = new Map<string, string[]>();
  readonly sectionLinks = new Map<string, Map<string, number>>();
  private nearByTarget = new Map<string, NearTitle[]>();

  constructor(pages: IndexedPage[]) {
    for (const { contribution } of pages) {
      if (!contribution) continue;
      this.tally.addStems(contribution.words, 1);
      this.addLinks(contribution.links);
    }
    for (const [key, uses] of this.usesByKey) {
      for (const [target, own] of groupBy(uses, (use) => use.target))
        if (uses.length < CROWDED_LABEL || 2 * own.length > uses.length)
          append(this.keysByTarget, target, key);
      if (uses.length > 1) this.usesByKey.set(key, merged(uses));
    }
  }

  articles(): number {
    return this.tally.articles;
  }

  labelUses(keys: string[], targets: string[]): LabelUse[] {
    const used = [
      ...keys.filter((key) => this.usesByKey.has(key)),
      ...flatMap(targets, (target) => this.keysByTarget.get(target) ?? []),
    ];
    return flatMap(sortedAsSql(distinct(used)), (key) => this.usesByKey.get(key) ?? []);
  }

  nearTitles(targets: string[]): NearTitle[] {
    return flatMap(targets, (target) => this.nearByTarget.get(target) ?? []);
  }

  setNearTitles(nearTitles: NearTitle[]): void {
    const sorted = nearTitles.toSorted((a, b) => inSqlOrder(a.title, b.title));
    this.nearByTarget = groupBy(sorted, ({ target }) => target);
  }

  private addLinks(links: Contribution['links']): void {
    const counted = new Set<string>();
    for (const { target, anchor, label, key } of links) {
      if (label !== null && key !== null)
        append(this.usesByKey, key, { label, key, target, anchor, pages: 1 });
      // A page counts once for a section, whatever labels it gives it.
      if (anchor === null || counted.size === counted.add(`${target}#${anchor}`).size) continue;
      const sections = this.sectionLinks.get(target) ?? new Map<string, number>();
      this.sectionLinks.set(target, sections.set(anchor, (sections.get(anchor) ?? 0) + 1));
    }
  }
}
