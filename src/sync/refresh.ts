// Brings the index up to date for some pages.

import type { Context } from '../context.js';
import { editorOf } from '../editor.js';
import type { IndexedPage } from '../model/index.js';
import { templatesInHeadings } from '../names/calls.js';
import { signatureOf } from '../plan/summary.js';
import type { ReadPage } from '../read/reader.js';
import type { Outline } from '../scan/index.js';
import { ApiError } from '../wiki/faults.js';
import { parseSections } from '../wiki/parser.js';
import { type Revision, readPages } from '../wiki/revisions.js';
import { ownershipOf } from './ownership.js';
import { record } from './record.js';

/** The revision id of text that is not saved: later than any real one. */
export const DRAFT = 2 ** 40;

/** Asks the wiki's parser when the scanner is unsure. It stays unsure only if the parser fails on the page. */
export async function exactOutline(
  { wiki, reader, log }: Context,
  revision: Revision,
): Promise<Outline | undefined> {
  const outline = reader.outline(revision);
  const { title, text } = revision;
  if (!outline?.unsure || text === null) return outline;
  try {
    // The wiki's cached rendering outlives an edit to a template until its job queue gets there.
    const subject =
      revision.revision === DRAFT || templatesInHeadings(text, outline, reader.site).length > 0
        ? ({ title, text, contentmodel: 'wikitext' } as const)
        : { oldid: revision.revision };
    return reader.scanner.withParsed(text, outline, await parseSections(wiki, subject));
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
}

export async function indexRevisions(
  context: Context,
  revisions: Revision[],
  options: IndexOptions = {},
): Promise<IndexedPage[]> {
  const { reader, wiki } = context;
  const { missing = [], announce = false, anchorsEverywhere = false } = options;
  const read: ReadPage[] = [];
  for (const revision of revisions) {
    const exact = revision.namespace === 0 || anchorsEverywhere;
    const { page, links } = reader.read(revision, exact ? await exactOutline(context, revision) : undefined);
    const written = new Set(links);
    const counts = !revision.redirect && !signatureOf(revision, reader.bot);
    const hints = counts ? (revision.recordedLinks ?? []).filter((title) => !written.has(title)) : [];
    read.push({ page, links, hints, editor: editorOf(revision.user) });
  }
  const ownership = await ownershipOf(context, revisions);
  return record(context, { read, missing, ownership, announce, now: wiki.now() });
}

/** `titles` must be as the wiki spells them. Returns those pages that exist. */
export async function refresh(
  context: Context,
  titles: string[],
  { links = false, anchorsEverywhere = false } = {},
): Promise<IndexedPage[]> {
  if (titles.length === 0) return [];
  const revisions = await readPages(context.wiki, 'titles', titles, { links });
  const found = new Set(revisions.map(({ title }) => title));
  return indexRevisions(context, revisions, {
    missing: titles.filter((title) => !found.has(title)),
    anchorsEverywhere,
  });
}
