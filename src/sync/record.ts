// Puts what was read into the index, and queues what follows from it for other pages, in one transaction.
import { distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { isSweeping } from '../plan/target.js';
import type { ReadPage } from '../read/reader.js';
import { sameDigest } from '../state/digest-codec.js';
import type { NewJob } from '../state/queue.js';
import type { Ownership } from './ownership.js';

export interface ReadBatch {
  read: ReadPage[];
  /** Main-namespace titles that were found missing. */
  missing: string[];
  ownership: Ownership;
  now: number;
  /** Whether a changed page is itself queued: for when no recent change will tell of it. */
  announce: boolean;
}

const MOST_LOST_REMEMBERED = 50;
/** By then the wiki's own link table has caught up with the save. */
const TRUST_LINK_MS = 60_000;

function lostSince(old: IndexedPage, now: IndexedPage): IndexedPage['lost'] {
  if (now.digest.skipReason === 'unsure' || now.digest.skipReason === 'too-large') return old.lost;
  const kept = new Set(now.digest.anchors);
  const gone = old.digest.anchors.filter((anchor) => !kept.has(anchor)).map((anchor) => `#${anchor}`);
  if (old.title !== now.title) gone.push(old.title);
  const fresh = gone.slice(-MOST_LOST_REMEMBERED);
  const added = fresh.map((what): [string, number] => [what, now.revision]);
  return [...old.lost.filter(([what]) => !fresh.includes(what)), ...added].slice(-MOST_LOST_REMEMBERED);
}

const isUnchanged = (old: IndexedPage, now: IndexedPage) =>
  old.title === now.title && sameDigest(old.digest, now.digest);

/** Names that a page has let go may now be another's. After what looks like vandalism, that can wait. */
function releasedNames(
  old: IndexedPage,
  now: IndexedPage | undefined,
  { policy, settings }: Workspace,
  time: number,
): NewJob[] {
  const kept = now && !now.digest.redirect ? policy.entries(now) : undefined;
  const sweeping =
    !old.digest.redirect && isSweeping({ size: old.size, sections: old.digest.anchors.length }, now);
  const later = sweeping && {
    due: time + settings.maintenance.graceSeconds * 1000,
    waiting: 'grace' as const,
  };
  return [...policy.entries(old)]
    .filter(([key, rank]) => kept?.get(key) !== rank)
    .map(([subject]) => ({ kind: 'name', subject, editor: null, ...later }));
}

/** Returns the pages as they now stand. Those of other namespaces give only their links to the index. */
export function record(
  workspace: Workspace,
  { read, missing, ownership, now, announce }: ReadBatch,
): IndexedPage[] {
  const { state, policy } = workspace;
  const { key } = workspace.reader.namer;
  const ours = new Set(ownership.records.map(({ title }) => title));
  const indexed = read.filter(({ page }) => page.namespace === 0).map(({ page }) => page);
  const titles = [...indexed.map(({ title }) => title), ...missing];

  return state.transaction(() => {
    const found = [...state.pages.byId(read.map(({ page }) => page.id)), ...state.pages.byTitle(titles)];
    const old = new Map(found.map((page) => [page.id, page]));
    const following = state.get('following');
    const nameJobs: NewJob[] = [];
    const pageJobs: NewJob[] = [];
    const changed = new Set<IndexedPage>();

    for (const { page, editor } of read) {
      const before = page.namespace === 0 ? old.get(page.id) : undefined;
      if (page.digest.redirect && ours.has(page.title)) page.digest.redirect.ours = true;
      if (before && isUnchanged(before, page)) {
        Object.assign(page, { progress: before.progress, lost: before.lost });
        if (before.revision !== page.revision) state.redirects.advance(before, page);
      } else {
        changed.add(page);
        if (before)
          Object.assign(page, {
            progress: before.progress === 'never' ? 'never' : 'stale',
            lost: lostSince(before, page),
          });
      }
      const saved = page.revision !== before?.revision && !ours.has(page.title);
      if (announce && saved && page.namespace === 0)
        pageJobs.push({ kind: 'page', subject: page.title, editor });
    }
    const freshById = new Map(indexed.map((page) => [page.id, page]));
    for (const before of old.values()) {
      const page = freshById.get(before.id);
      if (!page || changed.has(page)) nameJobs.push(...releasedNames(before, page, workspace, now));
      if (announce && page?.title !== before.title)
        pageJobs.push({ kind: 'page', subject: before.title, editor: null });
    }

    state.pages.replace([...old.values()], indexed, (page) => policy.entries(page));
    state.redirects.disown(distinct([...titles, ...found.map(({ title }) => title)]));
    state.redirects.put(ownership.records, key);
    for (const { entry, revision } of ownership.confirmed)
      state.journal.done(entry.id, revision.id, revision.revision);

    const existing = state.pages.existing(distinct(read.flatMap(({ links, hints }) => [...links, ...hints])));
    const red = (names: string[]) =>
      names.filter((title) => !existing.has(title)).map((title) => ({ title, key: key(title) }));
    const witnessed = read.flatMap(({ page, links, hints, editor }) => {
      const seen = red(links);
      // Until a page has been planned, nobody has acted on its links either.
      const isNews = changed.has(page) || page.progress === 'never';
      const wanted = [...(isNews ? seen.map((link) => link.key) : []), ...state.links.hint(red(hints))];
      if (!announce || page.revision !== old.get(page.id)?.revision) {
        nameJobs.push(...wanted.map((subject): NewJob => ({ kind: 'name', subject, editor })));
      }
      const by =
        page.namespace === 0
          ? { page: page.id, revision: page.revision, trustedUntil: 0 }
          : { page: 0, revision: 0, trustedUntil: now + TRUST_LINK_MS };
      return seen.map((link) => ({ ...link, ...by }));
    });
    state.links.witness(witnessed);

    if (following) {
      state.queue.add(pageJobs);
      state.queue.addIfClaimed(nameJobs);
    }
    return read.map(({ page }) => page);
  });
}
