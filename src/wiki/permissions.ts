// What the wiki would say to an edit, asked without making one. It weighs rights, grants, blocks and protections.
import { Fault, lackOfRights } from './faults.js';
import type { Params } from './transport.js';

export interface Objection {
  code: string;
  text: string;
}

type Read = <T>(params: Params) => Promise<T>;

/** These may be about one title or about every article. */
export const BLOCKS = ['blocked', 'autoblocked'];
export const DENIALS = [...BLOCKS, 'permissiondenied', 'cantcreate', 'protectednamespace'];

/** Stands for any new article. It is only asked about, never written. */
export const ANY_ARTICLE = 'Waymark permission test';

/** Why the account may not edit `title`, or create it if it is missing. Empty if it may. */
export async function objectionsTo(read: Read, title: string): Promise<Objection[]> {
  type Page = { missing?: boolean; actions?: Record<'edit' | 'create', Objection[]> };
  const { query } = await read<{ query: { pages?: Page[] } }>({
    action: 'query',
    titles: title,
    prop: 'info',
    intestactions: 'edit|create',
    intestactionsdetail: 'full',
  });
  const [page] = query.pages ?? [];
  if (!page?.actions) return [{ code: 'invalidtitle', text: 'No page can have that title.' }];
  return [...page.actions.edit, ...(page.missing ? page.actions.create : [])].map(({ code, text }) => ({
    code,
    text: text.trim().split('\n')[0] ?? '',
  }));
}

/** The fault, if the account may create no article at all; then a denial says nothing about its title. */
export async function wikiWideDenial(read: Read): Promise<Fault | undefined> {
  const codes = (await objectionsTo(read, ANY_ARTICLE)).map(({ code }) => code);
  const code = DENIALS.find((denial) => codes.includes(denial));
  if (code === undefined) return undefined;
  if (BLOCKS.includes(code))
    return new Fault('account', "The bot's account is blocked. Ask the wiki's admins why.");
  if (code !== 'protectednamespace') return lackOfRights(code);
  return new Fault(
    'account',
    'The main namespace is protected against the bot. Give it the right that $wgNamespaceProtection asks for, or a grant that has it.',
  );
}
