// The section links that content pages show. The index keeps none, so the pages are read.
import { chunks } from '../../collections.js';
import type { Context } from '../../context.js';
import { refresh } from '../../indexer/refresh.js';
import type { OnProgress } from '../../indexer/rescan.js';
import type { Digest, IndexedPage } from '../../model/index.js';
import type { LinkTarget } from '../../plan/types.js';
import { ApiError } from '../../wiki/faults.js';
import { titlesIn } from '../../wiki/links.js';
import { expandTemplates } from '../../wiki/parser.js';
import { type Revision, readRevisions } from '../../wiki/revisions.js';
import type { Reference } from './checker.js';
import { expandable, type Source, writtenLinks } from './written-links.js';

/** Expanding a page costs a request. Only a link whose target a call spells out is `repairable`. */
export type Reach = 'all' | 'repairable';

export interface SectionLinks {
  links: Reference[];
  /** Whether the page has this anchor on a heading of plain text, which no extension can read otherwise. */
  isCertain: (page: IndexedPage, anchor: string) => boolean;
}

const UNREAD: Digest['skipReason'][] = ['too-large', 'restricted'];
const MARKUP = /[<[{]/;
/** Below the wiki's limit on one reply, and a bound on memory. */
const BATCH_BYTES = 6 << 20;
const PAGES_AT_ONCE = 50;

export const sourceOf = ({ wiki }: Context, { title, redirect, namespace }: Revision): Source => ({
  title,
  redirect,
  hasSubpages: wiki.info.subpageNamespaces.includes(namespace),
});

/** The index holds the main namespace only, so pages of the others are read for their turn. */
export async function* contentPages(context: Context): AsyncGenerator<IndexedPage[]> {
  const { state, wiki } = context;
  for (const pages of state.pages.batches(wiki.batchSize)) {
    while (pages.length > 0) {
      let bytes = 0;
      const fitting = pages.filter(({ size }, index) => {
        bytes += size;
        return index === 0 || bytes <= BATCH_BYTES;
      });
      yield pages.splice(0, fitting.length);
    }
  }
  yield* outsideIndex(context, 'nonredirects');
}

export async function* outsideIndex(
  context: Context,
  kind: 'redirects' | 'nonredirects',
): AsyncGenerator<IndexedPage[]> {
  for (const namespace of context.wiki.info.contentNamespaces.filter((one) => one !== 0))
    for await (const titles of titlesIn(context.wiki, namespace, kind))
      for (const batch of chunks(titles, PAGES_AT_ONCE))
        yield await refresh(context, batch, { anchorsEverywhere: true });
}

async function placesOf(context: Context, revision: Revision, reach: Reach): Promise<LinkTarget[]> {
  const { wiki, reader, log } = context;
  const { title, text } = revision;
  const linksIn = (wikitext: string) => writtenLinks(wikitext, sourceOf(context, revision), reader.site);
  const written = linksIn(text ?? '');
  const own = written.filter(({ kind }) => kind !== 'argument');
  const calling = (reach === 'all' || own.length < written.length) && expandable(text ?? '', reader.site);
  if (!calling) return own;
  try {
    const expanded = linksIn(await expandTemplates(wiki, title, calling));
    return [...own, ...expanded.filter(({ kind }) => kind !== 'argument')];
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    log.warn(`The links that this page's templates make are not checked: ${error.message}`, { page: title });
    return own;
  }
}

/** A subtopic page of Waymark's has the links of its source, so it is left out. */
export async function readSectionLinks(
  context: Context,
  batches: AsyncIterable<IndexedPage[]> | IndexedPage[][],
  reach: Reach,
  onProgress: OnProgress = () => {},
): Promise<SectionLinks> {
  const { state, wiki, reader } = context;
  const articles = state.pages.count({ kind: 'articles' });
  const links: Reference[] = [];
  const [read, withMarkup] = [new Set<number>(), new Set<string>()];
  for await (const batch of batches) {
    // By revision, as the index has the one that readers see.
    const readable = batch.filter(
      ({ digest }) => !UNREAD.includes(digest.skipReason) && !digest.isSubtopic && !digest.redirect,
    );
    const revisions = await readRevisions(
      wiki,
      readable.map(({ revision }) => revision),
    );
    for (const revision of revisions.sort((a, b) => (a.title < b.title ? -1 : 1))) {
      const { id, title, text } = revision;
      const outline = reader.outline(revision);
      if (!outline) continue;
      read.add(id);
      for (const { anchor, offset, end } of outline.headings)
        if (MARKUP.test(text?.slice(offset, end) ?? '')) withMarkup.add(`${id}#${anchor}`);
      const places = await placesOf(context, revision, reach);
      const distinct = new Map(places.map((place) => [`${place.target}#${place.fragment}`, place]));
      for (const { target, fragment } of distinct.values())
        links.push({ title, target, fragment, ours: false });
      onProgress('Finding links', read.size, Math.max(read.size, articles));
    }
  }
  return {
    links,
    isCertain: ({ id, digest }, anchor) =>
      read.has(id) && digest.anchors.includes(anchor) && !withMarkup.has(`${id}#${anchor}`),
  };
}
