// Compares the index with the whole wiki, and reads only the pages that differ. It can stop at any point.

import { chunks } from '../collections.js';
import type { Context } from '../context.js';
import { syncDecisions } from '../decisions/sync.js';
import { allLinkTargets, allPages } from '../wiki/listings.js';
import { readPages } from '../wiki/revisions.js';
import { findNearTitles } from './near-titles.js';
import { indexRevisions } from './refresh.js';
import { readRemovals } from './removals.js';
import { compareRestrictions, queueChanged } from './restrictions.js';
import { queueWanted } from './wanted-names.js';

export type OnProgress = (phase: string, done: number, total?: number) => void;

/** Below the wiki's limit on one reply, and a bound on memory. */
const BATCH_BYTES = 6 << 20;
const REREAD_AT_ONCE = 50;

function nextBatch({ state, wiki }: Context, after: number): number[] {
  let bytes = 0;
  return state.pages
    .changedAfter(after, wiki.batchSize)
    .filter(([, size], index) => {
      bytes += size;
      return index === 0 || bytes <= BATCH_BYTES;
    })
    .map(([id]) => id);
}

/** Reads again the pages whose restriction came or went with no save, and returns all restricted titles. */
async function syncRestrictions(context: Context, between: () => Promise<void>): Promise<Set<string>> {
  const restricted = new Set<string>();
  for (let from: string | undefined = ''; from !== undefined; ) {
    const compared = await compareRestrictions(context, from);
    for (const title of compared.restricted) restricted.add(title);
    queueChanged(context, compared.changed);
    for (const pages of chunks(compared.changed, REREAD_AT_ONCE)) {
      const revisions = await readPages(
        context.wiki,
        'pageids',
        pages.map(({ id }) => id),
      );
      await indexRevisions(context, revisions, { announce: true, restricted });
    }
    from = compared.next;
    await between();
  }
  return restricted;
}

/** `between` runs after each batch, so that a daemon can answer saves meanwhile. */
export async function rescan(
  context: Context,
  onProgress: OnProgress = () => {},
  between = async () => {},
): Promise<void> {
  const { state, wiki, reader } = context;
  const started = wiki.now();
  await readRemovals(context, state.get('logsReadAt'));
  state.set('logsReadAt', started);

  state.pages.beginListing();
  let listed = 0;
  for await (const pages of allPages(wiki)) {
    state.pages.addListed(pages);
    listed += pages.length;
    onProgress('Listing', listed);
    await between();
  }

  const restricted = await syncRestrictions(context, between);
  const total = state.pages.changedCount();
  let done = 0;
  for (let ids = nextBatch(context, 0); ids.length > 0; ids = nextBatch(context, ids.at(-1) ?? 0)) {
    onProgress('Reading', done, total);
    await indexRevisions(context, await readPages(wiki, 'pageids', ids), { announce: true, restricted });
    done += ids.length;
    onProgress('Reading', done, total);
    await between();
  }

  // A page that was moved during the listing can be missed by it, so these are asked for, not just dropped.
  for (let after = 0; ; ) {
    const unlisted = state.pages.unlistedAfter(after, wiki.batchSize);
    if (unlisted.length === 0) break;
    const revisions = await readPages(
      wiki,
      'pageids',
      unlisted.map(({ id }) => id),
    );
    const alive = new Set(revisions.map(({ id }) => id));
    const missing = unlisted.filter(({ id }) => !alive.has(id)).map(({ title }) => title);
    await indexRevisions(context, revisions, { missing, announce: true });
    after = unlisted.at(-1)?.id ?? 0;
  }

  // Links from other namespaces and through templates.
  for await (const titles of allLinkTargets(wiki)) {
    // The writers of links made during a gap in recent changes are unknown, so they share the anonymous editors' limit.
    if (state.get('gap')) queueWanted(context, titles, '');
    else state.links.hint(titles.map((title) => ({ title, key: reader.namer.key(title) })));
    await between();
  }
  await syncDecisions(context);
  state.transaction(() => {
    state.links.prune();
    findNearTitles(state);
    state.set('indexedAt', started);
    state.set('gap', undefined);
    if (state.get('cursor') !== undefined) state.set('following', true);
  });
}
