// Reading pages and their history.
import { ApiError } from './faults.js';
import { type RawPage, timestampOf, type Wiki } from './wiki.js';

/** A page at one revision, from the wiki or from a dump. */
export interface Revision {
  id: number;
  namespace: number;
  title: string;
  redirect: boolean;
  revision: number;
  /** 0 for a page's first revision. */
  parent: number;
  time: number;
  /** Null when hidden. */
  user: string | null;
  comment: string;
  model: string;
  /** In bytes. */
  size: number;
  /** Null when hidden or too large to fetch. */
  text: string | null;
  /** Why there is no text: the bot may not read the page, or cannot tell which revision is approved. */
  withheld?: 'denied' | 'unapproved';
  /** When the wiki last found the page's rendering outdated. */
  touched?: number;
  /** Main-namespace links by the wiki's own table: it knows what templates add, but may lag behind the text. */
  recordedLinks?: string[];
}

interface RawRevision {
  revid: number;
  parentid?: number;
  timestamp: string;
  user?: string;
  comment?: string;
  size: number;
  slots?: { main?: { contentmodel?: string; content?: string } };
}

interface WithRevisions {
  contentmodel?: string;
  revisions?: RawRevision[];
  links?: { title: string }[];
}

const METADATA = 'ids|timestamp|user|comment|size';
const CONTENT = { prop: 'info|revisions', rvprop: `${METADATA}|content`, rvslots: 'main' };

function revisionsOf(page: RawPage & WithRevisions): Revision[] {
  return (page.revisions ?? []).map((raw) => ({
    id: page.pageid ?? 0,
    namespace: page.ns,
    title: page.title,
    redirect: page.redirect === true,
    revision: raw.revid,
    parent: raw.parentid ?? 0,
    time: Date.parse(raw.timestamp),
    user: raw.user ?? null,
    comment: raw.comment ?? '',
    model: raw.slots?.main?.contentmodel ?? page.contentmodel ?? 'wikitext',
    size: raw.size,
    text: raw.slots?.main?.content ?? null,
    touched: Date.parse(page.touched ?? '') || undefined,
    recordedLinks: page.links?.map(({ title }) => title),
  }));
}

/** The current revision of each page that exists. */
export async function readPages(
  wiki: Wiki,
  by: 'titles' | 'pageids',
  values: readonly (string | number)[],
  { links = false } = {},
): Promise<Revision[]> {
  const params = links
    ? { ...CONTENT, prop: `${CONTENT.prop}|links`, plnamespace: 0, pllimit: 'max' }
    : CONTENT;
  try {
    const { pages } = await wiki.pages<WithRevisions>(by, values, params);
    return pages.flatMap((page) => revisionsOf(page).slice(-1));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    // One page that the wiki cannot deliver must not cost the others their turn.
    if (values.length > 1) {
      const half = values.length >> 1;
      const first = await readPages(wiki, by, values.slice(0, half), { links });
      return first.concat(await readPages(wiki, by, values.slice(half), { links }));
    }
    const { pages } = await wiki.pages<WithRevisions>(by, values, { prop: CONTENT.prop, rvprop: METADATA });
    const withheld = error.code === 'accessdenied' ? 'denied' : undefined;
    return pages.flatMap(revisionsOf).map((revision) => ({ ...revision, withheld }));
  }
}

/** Those of the revisions that are not deleted. */
export async function readRevisions(wiki: Wiki, ids: number[], { text = true } = {}): Promise<Revision[]> {
  const params = text ? CONTENT : { prop: CONTENT.prop, rvprop: METADATA };
  return (await wiki.pages<WithRevisions>('revids', ids, params)).pages.flatMap(revisionsOf);
}

/** The ids of a page's last revisions up to `time`, newest first. */
export async function revisionsUpTo(wiki: Wiki, id: number, time: number, count: number): Promise<number[]> {
  const params = { prop: 'revisions', rvprop: 'ids', rvstart: timestampOf(time), rvlimit: count };
  return (await history(wiki, id, params)).map(({ revision }) => revision);
}

/** The accounts that ever edited each page. A page that somebody edited without one is left out. */
export async function authorsOf(wiki: Wiki, pageIds: number[]): Promise<Map<number, string[]>> {
  type Authors = { contributors?: { name: string }[]; anoncontributors?: number };
  const { pages } = await wiki.pages<Authors>('pageids', pageIds, { prop: 'contributors', pclimit: 'max' });
  const named = pages.filter(({ anoncontributors }) => !anoncontributors);
  return new Map(
    named.map(({ pageid = 0, contributors = [] }) => [pageid, contributors.map(({ name }) => name)]),
  );
}

async function history(wiki: Wiki, pageId: number, params: object): Promise<Revision[]> {
  const { query } = await wiki.client.read<{ query?: { pages: (RawPage & WithRevisions)[] } }>({
    action: 'query',
    pageids: pageId,
    ...params,
  });
  return query?.pages.flatMap(revisionsOf) ?? [];
}

/** A page's last revisions, newest first. */
export const lastRevisions = (wiki: Wiki, pageId: number, count: number): Promise<Revision[]> =>
  history(wiki, pageId, { ...CONTENT, rvlimit: count });

/** The last revision that this account made of the page. */
export const lastRevisionBy = async (
  wiki: Wiki,
  pageId: number,
  user: string,
): Promise<Revision | undefined> =>
  (await history(wiki, pageId, { ...CONTENT, rvuser: user, rvlimit: 1 }))[0];

/** A page's last few hundred revisions, or this account's, newest first and without their text. */
export const editsOf = (wiki: Wiki, pageId: number, user?: string, count?: number): Promise<Revision[]> =>
  history(wiki, pageId, { prop: 'revisions', rvprop: METADATA, rvuser: user, rvlimit: count ?? 'max' });

/** The account that MediaWiki fixes double redirects with, under $wgFixDoubleRedirects. */
export async function fixerName(wiki: Wiki): Promise<string | undefined> {
  const { query } = await wiki.client.read<{ query?: { allmessages?: { content?: string }[] } }>({
    action: 'query',
    meta: 'allmessages',
    ammessages: 'double-redirect-fixer',
    amlang: wiki.info.site.language,
  });
  return query?.allmessages?.[0]?.content;
}
