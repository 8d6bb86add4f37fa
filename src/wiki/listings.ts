// Whole-wiki lists, a reply at a time.
import { distinct } from '../collections.js';
import { namespaceOf } from '../titles.js';
import type { QueryReply } from './client.js';
import type { RawPage, Wiki } from './wiki.js';

export interface Listed {
  id: number;
  title: string;
  revision: number;
  size: number;
  touched: number;
}

export async function* allPages(wiki: Wiki): AsyncGenerator<Listed[]> {
  const params = { generator: 'allpages', gapnamespace: 0, gaplimit: 'max', prop: 'info' };
  for await (const { query } of wiki.client.query<{ pages?: RawPage[] }>(params)) {
    // A reply cut by the size limit names every page, but gives details of only some.
    yield (query?.pages ?? []).flatMap(({ pageid, title, lastrevid, length, touched = '' }) =>
      pageid && lastrevid
        ? { id: pageid, title, revision: lastrevid, size: length ?? 0, touched: Date.parse(touched) || 1 }
        : [],
    );
  }
}

async function* titlesOf(rows: AsyncIterable<{ title: string }[]>): AsyncGenerator<string[]> {
  for await (const batch of rows) yield batch.map(({ title }) => title);
}

/** Every main-namespace title that any page links to, through templates too. A title may come again in a later reply. */
export async function* allLinkTargets(wiki: Wiki): AsyncGenerator<string[]> {
  // From 1.41 a wiki may keep links by target id. `alunique` then sorts by id but continues by title, and loses rows.
  const alunique = Number(/^1\.(\d+)/.exec(wiki.info.version)?.[1]) < 41;
  for await (const titles of titlesOf(wiki.list('alllinks', { alnamespace: 0, alunique, allimit: 'max' })))
    yield distinct(titles);
}

export const categoryMembers = (wiki: Wiki, category: string) =>
  titlesOf(wiki.list('categorymembers', { cmtitle: `Category:${category}`, cmnamespace: 0, cmlimit: 'max' }));

export const redirectsTo = (wiki: Wiki, title: string) =>
  titlesOf(
    wiki.list('backlinks', { bltitle: title, blfilterredir: 'redirects', blnamespace: 0, bllimit: 'max' }),
  );

/** Titles that sort next to `title`, and what the wiki's search box would offer for it. */
export async function titlesAround(wiki: Wiki, title: string): Promise<string[]> {
  const apnamespace = namespaceOf(title, wiki.info.site);
  const apfrom = apnamespace === 0 ? title : title.slice(title.indexOf(':') + 1);
  const near = { action: 'query', list: 'allpages', apnamespace, apfrom, aplimit: 500 };
  const replies = await Promise.all(
    [
      { ...near, apdir: 'descending' },
      { ...near, list: 'allpages|prefixsearch', pssearch: title },
    ].map((params) => wiki.client.read<QueryReply<Record<string, { title: string }[]>>>(params)),
  );
  return replies.flatMap(({ query = {} }) => Object.values(query).flat()).map((row) => row.title);
}

/** For each title, the pages that link to it. */
export async function pagesLinkingTo(wiki: Wiki, titles: string[]): Promise<Map<string, string[]>> {
  const params = { prop: 'linkshere', lhprop: 'title', lhlimit: 'max' };
  const { pages } = await wiki.pages<{ linkshere?: { title: string }[] }>('titles', titles, params);
  return new Map(pages.map(({ title, linkshere = [] }) => [title, linkshere.map((page) => page.title)]));
}
