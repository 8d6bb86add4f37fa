// Links that only a template makes are in the wiki's link table alone, which it fills just after the save.
// So a page that was seen at once is asked about again, as part of a later poll.
import { LINK_TABLE_LAG_MS } from '../apply/purger.js';
import type { Context } from '../context.js';
import { editorOf } from '../editor.js';
import { queueWanted } from '../indexer/wanted-names.js';
import type { Polled, RecentChange } from '../wiki/changes.js';

/** After this, even a struggling wiki has its links recorded. */
const FRESH_MS = 15_000;
/** Keeps a poll small. A busier wiki leaves the rest to a backfill. */
const MOST_WAITING = 20;

export class LateLinks {
  private waiting: (RecentChange & { due: number })[] = [];
  private asked: RecentChange[] = [];

  constructor(private readonly context: Context) {}

  get areExpected(): boolean {
    return this.waiting.length > 0;
  }

  expect(changes: RecentChange[]): void {
    const now = this.context.wiki.now();
    const fresh = changes.filter(({ log, time }) => !log && now - time < FRESH_MS).slice(-MOST_WAITING);
    this.waiting.push(...fresh.map((change) => ({ ...change, due: now + LINK_TABLE_LAG_MS })));
    this.waiting = this.waiting.slice(-MOST_WAITING);
  }

  /** The titles to ask about now. */
  takeDue(): string[] {
    const now = this.context.wiki.now();
    this.asked = this.waiting.filter(({ due }) => due <= now);
    this.waiting = this.waiting.filter(({ due }) => due > now);
    return this.asked.flatMap(({ title }) => title ?? []);
  }

  /** Queues the names that the wiki's answer newly asks for. */
  note(links: Polled['links']): void {
    if (this.asked.length === 0) return;
    this.context.state.transaction(() => {
      for (const { title, user } of this.asked)
        queueWanted(this.context, links.get(title ?? '') ?? [], editorOf(user));
    });
  }
}
