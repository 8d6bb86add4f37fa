// Which red links of a saved page are new, and who wrote them. Its writer knows what a link means, so a new one needs
// less evidence than an old one.
import type { Context } from '../context.js';
import { editorOf } from '../editor.js';
import type { LinkWriter } from '../model/index.js';
import { linksTo } from '../model/link-hashes.js';
import type { ReadPage } from '../read/reader.js';
import type { Job } from '../state/queue.js';
import { lastRevisions } from '../wiki/revisions.js';
import { inflectionOf, keyAskedFor } from './inflected-links.js';

/** Enough for a burst of saves, and to see that a revert only brings old links back. */
const REVISIONS_READ = 8;

type Written = LinkWriter & { title: string };

/** Links about which only the page's history can tell. */
export interface Doubt {
  page: ReadPage['page'];
  since: number;
  /** `isUnheardOf`: no page was known to have the link. */
  links: { title: string; key: string; isUnheardOf: boolean }[];
}

/**
 * The links that a page has gained after the revision `since`, each with who wrote it. A link that one of the last
 * revisions before that had, and that a revert brings back, is not new.
 */
export async function newLinksSince(
  { reader, wiki }: Context,
  pageId: number,
  since: number,
): Promise<Map<string, string>> {
  const history = (await lastRevisions(wiki, pageId, REVISIONS_READ)).reverse();
  const [seen, writers] = [new Set<string>(), new Map<string, string>()];
  for (const revision of history) {
    // The oldest revision that was read may have its links from one that was not.
    const adds = revision.revision > since && (revision !== history[0] || revision.parent === 0);
    for (const title of reader.links(revision)) {
      if (adds && !seen.has(title)) writers.set(title, revision.user ?? '');
      seen.add(title);
    }
  }
  return writers;
}

function note(context: Context, written: Written[]): void {
  const { state, wiki } = context;
  if (written.length === 0) return;
  state.transaction(() => {
    state.links.written(written, wiki.now());
    // The page may have been read before its job came, and then nothing else queues these.
    state.queue.addIfClaimed(
      written.map(({ title, user, page }) => ({
        kind: 'name',
        subject: keyAskedFor(context, title),
        editor: editorOf(user),
        cause: 'save',
        source: page,
      })),
    );
  });
}

/** Call it before the index takes the pages in. It asks the wiki nothing. */
export function noteNewLinks(context: Context, jobs: Job[], read: ReadPage[]): Doubt[] {
  const { state, reader } = context;
  const sinceOf = new Map(jobs.map(({ subject, since }) => [subject, since]));
  const doubts: Doubt[] = [];
  const written: Written[] = [];
  for (const { page, links, hints, save } of read) {
    const since = sinceOf.get(page.title) ?? null;
    if (since === null || !save || links.length + hints.length === 0) continue;
    const existing = state.pages.existing([...links, ...hints]);
    const red = (titles: string[]) =>
      titles
        .filter((title) => !existing.has(title))
        .map((title) => ({ title, key: reader.namer.key(title) }));
    const isOneSave = save.parent === since;
    const all = red([...links, ...hints]);
    const fresh = new Set(since === 0 ? all.map(({ title }) => title) : state.links.unheardOf(all));
    for (const title of fresh)
      written.push({ title, user: (isOneSave && save.user) || '', page: page.title });

    const [indexed] = state.pages.byId([page.id]);
    const isOld = (title: string) => indexed && indexed.revision <= since && linksTo(indexed.digest, title);
    const open = red(links)
      .map((link) => ({ ...link, isUnheardOf: fresh.has(link.title) }))
      .filter(({ title, isUnheardOf }) => (isUnheardOf ? !isOneSave : !isOld(title)));
    if (open.length > 0) doubts.push({ page, since, links: open });
  }
  note(context, written);
  return doubts;
}

/** Call it once the index has the pages, since a link's section may have come with them. */
export async function settleNewLinks(context: Context, doubts: Doubt[]): Promise<void> {
  for (const { page, since, links } of doubts) {
    // An old red link that no page claims is not worth a request at every save.
    const claimed = context.state.pages.claimants(links.map(({ key }) => key));
    const open = links.filter(
      ({ title, key, isUnheardOf }) => isUnheardOf || claimed.has(key) || inflectionOf(context, title),
    );
    if (open.length === 0) continue;
    const writers = await newLinksSince(context, page.id, since);
    note(
      context,
      open
        .filter(({ title }) => writers.has(title))
        .map(({ title }) => ({ title, user: writers.get(title) ?? '', page: page.title })),
    );
  }
}
