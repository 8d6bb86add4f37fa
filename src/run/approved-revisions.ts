// FlaggedRevs keeps its reviews out of recent changes, although each may change what readers see.
import type { Context } from '../context.js';
import { editorOf } from '../editor.js';
import { reviewsSince } from '../wiki/changes.js';
import { FLAGGED_REVS } from '../wiki/shown-revisions.js';

/** An entry can appear behind newer ones. */
const OVERLAP_MS = 10_000;

export class ApprovedRevisions {
  private seen = new Set<number>();

  constructor(private readonly context: Context) {}

  /** Queues the pages that were reviewed since the last poll. */
  async poll(cursor: number): Promise<void> {
    const { wiki, state } = this.context;
    if (!wiki.info.extensions.includes(FLAGGED_REVS)) return;
    const entries = await reviewsSince(wiki, cursor - OVERLAP_MS);
    const news = entries.filter(({ id }) => !this.seen.has(id));
    state.queue.add(
      news.map(({ title, user }) => ({ kind: 'page', subject: title, editor: editorOf(user) })),
    );
    this.seen = new Set(entries.map(({ id }) => id));
  }
}
