// What another user could do to articles by hand, as far as the API tells: rights, blocks and namespace protection.
import { isIP } from 'node:net';
import type { Lack } from '../model/index.js';
import type { Wiki } from './wiki.js';

export interface Access {
  groups: string[];
  /** Whether the user has edited the page that was asked about. */
  hasEdited: boolean;
  /** What keeps the user from editing this article, or from creating it. Without a title, from any article. */
  lackFor(title: string | undefined, creates: boolean): Lack | undefined;
}

interface Block {
  partial?: boolean;
  restrictions?: { pages?: { title: string }[]; namespaces?: number[]; actions?: string[] };
}

interface Reply {
  users?: { groups?: string[]; rights?: string[] }[];
  blocks?: Block[];
  pages?: { revisions?: unknown[] }[];
  usergroups: { name: string; rights: string[] }[];
  namespaces: Record<string, { namespaceprotection?: string }>;
}

/** `user` is a name or an address. The empty text, for an editor who is not known, has a visitor's rights. */
export async function accessOf(wiki: Wiki, user: string, pageId?: number): Promise<Access> {
  const about = isIP(user)
    ? { list: 'blocks', bkip: user }
    : { list: 'users|blocks', ususers: user, usprop: 'groups|rights', bkusers: user };
  const { query } = await wiki.client.read<{ query: Reply }>({
    action: 'query',
    meta: 'siteinfo',
    siprop: 'usergroups|namespaces',
    ...(user && { ...about, bkprop: 'flags|restrictions', bklimit: 'max' }),
    ...(user && pageId && { pageids: pageId, prop: 'revisions', rvprop: 'ids', rvuser: user, rvlimit: 1 }),
  });
  const [account] = query.users ?? [];
  // The wiki cuts a user's rights down to the bot's grants, which have all those that writing a redirect takes.
  const rights = account?.rights ?? query.usergroups.find(({ name }) => name === '*')?.rights ?? [];
  const toEdit = ['edit', ...(query.namespaces[0]?.namespaceprotection?.split('|') ?? [])].filter(Boolean);
  return {
    groups: account?.groups ?? [],
    hasEdited: Boolean(query.pages?.[0]?.revisions?.length),
    lackFor(title, creates) {
      const applies = ({ partial, restrictions: { namespaces, pages, actions } = {} }: Block) =>
        !partial ||
        namespaces?.includes(0) ||
        pages?.some((page) => page.title === title) ||
        (creates && actions?.includes('create'));
      if (query.blocks?.some(applies)) return 'blocked';
      if (!toEdit.every((right) => rights.includes(right))) return 'may-not-edit';
      return creates && !rights.includes('createpage') ? 'may-not-create' : undefined;
    },
  };
}
