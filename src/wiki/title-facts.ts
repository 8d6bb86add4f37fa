// What only the wiki knows about titles, asked in batches.
import { chunks } from '../collections.js';
import type { TitleFact } from '../model/index.js';
import { toTitle } from '../titles.js';
import type { QueryReply } from './client.js';
import type { PagesReply, RawPage, Wiki } from './wiki.js';

interface Details {
  protection?: { type: string; level: string; source?: string }[];
  deletedrevisions?: { revid: number }[];
}

/** Case aside: the wiki's rules for first letters, such as ß, are its own. */
const isSameName = (asked: string, given: string) => {
  const fold = (name: string) => toTitle(name, { caseSensitive: true }).toUpperCase();
  return fold(asked) === fold(given);
};

function factOf(name: string, reply: PagesReply<Details>, pages: Map<string, RawPage & Details>): TitleFact {
  const title = reply.normalized.find(({ from }) => from === name)?.to ?? name;
  const variant = reply.converted.find(({ from }) => from === title)?.to;
  const converted = variant === undefined ? undefined : pages.get(variant);
  // The wiki already sends links to the page in the other script.
  if (converted?.pageid) return { title: converted.title, exists: true, variant: true };
  const page = pages.get(title) ?? converted;
  if (!page)
    return { title, problem: reply.interwiki.some((one) => one.title === title) ? 'interwiki' : 'invalid' };
  if (page.invalid) return { title, problem: 'invalid' };
  const problem = page.ns !== 0 ? 'namespace' : isSameName(name, title) ? undefined : 'other-title';
  if (page.pageid) {
    return {
      title,
      problem,
      exists: true,
      redirect: page.redirect,
      revision: page.lastrevid,
      size: page.length,
    };
  }
  return {
    title,
    problem,
    // Even an account that may override a protection leaves it alone.
    protected: page.protection?.some(({ type, source }) => type === 'create' || source !== undefined),
    deletedRevisions: page.deletedrevisions !== undefined,
  };
}

export async function titleFacts(wiki: Wiki, names: string[]): Promise<Map<string, TitleFact>> {
  const facts = new Map<string, TitleFact>();
  for (const batch of chunks(names, wiki.batchSize)) {
    const reply = await wiki.pages<Details>('titles', batch, {
      prop: 'info|deletedrevisions',
      inprop: 'protection',
      drvprop: 'ids',
      drvlimit: 'max',
      converttitles: wiki.info.site.hasVariants,
    });
    const pages = new Map(reply.pages.map((page) => [page.title, page]));
    for (const name of batch) facts.set(name, factOf(name, reply, pages));
  }
  return facts;
}

export interface LinkFilter {
  /** Whether a redirect to the title counts as a link. */
  redirects: boolean;
  /** Whether links from the page with this id count. */
  counts?: (pageId: number) => boolean;
}

/** Those of `titles` that some page links to. One link settles a title, so long lists are not read out. */
export async function linkedTitles(wiki: Wiki, titles: string[], filter: LinkFilter): Promise<Set<string>> {
  type Reply = QueryReply<Partial<PagesReply<{ linkshere?: { pageid: number }[] }>>>;
  const linked = new Set<string>();
  for (let open of chunks(titles, wiki.batchSize)) {
    for (let next: Reply['continue'] = {}; next && open.length > 0; ) {
      const reply: Reply = await wiki.client.read({
        action: 'query',
        titles: open,
        prop: 'linkshere',
        lhprop: 'pageid',
        lhshow: filter.redirects ? undefined : '!redirect',
        lhlimit: 'max',
        ...next,
      });
      const asked = new Map(reply.query?.normalized?.map(({ from, to }) => [to, from]));
      for (const { title, linkshere } of reply.query?.pages ?? []) {
        if (linkshere?.some(({ pageid }) => filter.counts?.(pageid) ?? true))
          linked.add(asked.get(title) ?? title);
      }
      const rest = open.filter((title) => !linked.has(title));
      next = reply.continue && (rest.length < open.length ? {} : reply.continue);
      open = rest;
    }
  }
  return linked;
}

export async function newestDeletedRevision(wiki: Wiki, title: string): Promise<number | undefined> {
  const params = { action: 'query', titles: title, prop: 'deletedrevisions', drvprop: 'ids', drvlimit: 1 };
  const { query } = await wiki.client.read<{ query: { pages: Details[] } }>(params);
  return query.pages[0]?.deletedrevisions?.[0]?.revid;
}
