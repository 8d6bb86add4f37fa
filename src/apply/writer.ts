// Sends one write, journalled, and makes the state say what became of it.

import type { Context } from '../context.js';
import { refresh } from '../indexer/refresh.js';
import { noteRemovals } from '../indexer/removals.js';
import type { IndexedPage, Refusal } from '../model/index.js';
import type { Skip } from '../plan/index-facts.js';
import type { Write } from '../plan/steps.js';
import { isSubtopic } from '../plan/subtopic.js';
import { signatureOf, summaryOf } from '../plan/summary.js';
import { firstLink } from '../plan/wikitext.js';
import { emptyDigest, subtopicDigest } from '../read/reader.js';
import type { JournalEntry } from '../state/journal.js';
import { createPage, deletePage, type Saved, undeletePage, updatePage } from '../wiki/edits.js';
import { ApiError, REQUEST_FAILED } from '../wiki/faults.js';
import { readLogOf } from '../wiki/logs.js';
import { BLOCKS } from '../wiki/permissions.js';
import { editsOf, readPages, readRevisions } from '../wiki/revisions.js';
import { newestDeletedRevision, titleFacts } from '../wiki/title-facts.js';

/** Why a write was not made. */
export interface Unwritten extends Skip {
  /** The wiki refused it, as opposed to somebody getting there first. */
  failed?: boolean;
  /** Trying again later may help. */
  retry?: boolean;
  /** A new plan will have something else for the title. */
  replan?: boolean;
}

const RACES = [
  ...['articleexists', 'editconflict', 'missingtitle', 'nosuchpageid', 'nosuchrevid', 'cantdelete'],
  // These come when the other edit lands while the wiki is already at work on Waymark's.
  ...['edit-already-exists', 'edit-conflict', 'edit-gone-missing'],
];
const PROTECTIONS = ['protectedpage', 'protectedtitle', 'cascadeprotected'];
const OVERTAKEN: Unwritten = { reason: 'exists', detail: 'somebody else changed it first' };

/** Putting a page back is needless if that has been done, or if somebody has changed it again. */
function unlessRace(error: unknown): void {
  if (!(error instanceof ApiError && [...RACES, 'cantundelete'].includes(error.code))) throw error;
}

/** Spares reading back what was just written. */
function noteSaved(context: Context, entry: JournalEntry, { id, revision = 0, time }: Saved): void {
  const { state, reader, policy } = context;
  const { title, text, before, after } = entry.write;
  const digest = (isSubtopic(after) ? subtopicDigest : emptyDigest)(reader.namer.key(title));
  const target = after && !isSubtopic(after) ? firstLink(text, reader.site) : undefined;
  digest.skipReason = target ? 'not-a-source' : 'generated';
  digest.redirect = target && { ...target, ours: true };
  const page: IndexedPage = {
    id,
    namespace: 0,
    title,
    revision,
    time,
    size: Buffer.byteLength(text),
    digest,
    progress: 'current',
    lost: [],
  };
  state.transaction(() => {
    state.journal.done(entry.id, id, revision);
    state.pages.replace([...state.pages.byTitle([title]), ...state.pages.byId([id])], [page], (one) =>
      policy.entries(one),
    );
    // A redirect that points to it is a double one now, and Waymark's own saves queue nothing.
    if (isSubtopic(before) && target && state.get('following'))
      state.queue.add([{ kind: 'recheck', subject: title, editor: null }]);
    if (after)
      state.redirects.put(
        [{ ...after, id, revision, born: before?.born ?? revision, written: time }],
        reader.namer.key,
      );
  });
}

/** The wiki cannot make a deletion conditional, so what was deleted is looked at, and put back if need be. */
async function settleDeletion(context: Context, { id, write }: JournalEntry): Promise<void> {
  const { wiki, state } = context;
  const entries = await readLogOf(wiki, write.title);
  noteRemovals(context, entries);
  const [last] = entries.filter(({ type }) => type === 'delete' || type === 'move');
  if (last?.action !== 'delete' || last.user !== wiki.user || !last.comment.startsWith('Waymark (')) return;
  if (((await newestDeletedRevision(wiki, write.title)) ?? 0) > (write.base?.revision ?? 0)) {
    await undeletePage(wiki, write.title, 'Waymark: somebody edited this page just as it was deleted').catch(
      unlessRace,
    );
  } else {
    state.journal.done(id, write.base?.id ?? null, null);
  }
}

/** If somebody's revisions left the text as it was, the wiki saw no conflict. The page is theirs, so it is put back. */
async function settleUpdate({ wiki, reader }: Context, { write }: JournalEntry): Promise<void> {
  const { title, base, before } = write;
  if (!base || !before) return;
  const [now] = await readPages(wiki, 'titles', [title]);
  if (!now || !signatureOf(now, reader.bot)) return;
  if (now.revision === base.revision || now.parent === base.revision) return;
  const [theirs] = await readRevisions(wiki, [now.parent]);
  if (!theirs || signatureOf(theirs, reader.bot)) return;
  const summary = summaryOf(before.rule, before.place.title, 'restored');
  await updatePage(wiki, { title, text: theirs.text ?? before.text, summary }, now.revision).catch(
    unlessRace,
  );
}

