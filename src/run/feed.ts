// Turns recent changes into queued jobs. A change says only "look at this page again".

import type { Context } from '../context.js';
import { DecisionFollower } from '../decisions/follower.js';
import { editorOf } from '../editor.js';
import { fixJob } from '../indexer/fix-job.js';
import { LATE_MS, noteRemovals } from '../indexer/removals.js';
import { titleIn } from '../names/calls.js';
import { signatureOf } from '../plan/summary.js';
import { TEMPLATE_NAMESPACE } from '../site.js';
import type { NewJob } from '../state/queue.js';
import { namespaceOf } from '../titles.js';
import { changesSince, oldestChangeTime, type RecentChange } from '../wiki/changes.js';
import { ApprovedRevisions } from './approved-revisions.js';
import { LateLinks } from './late-links.js';

/** Every poll looks back over about this many rows for late ones, but no further than LATE_MS. */
const OVERLAP_ROWS = 300;
const LEAST_OVERLAP_MS = 2000;
/** Where that is not far, the stretch before it is read again this often. */
const SWEEP_MS = 60_000;

const CHANGES_A_PAGE: Record<string, RegExp> = {
  delete: /^(?:delete|restore)/,
  move: /./,
  import: /./,
  merge: /./,
  contentmodel: /./,
  // Approved Revs and FlaggedRevs: readers may now see another revision.
  approval: /./,
  stable: /./,
};

export class Feed {
  /** When a poll last succeeded, by this machine's clock. */
  polledAt = Date.now();
  private sweptAt?: number;

  readonly lateLinks: LateLinks;
  private readonly decisions: DecisionFollower;
  private readonly approvals: ApprovedRevisions;

  constructor(private readonly context: Context) {
    this.lateLinks = new LateLinks(context);
    this.decisions = new DecisionFollower(context);
    this.approvals = new ApprovedRevisions(context);
  }

  /** Returns whether the stop page has text, and how many changes were new. */
  async poll(): Promise<{ stopped: boolean; changes: number }> {
    const { state, wiki, settings } = this.context;
    const cursor = state.get('cursor') ?? wiki.now();
    const started = wiki.now();
    const first = this.sweptAt === undefined;
    if (first || started - cursor > 2 * settings.pollSeconds * 1000 + 3000) await this.noticeGap(cursor);

    // A second later, or a burst within that one second would be read again by every poll.
    const near = Math.min(cursor - LEAST_OVERLAP_MS, state.seen.timeBeforeNewest(OVERLAP_ROWS) ?? 0) + 1000;
    const swept = this.sweptAt ?? cursor;
    const sweep = first || started - swept > SWEEP_MS;
    const reach = first ? 0 : sweep ? Math.min(near, swept - SWEEP_MS) : near;
    const result = { stopped: false, changes: 0 };
    const read = async (since: number, until?: number) => {
      const options = { until, linksOf: this.lateLinks.takeDue() };
      for await (const { changes, stopped, links } of changesSince(wiki, settings.stopPage, since, options)) {
        result.stopped ||= stopped;
        this.lateLinks.note(links);
        result.changes += this.enqueue(changes);
      }
    };
    // On a busy wiki, each stretch gets one last look as it leaves the window.
    if (sweep && reach > cursor - LATE_MS) await read(swept - LATE_MS, started - LATE_MS);
    await read(Math.max(cursor - LATE_MS, reach));
    await this.decisions.follow();
    await this.approvals.poll(cursor);
    state.transaction(() => {
      state.set('cursor', started);
      if (state.get('following') && !state.get('gap')) state.set('logsReadAt', started);
      if (sweep) state.seen.forgetBefore(started - 2 * LATE_MS);
    });
    if (sweep) this.sweptAt = started;
    this.polledAt = Date.now();
    return result;
  }

  /** The wiki does not say how long it keeps changes, but its oldest one tells whether any may be gone. */
  private async noticeGap(cursor: number): Promise<void> {
    const { state, wiki, log } = this.context;
    const oldest = await oldestChangeTime(wiki);
    if ((oldest !== undefined && oldest <= cursor) || !state.get('following') || state.get('gap')) return;
    log.warn("The wiki's recent changes do not reach back to the last poll. Catching up with a rescan.");
    state.set('gap', true);
  }

  private enqueue(changes: RecentChange[]): number {
    const { state, reader } = this.context;
    return state.transaction(() => {
      const unseen = state.seen.add(changes);
      const news = changes.filter(({ id }) => unseen.has(id));
      noteRemovals(
        this.context,
        news.flatMap(({ log }) => log ?? []),
      );
      this.decisions.note(news);
      const others = news.filter((change) => !signatureOf(change, reader.bot));
      state.queue.add(others.flatMap((change) => this.jobsFor(change)));
      this.lateLinks.expect(others);
      return others.length;
    });
  }

  private jobsFor({ title, user, log, parent }: RecentChange): NewJob[] {
    const editor = editorOf(user);
    if (title === null) return [];
    // A title that is no longer protected may be free now.
    if (log?.type === 'protect')
      return [{ kind: 'name', subject: this.context.reader.namer.key(title), editor }];
    if (log && !CHANGES_A_PAGE[log.type]?.test(log.action)) return [];
    const titles = [title, ...(log?.destination ? [log.destination] : [])];
    return [
      ...titles.map((subject): NewJob => ({ kind: 'page', subject, editor, since: parent, cause: 'save' })),
      ...(this.isUnindexedContent(title) ? fixJob(this.context, title, editor, this.context.wiki.now()) : []),
      ...titles
        .flatMap((one) => this.reshapedBy(one))
        .map((subject): NewJob => ({ kind: 'recheck', subject, editor })),
    ];
  }

  /** The index cannot tell whether a save of such a page renamed anything. */
  private isUnindexedContent(title: string): boolean {
    const namespace = namespaceOf(title, this.context.reader.site);
    return namespace !== 0 && this.context.wiki.info.contentNamespaces.includes(namespace);
  }

  /** The pages whose anchors may change along with this one. */
  private reshapedBy(title: string): string[] {
    const { state, reader } = this.context;
    if (namespaceOf(title, reader.site) !== TEMPLATE_NAMESPACE) return [];
    return state.pages.callingInHeading(titleIn(TEMPLATE_NAMESPACE, title, reader.site));
  }
}
