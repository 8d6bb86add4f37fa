// Shortens the way from a save to its blue link, by asking the wiki early what the loop is about to ask.
import type { Context } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import type { ReadPage } from '../read/reader.js';
import type { Job } from '../state/queue.js';
import { type Revision, readPages } from '../wiki/revisions.js';

const MOST_LINKED_PAGES = 10;

export class ReadAhead {
  private reading?: Promise<Revision[]>;

  constructor(private readonly context: Context) {}

  /** Reads a page that was just saved, beside the poll that will queue its job. It is one page for each batch. */
  start(title: string): void {
    this.reading ??= readPages(this.context.wiki, 'titles', [title], { links: true }).catch(() => []);
  }

  /** What was read, if the batch is about that one save and nothing else. */
  async takeFor([job, ...others]: Job[]): Promise<Revision[] | undefined> {
    const { reading } = this;
    this.reading = undefined;
    if (job?.version !== 0 || others.length > 0) return undefined;
    const [revision] = (await reading) ?? [];
    return revision?.title === job.subject && revision.parent === job.since ? [revision] : undefined;
  }
}

/** The other pages that claim the new red links of a single save. Their redirects are likely to be written next. */
export function pagesLinkedBy({ state, reader }: Context, [saved]: ReadPage[]): IndexedPage[] {
  if (!saved) return [];
  const { key } = reader.namer;
  const fresh = state.links.unheardOf(saved.links.map((title) => ({ title, key: key(title) })));
  const claimants = [...state.pages.claimants(fresh.slice(0, MOST_LINKED_PAGES).map(key)).values()];
  return state.pages.byId(
    claimants.flatMap(([first]) => (first && first.id !== saved.page.id ? first.id : [])),
  );
}
