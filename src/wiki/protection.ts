// Who may edit a protected page.
import { chunks } from '../collections.js';
import type { Wiki } from './wiki.js';

export interface Protection {
  /** The right that it takes to edit the page. */
  right: string;
  /** When the protection was last set; 0 if the log does not tell. */
  since: number;
}

/** Any other level is named after its right. */
const RIGHTS: Record<string, string> = { sysop: 'editprotected', autoconfirmed: 'editsemiprotected' };
const USERS_AT_ONCE = 50;

/** Undefined if the page itself is not protected. */
export async function protectionOf(wiki: Wiki, title: string): Promise<Protection | undefined> {
  type Page = { protection?: { type: string; level: string }[] };
  const { query } = await wiki.client.read<{
    query: { pages?: Page[]; logevents?: { timestamp: string }[] };
  }>({
    action: 'query',
    titles: title,
    prop: 'info',
    inprop: 'protection',
    list: 'logevents',
    letype: 'protect',
    letitle: title,
    leprop: 'timestamp',
    lelimit: 1,
  });
  const level = query.pages?.[0]?.protection?.find(({ type }) => type === 'edit' || type === 'create')?.level;
  if (!level) return undefined;
  return { right: RIGHTS[level] ?? level, since: Date.parse(query.logevents?.[0]?.timestamp ?? '') || 0 };
}

/** Those of the users who have the right. The wiki would cut their lists of rights down to the bot's grants. */
export async function holdersOf(wiki: Wiki, right: string, users: string[]): Promise<Set<string>> {
  type Reply = {
    users: { name: string; groups?: string[] }[];
    usergroups: { name: string; rights: string[] }[];
  };
  const holders = new Set<string>();
  for (const batch of chunks(users, USERS_AT_ONCE)) {
    const { query } = await wiki.client.read<{ query: Reply }>({
      action: 'query',
      list: 'users',
      ususers: batch.join('|'),
      usprop: 'groups',
      meta: 'siteinfo',
      siprop: 'usergroups',
    });
    const entitled = query.usergroups.filter(({ rights }) => rights.includes(right));
    for (const { name, groups = [] } of query.users)
      if (entitled.some((group) => groups.includes(group.name))) holders.add(name);
  }
  return holders;
}
