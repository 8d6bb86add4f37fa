// The batches of a dump that have been read and not yet stored.
import { flatMap } from '../collections.js';
import { decisionsIn } from '../decisions/pages.js';
import { memoryIndex } from '../state/memory/index.js';
import type { PlanningIndex } from '../state/planning-index.js';
import { findNearTitles } from '../sync/near-titles.js';
import { type Digested, newestOfEach, type Storable, storable } from './digester.js';
import type { Dump } from './read/index.js';
import type { Setup } from './work.js';

/** The share of the bound from which the rest of a dump is estimated. */
const SAMPLE_SHARE = 0.25;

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

  /**
   * Whether the whole dump may yet be indexed in memory. Holding one that does not fit only raises the peak of memory,
   * so the rest of a file is taken to be like its start. Only the tables sort out a title or an id that comes twice.
   */
  mayFit({ bytes, total = bytes }: ReturnType<Dump['progress']>): boolean {
    const isSample = this.items > SAMPLE_SHARE * this.mostItems;
    const expected = isSample ? this.items * Math.max(1, total / bytes) : this.items;
    return expected < this.mostItems && this.titlesAndIds.size === 2 * this.pages;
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

  /** For when they are the whole dump. */
  asIndex(): PlanningIndex {
    const { setup } = this;
    const batches = this.batches.splice(0);
    const lists = newestOfEach(flatMap(batches, ({ decisions }) => decisions));
    const contents = {
      pages: flatMap(batches, ({ pages }) => pages),
      linked: flatMap(batches, ({ links }) => flatMap(links, ([, , , titles]) => titles)),
      marked: flatMap(batches, ({ marked }) =>
        flatMap(marked, ([title, , , wanted]) => (wanted ? [title] : [])),
      ),
      decisions: decisionsIn(lists, setup),
    };
    const index = memoryIndex(contents, (page) => setup.policy.entries(page), setup.reader.namer.key);
    findNearTitles(index);
    return index;
  }
}
