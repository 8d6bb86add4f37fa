// Puts what was read into the index, and queues what follows from it for other pages, in one transaction.
import { distinct, groupBy } from '../collections.js';
import type { Workspace } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { generosityNote, YOUNG_ARTICLES } from '../plan/generous.js';
import { meaningOf } from '../plan/labels.js';
import { isSweeping } from '../plan/target.js';
import { entriesOf } from '../read/entries.js';
import type { ReadPage } from '../read/reader.js';
import { sameDigest } from '../state/digest-codec.js';
import type { SeenLink } from '../state/links.js';
import type { NewJob } from '../state/queue.js';
import { textRowsOf } from '../state/text-index.js';
import { fixJob, isRenamed } from './fix-job.js';
import { keyAskedFor } from './inflected-links.js';
import { jobsForNewArticles } from './new-articles.js';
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

const UNREAD: IndexedPage['digest']['skipReason'][] = ['unsure', 'too-large', 'restricted'];
const MOST_LOST_REMEMBERED = 50;
/** By then the wiki's own link table has caught up with the save. */
const TRUST_LINK_MS = 60_000;

function lostSince(old: IndexedPage, now: IndexedPage): IndexedPage['lost'] {
  if (UNREAD.includes(now.digest.skipReason)) return old.lost;
  const kept = new Set(now.digest.anchors);
  const gone = old.digest.anchors.filter((anchor) => !kept.has(anchor)).map((anchor) => `#${anchor}`);
  if (old.title !== now.title) gone.push(old.title);
  const fresh = gone.slice(-MOST_LOST_REMEMBERED);
  const added = fresh.map((what): [string, number] => [what, now.revision]);
  return [...old.lost.filter(([what]) => !fresh.includes(what)), ...added].slice(-MOST_LOST_REMEMBERED);
}

const isUnchanged = (old: IndexedPage, now: IndexedPage) =>
  old.title === now.title && sameDigest(old.digest, now.digest);

/** A batch beside what the index had of it. */
interface BatchChanges {
  /** By id: the pages that the batch replaces or shows to be gone. */
  old: Map<number, IndexedPage>;
  changed: Set<IndexedPage>;
  /** The titles of the redirects that are Waymark's. */
  ours: Set<string>;
}

const articlesOf = ({ read }: ReadBatch) => read.filter(({ page }) => page.namespace === 0);
const titlesOf = (batch: ReadBatch) => [...articlesOf(batch).map(({ page }) => page.title), ...batch.missing];

/** Tells the changed pages from the rest, and carries over what the index remembers of each. */
function compare({ state }: Workspace, batch: ReadBatch): BatchChanges {
  const found = [
    ...state.pages.byId(batch.read.map(({ page }) => page.id)),
    ...state.pages.byTitle(titlesOf(batch)),
  ];
  const old = new Map(found.map((page) => [page.id, page]));
  const ours = new Set(batch.ownership.records.map(({ title }) => title));
  const changed = new Set<IndexedPage>();
  for (const { page } of batch.read) {
    const before = page.namespace === 0 ? old.get(page.id) : undefined;
    if (page.digest.redirect && ours.has(page.title)) page.digest.redirect.ours = true;
    if (before && isUnchanged(before, page)) {
      Object.assign(page, { progress: before.progress, lost: before.lost });
      if (before.revision !== page.revision) state.redirects.advance(before, page);
      continue;
    }
    changed.add(page);
    if (before)
      Object.assign(page, {
        progress: before.progress === 'never' ? 'never' : 'stale',
        lost: lostSince(before, page),
      });
  }
  return { old, changed, ours };
}

/** Writes the pages, their owners and their red links. Returns the keys that each page's links newly ask for. */
function store(workspace: Workspace, batch: ReadBatch, { old, changed }: BatchChanges): string[][] {
  const { state, policy } = workspace;
  const { key } = workspace.reader.namer;
  const { read, ownership, now } = batch;
  const articles = articlesOf(batch).map(({ page }) => page);
  state.pages.replace([...old.values()], articles, (page) => policy.entries(page));
  state.text.add(articlesOf(batch).map((one) => [one.page.id, textRowsOf(entriesOf(one, workspace))]));
  state.redirects.disown(distinct([...titlesOf(batch), ...Array.from(old.values(), ({ title }) => title)]));
  state.redirects.put(ownership.records, key);
  for (const { entry, revision } of ownership.confirmed)
    state.journal.done(entry.id, revision.id, revision.revision);

  const existing = state.pages.existing(distinct(read.flatMap(({ links, hints }) => [...links, ...hints])));
  const red = (names: string[]) =>
    names.filter((title) => !existing.has(title)).map((title) => ({ title, key: key(title) }));
  const witnessed: SeenLink[] = [];
  const isFollowing = state.get('following');
  const wanted = read.map(({ page, links, hints }) => {
    const seen = red(links);
    const by =
      page.namespace === 0
        ? { page: page.id, revision: page.revision, trustedUntil: 0 }
        : { page: 0, revision: 0, trustedUntil: now + TRUST_LINK_MS };
    for (const link of seen) witnessed.push({ ...link, ...by });
    // Until a page has been planned, nobody has acted on its links either.
    const isNews = changed.has(page) || page.progress === 'never';
    const keys = isNews && isFollowing ? seen.map(({ title }) => keyAskedFor(workspace, title)) : [];
    return [...keys, ...state.links.hint(red(hints))];
  });
  state.links.witness(witnessed);
  return wanted;
}

