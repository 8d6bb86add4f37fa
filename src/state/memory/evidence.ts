import { append, distinct, flatMap, groupBy } from '../../collections.js';
import type { Contribution, IndexedPage, LabelUse, NearTitle, WordCounts } from '../../model/index.js';
import { CROWDED_LABEL, WordTally } from '../evidence.js';
import type { PlanningIndex } from '../planning-index.js';
import { inSqlOrder } from './order.js';

type Evidence = PlanningIndex['evidence'];
type PipedLink = Contribution['links'][number];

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
  private readonly tally = new WordTally();
  private readonly usesByKey = new Map<string, LabelUse[]>();
  private readonly keysByTarget = new Map<string, string[]>();
  /** By target and anchor, the ids of the pages that link there. */
  private readonly sectionLinkers = new Map<string, Map<string, Set<number>>>();
  private nearByTarget = new Map<string, NearTitle[]>();

  constructor(pages: IndexedPage[]) {
    for (const { id, contribution } of pages) {
      if (!contribution) continue;
      this.tally.addStems(contribution.words, 1);
      for (const link of contribution.links) this.addLink(id, link);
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

  wordCounts(stems: string[]): Map<string, WordCounts> {
    const found = new Map<string, WordCounts>();
    for (const stem of stems) {
      const counts = this.tally.counts.get(stem);
      if (counts) found.set(stem, counts);
    }
    return found;
  }

  labelUses(keys: string[], targets: string[]): LabelUse[] {
    const used = [
      ...keys.filter((key) => this.usesByKey.has(key)),
      ...flatMap(targets, (target) => this.keysByTarget.get(target) ?? []),
    ];
    return flatMap(distinct(used).sort(inSqlOrder), (key) => this.usesByKey.get(key) ?? []);
  }

  sectionLinks(targets: string[]): [target: string, anchor: string, pages: number][] {
    const found: [string, string, number][] = [];
    for (const target of targets)
      for (const [anchor, pages] of this.sectionLinkers.get(target) ?? [])
        found.push([target, anchor, pages.size]);
    return found;
  }

  nearTitles(targets: string[]): NearTitle[] {
    return flatMap(targets, (target) => this.nearByTarget.get(target) ?? []);
  }

  setNearTitles(nearTitles: NearTitle[]): void {
    const sorted = nearTitles.toSorted((a, b) => inSqlOrder(a.title, b.title));
    this.nearByTarget = groupBy(sorted, ({ target }) => target);
  }

  private addLink(page: number, { target, anchor, label, key }: PipedLink): void {
    if (label !== null && key !== null) append(this.usesByKey, key, { label, key, target, anchor, pages: 1 });
    if (anchor === null) return;
    const sections = this.sectionLinkers.get(target) ?? new Map<string, Set<number>>();
    this.sectionLinkers.set(target, sections.set(anchor, (sections.get(anchor) ?? new Set()).add(page)));
  }
}
