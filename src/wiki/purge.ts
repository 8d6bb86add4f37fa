// Creating or deleting a page only queues a job for the pages that link to it. Until it runs, their links keep their colour.
import type { QueryReply } from './client.js';
import type { RateLimit } from './siteinfo.js';
import type { RawPage, Wiki } from './wiki.js';

/** More pages than this are the job queue's work. */
const MOST_LINKING = 5000;

export interface LinkingPage {
  title: string;
  revision: number;
  /** Renderings from before this second are no longer shown. */
  touched: number;
}

/** The pages of any namespace that link to one of the names. A page may come twice. */
export async function pagesToPurge(wiki: Wiki, names: string[]): Promise<LinkingPage[]> {
  const found: LinkingPage[] = [];
  const params = { generator: 'linkshere', titles: names, glhlimit: 'max', prop: 'info' };
  for await (const reply of wiki.client.query<{ pages?: RawPage[] }>(params)) {
    if (reply.continue && names.length > 1) {
      // A much-linked name would crowd out those behind it.
      const half = names.length >> 1;
      const first = await pagesToPurge(wiki, names.slice(0, half));
      return first.concat(await pagesToPurge(wiki, names.slice(half)));
    }
    for (const { title, lastrevid = 0, touched = '' } of reply.query?.pages ?? [])
      found.push({ title, revision: lastrevid, touched: Date.parse(touched) || 0 });
    if (found.length >= MOST_LINKING) break;
  }
  return found;
}

export async function purgeLimits(wiki: Wiki): Promise<RateLimit[]> {
  if (wiki.can('noratelimit')) return [];
  type Reply = QueryReply<{ userinfo: { ratelimits?: { purge?: Record<string, RateLimit> } } }>;
  const { query } = await wiki.client.read<Reply>({
    action: 'query',
    meta: 'userinfo',
    uiprop: 'ratelimits',
  });
  return Object.values(query?.userinfo.ratelimits?.purge ?? {});
}

/**
 * Returns the titles that the wiki passed over, which it does with a mere warning.
 * A purge spares a rendering that was made in the same second, unless it is told to `render` the page anew.
 */
export async function purge(wiki: Wiki, titles: string[], render: boolean): Promise<string[]> {
  type Reply = { purge?: { title: string; purged?: boolean; missing?: boolean }[] };
  // It takes no token.
  const reply = await wiki.client.read<Reply>({ action: 'purge', titles, forcelinkupdate: render });
  return (reply.purge ?? []).filter(({ purged, missing }) => !purged && !missing).map(({ title }) => title);
}
