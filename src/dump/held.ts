// The batches of a dump that have been read and not yet stored.
import { flatMap } from '../collections.js';
import { decisionsIn } from '../decisions/pages.js';
import { memoryIndex } from '../state/memory/index.js';
import type { PlanningIndex } from '../state/planning-index.js';
import type { State } from '../state/state.js';
import { findNearTitles } from '../sync/near-titles.js';
import { type Digested, type Storable, storable } from './digester.js';
import type { Setup } from './work.js';

export class HeldBatches {
  private readonly batches: Digested[] = [];
  private readonly titlesAndIds = new Set<string | number>();
  private pages = 0;
  private items = 0;

  /** `mostItems` bounds the pages, names and links, all counted together. */
  constructor(
    private readonly setup: Setup,
    private readonly mostItems: number,
  ) {}

  /** Whether they can be indexed in memory. Only the tables sort out a title or an id that comes twice. */
  get fit(): boolean {
    return this.items < this.mostItems && this.titlesAndIds.size === 2 * this.pages;
  }

  add(batch: Digested): void {
    this.batches.push(batch);
    this.pages += batch.pages.length;
    for (const { id, title, digest, contribution } of batch.pages) {
      this.titlesAndIds.add(id).add(title);
      this.items += 1 + digest.claims.length + (contribution?.links.length ?? 0);
    }
    for (const [, , , links] of batch.links) this.items += 1 + links.length;
  }

  /** Lets go of each batch as it is taken. */
  *asRows(): Generator<Storable> {
    this.titlesAndIds.clear();
    for (let batch = this.batches.shift(); batch; batch = this.batches.shift())
      yield storable(batch, this.setup.policy);
  }

  /** For when they are the whole dump. `state` is an empty one, which takes only the decisions. */
  asIndex(state: State): PlanningIndex {
    const { setup } = this;
    const batches = this.batches.splice(0);
    const linked = new Set<string>();
    for (const batch of batches)
      for (const [, , , links] of batch.links) for (const title of links) linked.add(title);
    const marked = flatMap(batches, (batch) => batch.marked).filter(([, , , wanted]) => wanted);
    const index = memoryIndex(
      state,
      {
        pages: flatMap(batches, ({ pages }) => pages),
        marked: new Set(marked.map(([title]) => title)),
        linked,
      },
      (page) => setup.policy.entries(page),
      setup.reader.namer.key,
    );
    findNearTitles(index);
    const lists = new Map(flatMap(batches, ({ decisions }) => decisions).map((page) => [page.title, page]));
    if (lists.size > 0) state.decisions.put(decisionsIn([...lists.values()], setup));
    return index;
  }
}
