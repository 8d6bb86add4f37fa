// The section links that content pages show. The index keeps none, so the pages are read.
import { chunks } from '../../collections.js';
import type { Context } from '../../context.js';
import { refresh } from '../../indexer/refresh.js';
import type { OnProgress } from '../../indexer/rescan.js';
import type { Digest, IndexedPage } from '../../model/index.js';
import type { LinkTarget } from '../../plan/types.js';
import { ApiError } from '../../wiki/faults.js';
import { templatesOf, titlesIn } from '../../wiki/links.js';
import { expandTemplates } from '../../wiki/parser.js';
import { type Revision, readPages, readRevisions } from '../../wiki/revisions.js';
import { expandable, type Reference, type Source, type WrittenLink, writtenLinks } from './written-links.js';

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
  linkOptions: wiki.info.magicWords.img_link?.map((word) => word.replace('$1', '')),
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

const keyOf = ({ target, fragment }: LinkTarget) => `${target}#${fragment}`;

/** Collects the section links that pages show, each once, under the page or template that spells it out. */
export class LinkCollector {
  private readonly found = new Map<string, Reference>();
  private readonly heldBy = new Map<string, Set<string>>();

  constructor(private readonly context: Context) {}

  get links(): Reference[] {
    return [...this.found.values()];
  }

  /** A page that calls a template costs a request. */
  async add(revision: Revision): Promise<void> {
    const written = this.linksIn(revision, revision.text ?? '');
    const shown = [...written, ...(await this.expandedLinks(revision))].filter(
      ({ kind }) => kind !== 'argument',
    );
    const own = new Set(written.map(keyOf));
    const templates = shown.every((link) => own.has(keyOf(link))) ? [] : await this.readTemplates(revision);
    for (const { target, fragment } of shown) {
      const key = keyOf({ target, fragment });
      const holder = own.has(key) ? undefined : templates.find((one) => this.heldBy.get(one)?.has(key));
      const title = holder ?? revision.title;
      this.found.set(`${title}|${key}`, { title, target, fragment, ours: false });
    }
  }

  private linksIn(revision: Revision, text: string): WrittenLink[] {
    return writtenLinks(text, sourceOf(this.context, revision), this.context.reader.site);
  }

  private async expandedLinks(revision: Revision): Promise<WrittenLink[]> {
    const { wiki, reader, log } = this.context;
    const { title: page, text } = revision;
    const calling = expandable(text ?? '', reader.site);
    try {
      return calling ? this.linksIn(revision, await expandTemplates(wiki, page, calling)) : [];
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      log.warn(`The links that this page's templates make are not checked: ${error.message}`, { page });
      return [];
    }
  }

  private async readTemplates({ id }: Revision): Promise<string[]> {
    const { wiki } = this.context;
    const titles = await templatesOf(wiki, id);
    const unread = titles.filter((title) => !this.heldBy.has(title));
    for (const template of await readPages(wiki, 'titles', unread)) {
      const text = (template.text ?? '').replace(/<\/?includeonly>/gi, '');
      this.heldBy.set(
        template.title,
        new Set(template.redirect ? [] : this.linksIn(template, text).map(keyOf)),
      );
    }
    return titles;
  }
}

/** A subtopic page of Waymark's has the links of its source, so it is left out. */
export async function readSectionLinks(
  context: Context,
  batches: AsyncIterable<IndexedPage[]> | IndexedPage[][],
  onProgress: OnProgress = () => {},
): Promise<SectionLinks> {
  const { state, wiki, reader } = context;
  const articles = state.pages.count({ kind: 'articles' });
  const collector = new LinkCollector(context);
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
      const { id, text } = revision;
      const outline = reader.outline(revision);
      if (!outline) continue;
      read.add(id);
      for (const { anchor, offset, end } of outline.headings)
        if (MARKUP.test(text?.slice(offset, end) ?? '')) withMarkup.add(`${id}#${anchor}`);
      await collector.add(revision);
      onProgress('Finding links', read.size, Math.max(read.size, articles));
    }
  }
  return {
    links: collector.links,
    isCertain: ({ id, digest }, anchor) =>
      read.has(id) && digest.anchors.includes(anchor) && !withMarkup.has(`${id}#${anchor}`),
  };
}
