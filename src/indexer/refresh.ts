// Brings the index up to date for some pages.

import type { Context } from '../context.js';
import { editorOf } from '../editor.js';
import type { Digest, IndexedPage } from '../model/index.js';
import { templatesInHeadings } from '../names/calls.js';
import { signatureOf } from '../plan/summary.js';
import type { ExactOutline, ReadPage } from '../read/reader.js';
import { renderedHeadings } from '../scan/sections.js';
import { withTabs } from '../scan/tabs.js';
import { sameDigest } from '../state/digest-codec.js';
import { ApiError } from '../wiki/faults.js';
import { parseSections, renderPage } from '../wiki/parser.js';
import { type Revision, readPages } from '../wiki/revisions.js';
import { shownRevisions } from '../wiki/shown-revisions.js';
import { Visitor } from '../wiki/visitor.js';
import { ownershipOf } from './ownership.js';
import { record } from './record.js';

/** The revision id of text that is not saved: later than any real one. */
export const DRAFT = 2 ** 40;

/** Asks the wiki's parser when the scanner is unsure. It stays unsure only if the parser fails on the page. */
export async function exactOutline(
  { wiki, reader, log }: Context,
  revision: Revision,
): Promise<ExactOutline | undefined> {
  const outline = reader.outline(revision);
  const { title, text } = revision;
  if (!outline?.unsure || text === null) return outline;
  try {
    // The wiki's cached rendering outlives an edit to a template until its job queue gets there.
    const subject =
      revision.revision === DRAFT || templatesInHeadings(text, outline, reader.site).length > 0
        ? ({ title, text, contentmodel: 'wikitext' } as const)
        : { oldid: revision.revision };
    const sections = await parseSections(wiki, subject);
    const { scanner, tabs } = reader;
    const guessed = tabs.tabsIn(text);
    let parsed = scanner.withParsed(text, scanner.scan(text), sections);
    if (guessed.length > 0) {
      const rendered = renderedHeadings((await renderPage(wiki, subject)).html);
      parsed = withTabs(parsed, tabs.confirmed(text, guessed, sections, rendered));
    }
    return { ...parsed, headingTemplates: templatesInHeadings(text, parsed, reader.site) };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    log.warn(`The wiki cannot parse this page: ${error.message}`, { page: title });
    return outline;
  }
}

interface IndexOptions {
  missing?: string[];
  announce?: boolean;
  /** Whether pages of other namespaces are wanted for their anchors too, and not only for their links. */
  anchorsEverywhere?: boolean;
  /** The titles that a visitor may not read, if the caller has asked already. */
  restricted?: Set<string>;
  /** Spares asking who may read a page whose save changed nothing for Waymark. */
  trustUnchanged?: boolean;
  /** Gives other pages about which to ask, in the same request, whether a visitor may read them. */
  alsoAsk?: (read: ReadPage[]) => IndexedPage[];
  onRead?: (read: ReadPage[]) => void;
}

const readable = new WeakSet<IndexedPage>();

/** Whether a visitor was found to have access when this copy of the page was read. */
export const wasJustReadable = (page: IndexedPage): boolean => readable.has(page);

async function readOne(context: Context, revision: Revision, exact: boolean): Promise<ReadPage> {
  const { reader } = context;
  const read = reader.read(revision, exact ? await exactOutline(context, revision) : undefined);
  if (revision.withheld && !revision.redirect)
    read.page.digest.skipReason = revision.withheld === 'denied' ? 'restricted' : 'unsure';
  const written = new Set(read.links);
  const counts = !revision.redirect && !signatureOf(revision, reader.bot);
  const hints = counts ? (revision.recordedLinks ?? []).filter((title) => !written.has(title)) : [];
  const { user, parent } = revision;
  return { ...read, hints, editor: editorOf(user), save: { user, parent } };
}

/** Evidence changes with most saves, and gives nothing away. The planner asks again before any write. */
const withoutEvidence = (digest: Digest): Digest => ({
  ...digest,
  claims: digest.claims.map((claim) => ({ ...claim, signs: undefined })),
});

async function restrictedAmong(
  context: Context,
  read: ReadPage[],
  options: IndexOptions,
): Promise<Set<string>> {
  const ids = options.trustUnchanged ? read.map(({ page }) => page.id) : [];
  const indexed = new Map(context.state.pages.byId(ids).map((page) => [page.id, page]));
  const isNews = (page: IndexedPage) => {
    const old = indexed.get(page.id);
    if (old?.progress !== 'current' || old.title !== page.title) return true;
    return !sameDigest(withoutEvidence(old.digest), withoutEvidence(page.digest));
  };
  const asked = read
    .filter(({ page, links }) => page.namespace === 0 || options.anchorsEverywhere || links.length > 0)
    .map(({ page }) => page)
    .filter((page) => !page.digest.redirect && isNews(page));
  if (asked.length > 0) asked.push(...(options.alsoAsk?.(read) ?? []));
  const restricted = await Visitor.of(context).restricted(asked.map(({ title }) => title));
  for (const page of asked) if (!restricted.has(page.title)) readable.add(page);
  return restricted;
}

/** Takes current revisions, and indexes what readers see of their pages. */
export async function indexRevisions(
  context: Context,
  revisions: Revision[],
  options: IndexOptions = {},
): Promise<IndexedPage[]> {
  const { wiki, state } = context;
  const titles = revisions.map(({ title }) => title);
  const { missing = [], announce = false, anchorsEverywhere = false } = options;
  const needsAnchors = ({ namespace }: Revision) => namespace === 0 || anchorsEverywhere;
  const reviewable = revisions.filter((one) => needsAnchors(one) && one.revision !== DRAFT);
  const approved = new Map((await shownRevisions(wiki, reviewable)).map((one) => [one.id, one]));
  const shown = revisions.map((one) => approved.get(one.id) ?? one);
  const read: ReadPage[] = [];
  for (const revision of shown)
    read.push(await state.marker.over(titles, () => readOne(context, revision, needsAnchors(revision))));

  const restricted = options.restricted ?? (await restrictedAmong(context, read, options));
  for (const [index, revision] of shown.entries()) {
    if (!restricted.has(revision.title)) continue;
    read[index] = await readOne(
      context,
      { ...revision, text: null, recordedLinks: [], withheld: 'denied' },
      false,
    );
  }
  await state.marker.over(titles, () => options.onRead?.(read));
  const ownership = await ownershipOf(context, revisions);
  return state.marker.over(titles, () =>
    record(context, { read, missing, ownership, announce, now: wiki.now() }),
  );
}

export interface RefreshOptions
  extends Pick<IndexOptions, 'anchorsEverywhere' | 'trustUnchanged' | 'alsoAsk' | 'onRead'> {
  links?: boolean;
  /** The current revisions of all the titles, if the caller has read them already. */
  current?: Revision[];
}

/** `titles` must be as the wiki spells them. Returns those pages that exist. */
export async function refresh(
  context: Context,
  titles: string[],
  { links = false, current, ...options }: RefreshOptions = {},
): Promise<IndexedPage[]> {
  if (titles.length === 0) return [];
  const revisions = current ?? (await readPages(context.wiki, 'titles', titles, { links }));
  const found = new Set(revisions.map(({ title }) => title));
  return indexRevisions(context, revisions, {
    ...options,
    missing: titles.filter((title) => !found.has(title)),
  });
}