/** Names that a page has let go may now be another's. After what looks like vandalism, that can wait. */
function releasedNames(
  old: IndexedPage,
  now: IndexedPage | undefined,
  editor: string | null,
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
    .map(([subject]) => ({ kind: 'name', subject, editor, ...later }));
}

/** Those of the keys that piped links use as a label with one meaning, and that still lack a page. */
function labelsInUse({ state }: Workspace, keys: string[]): string[] {
  if (keys.length === 0) return [];
  const uses = state.evidence.labelUses(keys, []);
  const existing = state.pages.existing(uses.map(({ label }) => label));
  const linked = state.links.byKey(
    uses.map(({ key }) => key),
    0,
  );
  return [...groupBy(uses, ({ key }) => key)]
    .filter(
      ([key, own]) =>
        linked.has(key) || (meaningOf(own)?.agreed && own.some(({ label }) => !existing.has(label))),
    )
    .map(([key]) => key);
}

/** Queues what the batch means for other pages. Every job counts against the editor whose save caused it. */
function queueConsequences(
  workspace: Workspace,
  batch: ReadBatch,
  { old, changed, ours }: BatchChanges,
  wanted: string[][],
): void {
  const { state } = workspace;
  const { announce } = batch;
  state.queue.dropAskedBy(batch.missing);
  const [jobs, ifClaimed]: [NewJob[], NewJob[]] = [[], []];
  for (const [index, { page, editor }] of batch.read.entries()) {
    const saved = page.revision !== old.get(page.id)?.revision;
    if (announce && saved && page.namespace === 0 && !ours.has(page.title))
      jobs.push({ kind: 'page', subject: page.title, editor });
    if (announce && !saved) continue;
    const source = page.title;
    const piped = changed.has(page) || page.progress === 'never' ? (page.contribution?.links ?? []) : [];
    const sections = piped.flatMap(({ anchor }) => (anchor ? workspace.reader.namer.key(anchor) : []));
    for (const subject of [...(wanted[index] ?? []), ...sections])
      ifClaimed.push({ kind: 'name', subject, editor, source });
    const labels = [...(wanted[index] ?? []), ...piped.flatMap(({ key }) => key ?? [])];
    for (const subject of labelsInUse(workspace, labels))
      jobs.push({ kind: 'name', subject, editor, source });
  }
  const freshById = new Map(articlesOf(batch).map((one) => [one.page.id, one]));
  for (const before of old.values()) {
    const fresh = freshById.get(before.id);
    if (fresh && !changed.has(fresh.page)) continue;
    const editor = fresh?.editor ?? state.queue.forPage(before.title)?.editor ?? '';
    ifClaimed.push(...releasedNames(before, fresh?.page, editor, workspace, batch.now));
    if (isRenamed(before, fresh?.page)) jobs.push(...fixJob(workspace, before.title, editor, batch.now));
    if (announce && fresh?.page.title !== before.title)
      jobs.push({ kind: 'page', subject: before.title, editor });
  }
  const newArticles = articlesOf(batch).filter(
    ({ page }) => !page.digest.skipReason && (old.get(page.id)?.digest.redirect || !old.has(page.id)),
  );
  state.queue.add([...jobs, ...jobsForNewArticles(workspace, newArticles, batch.now)]);
  state.queue.addIfClaimed(ifClaimed);
}

/** Says once that the wiki has outgrown the generous default, since Waymark would seem to fall silent. */
function noteGrowth({ state, settings, log }: Workspace): void {
  const articles = state.evidence.articles();
  if (articles <= YOUNG_ARTICLES || state.get('indexedAt') === undefined || state.get('outgrown')) return;
  const note = generosityNote(settings, articles);
  if (note) log.warn(note);
  state.set('outgrown', true);
}

/** Returns the pages as they now stand. Those of other namespaces give only their links to the index. */
export function record(workspace: Workspace, batch: ReadBatch): IndexedPage[] {
  const { state } = workspace;
  return state.transaction(() => {
    const comparison = compare(workspace, batch);
    const articles = state.evidence.articles();
    const wanted = store(workspace, batch, comparison);
    if (articles <= YOUNG_ARTICLES) noteGrowth(workspace);
    if (state.get('following')) queueConsequences(workspace, batch, comparison, wanted);
    return batch.read.map(({ page }) => page);
  });
}
