// From a dump's pages to their digests, and to rows that are ready to store. Each thread has its own.

import type { Workspace } from '../context.js';
import { mayBeListPage } from '../decisions/pages.js';
import type { IndexedPage } from '../model/index.js';
import { signatureOf } from '../plan/summary.js';
import { entriesOf } from '../read/entries.js';
import type { BulkRows, PageLinks } from '../state/bulk-load.js';
import { rowsOf } from '../state/rows.js';
import { textRowsOf } from '../state/text-index.js';
import { toTitle } from '../titles.js';
import type { DumpPage } from './read/index.js';

export interface DumpUse {
  /** The dump seeds the index of a live wiki. */
  live: boolean;
  /** Whether the finder will be asked, which a dry run alone does not need. */
  findable?: boolean;
  category?: string;
}

/** One version of a page of the list of decisions. */
interface DatedText {
  title: string;
  text: string;
  time: number;
}

/** A dump may have a page more than once, in any order. */
export const newestOfEach = (pages: DatedText[]): DatedText[] => [
  ...new Map(pages.toSorted((a, b) => a.time - b.time).map((page) => [page.title, page])).values(),
];

export interface Storable extends BulkRows {
  /** Whether the run is about each page, unless it is about all of the index. */
  marked: [title: string, revision: number, time: number, chosen: boolean][];
  /** The pages of the list of decisions. */
  decisions: DatedText[];
}

export function createDigester(
  setup: Omit<Workspace, 'state'>,
  { live, findable = live, category }: DumpUse,
) {
  const { reader, policy } = setup;
  const categoryTitle = category === undefined ? undefined : toTitle(category, reader.site);
  const isChosen = ({ digest }: IndexedPage) =>
    categoryTitle === undefined
      ? live
      : digest.categories.some((name) => toTitle(name, reader.site) === categoryTitle);

  return (batch: DumpPage[]): Storable => {
    const digested: Omit<Storable, 'links'> = { pages: [], marked: [], decisions: [] };
    const pageLinks: PageLinks[] = [];
    for (const source of batch) {
      const { id, namespace, title, redirect, revision, user, comment, model, text } = source;
      const time = Date.parse(source.timestamp) || 0;
      const size = Buffer.byteLength(text ?? '');
      const saved = {
        id,
        namespace,
        title,
        redirect,
        revision,
        parent: 0,
        time,
        user,
        comment,
        model,
        size,
        text,
      };
      const addLinks = (links: string[]) =>
        links.length > 0 && pageLinks.push([title, revision, time, links, namespace === 0 ? id : null]);
      if (namespace !== 0) {
        if (live) continue;
        addLinks(reader.links(saved));
        if (mayBeListPage(title, text ?? '', setup))
          digested.decisions.push({ title, text: text ?? '', time });
        continue;
      }
      const read = live ? reader.read(saved) : reader.readAlone(saved);
      const { page, links } = read;
      addLinks(links);
      if (live || categoryTitle !== undefined) digested.marked.push([title, revision, time, isChosen(page)]);

      const signed = signatureOf(source, reader.bot) !== undefined;
      // Only the wiki can confirm that a page is still Waymark's, so those are left to be read from there.
      if (live && signed) continue;
      if (signed && page.digest.redirect) page.digest.redirect.ours = true;
      // A stub dump has no text to go by.
      if (text === null) page.digest.skipReason = 'unsure';
      const rows = rowsOf(page, (one) => policy.entries(one));
      if (findable) rows.text = textRowsOf(entriesOf(read, setup));
      digested.pages.push(rows);
    }
    return { ...digested, links: JSON.stringify(pageLinks) };
  };
}