/** A repair leaves no record of ownership to confirm it, so its summary is looked for in the page's history. */
async function settleRepair(
  { wiki, state }: Context,
  { id, write: { base, summary } }: JournalEntry,
): Promise<void> {
  if (!base) return;
  const edits = await editsOf(wiki, base.id, wiki.user);
  const made = edits.findLast(
    ({ revision, comment }) => revision > base.revision && comment.startsWith(summary.slice(0, 100).trim()),
  );
  if (made) state.journal.done(id, base.id, made.revision);
}

/** Finds out from the wiki whether writes of unknown fate took effect. */
export async function settle(context: Context, entries: JournalEntry[]): Promise<void> {
  if (entries.length === 0) return;
  for (const entry of entries) {
    if (entry.write.kind === 'delete') await settleDeletion(context, entry);
    if (entry.write.retargeted) await settleRepair(context, entry);
    else if (entry.write.kind === 'update') await settleUpdate(context, entry);
  }
  await refresh(
    context,
    entries.map(({ write }) => write.title),
  );
  context.state.journal.close(
    entries.map(({ id }) => id),
    'void',
  );
}

export class Writer {
  constructor(
    private readonly context: Context,
    readonly run: number,
  ) {}

  /** `beforeRetry` may throw to give up; the entry then stays pending until it is settled. */
  async write(
    write: Write,
    source: string,
    editor: string | null,
    beforeRetry?: () => Promise<void>,
  ): Promise<Unwritten | undefined> {
    const { state, wiki } = this.context;
    const entry = state.journal.begin(this.run, write, source, editor, wiki.now());
    try {
      if (await this.send(entry, beforeRetry)) return undefined;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (!RACES.includes(error.code)) return this.refused(entry, error);
    }
    await settle(this.context, [entry]);
    return state.journal.statusOf(entry.id) === 'done' ? undefined : OVERTAKEN;
  }

  /** True if the state is up to date; false if the wiki must be asked what happened. */
  private async send(entry: JournalEntry, beforeRetry?: () => Promise<void>): Promise<boolean> {
    const { wiki, state, reader } = this.context;
    const { title, text, summary, base, before, retiredAt, kind } = entry.write;
    if (!base) {
      noteSaved(
        this.context,
        entry,
        await createPage(wiki, { title, text, summary }, retiredAt, beforeRetry),
      );
      return true;
    }
    if (kind === 'delete') {
      const unchanged = (await titleFacts(wiki, [title])).get(title)?.revision === base.revision;
      if (unchanged) await deletePage(wiki, base.id, summary, beforeRetry);
      return false;
    }
    const saved = await updatePage(wiki, { title, text, summary }, base.revision, beforeRetry);
    if (saved.revision === undefined) {
      // Saving changes this text into what the page has already.
      if (before) state.redirects.put([{ ...before, ...entry.write.after }], reader.namer.key);
      return false;
    }
    if (entry.write.retargeted) {
      state.journal.done(entry.id, saved.id, saved.revision);
      await refresh(this.context, [title]);
      return true;
    }
    if (saved.parent === base.revision) {
      noteSaved(this.context, entry, saved);
      return true;
    }
    return false;
  }

  private async refused(entry: JournalEntry, error: ApiError): Promise<Unwritten | undefined> {
    const { state, wiki, log } = this.context;
    const { title, kind, after } = entry.write;
    const [copied] = isSubtopic(after) ? state.pages.byId([after?.place.page ?? 0]) : [];
    // An imported revision may be dated in the future.
    const time = Math.max(wiki.now(), copied?.time ?? 0);
    const refuse = (reason: Refusal['reason']) =>
      state.barred.refuse({ title, reason, detail: error.message, time });
    if (error.code === 'pagedeleted' || PROTECTIONS.includes(error.code)) {
      await settle(this.context, [entry]);
      if (error.code !== 'pagedeleted') return { reason: 'protected' };
      if (kind === 'create') refuse('deleted');
      return { reason: 'deleted' };
    }
    // A block from one page ends without notice, so it is not remembered as the title's fault.
    const retry = error.code === REQUEST_FAILED || BLOCKS.includes(error.code);
    if (error.code === REQUEST_FAILED) await refresh(this.context, [title]);
    if (state.journal.statusOf(entry.id) === 'done') return undefined;
    state.transaction(() => {
      state.journal.close([entry.id], 'failed', error.message);
      if (!retry) refuse(copied ? 'uncopyable' : 'refused');
    });
    log.warn(`The wiki refused to ${kind} a page: ${error.message}`, { title });
    return {
      reason: 'refused',
      detail: error.message,
      failed: true,
      retry,
      replan: !retry && copied !== undefined,
    };
  }
}
