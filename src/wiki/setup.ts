// The questions that only init and doctor ask.

import type { Settings } from '../settings/schema.js';
import { discoverApi, parseWikiUrl } from './discover.js';
import { readLogOf } from './logs.js';
import { expandTemplates } from './parser.js';
import { Transport } from './transport.js';
import { firstContactError, type Wiki } from './wiki.js';

/** The wiki's api.php. It sends no login, and private wikis answer too. */
export const findApi = (settings: Settings, signal?: AbortSignal): Promise<string> =>
  discoverApi(new Transport(settings, signal), parseWikiUrl(settings.apiUrl)).catch((error) => {
    throw firstContactError(error);
  });

/** What the account's groups allow, before a bot password's grants narrow it. */
export async function accountRights(wiki: Wiki): Promise<string[]> {
  type Reply = { userinfo: { groups: string[] }; usergroups: { name: string; rights: string[] }[] };
  const { query } = await wiki.client.read<{ query: Reply }>({
    action: 'query',
    meta: 'userinfo|siteinfo',
    uiprop: 'groups',
    siprop: 'usergroups',
  });
  return query.usergroups.flatMap(({ name, rights }) => (query.userinfo.groups.includes(name) ? rights : []));
}

export interface PageStatus {
  /** `removed`: deleted, or moved away. `barred`: missing, and protected against creation. */
  status: 'exists' | 'missing' | 'removed' | 'barred';
  bytes: number;
  /** Whether only privileged users may edit or create it. */
  guarded: boolean;
}

const INTERFACE_NAMESPACE = 8;

export async function pageStatusOf(wiki: Wiki, title: string): Promise<PageStatus> {
  const { pages } = await wiki.pages<{ protection?: { type: string; level: string }[] }>('titles', [title], {
    prop: 'info',
    inprop: 'protection',
  });
  const [page] = pages;
  const levels = (page?.protection ?? []).filter(({ type }) => type !== 'move').map(({ level }) => level);
  const guarded = page?.ns === INTERFACE_NAMESPACE || levels.some((level) => level !== 'autoconfirmed');
  const known = { bytes: page?.length ?? 0, guarded };
  if (page?.pageid) return { ...known, status: 'exists' };
  if (!page || page.invalid || levels.length > 0) return { ...known, status: 'barred' };
  const removed = (await readLogOf(wiki, title)).some(({ type }) => type === 'delete' || type === 'move');
  return { ...known, status: removed ? 'removed' : 'missing' };
}

/** What a call of the template puts on a page. */
export const outputOfTemplate = async (wiki: Wiki, title: string): Promise<string> =>
  (await expandTemplates(wiki, 'Waymark', `{{${title}|Example}}`)).trim();

/** The titles of the first few redirects among the articles. */
export async function someRedirects(wiki: Wiki): Promise<string[]> {
  const params = { action: 'query', list: 'allpages', apfilterredir: 'redirects', aplimit: 20 };
  const { query } = await wiki.client.read<{ query: { allpages: { title: string }[] } }>(params);
  return query.allpages.map(({ title }) => title);
}

/** Has the extension send a wake-up, and returns its status. */
export async function pingDaemon(wiki: Wiki): Promise<string> {
  const reply = await wiki.client.read<{ waymarkping: { status: string } }>({ action: 'waymarkping' });
  return reply.waymarkping.status;
}
