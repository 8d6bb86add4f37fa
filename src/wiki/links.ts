// What checking and repairing links asks of the wiki.
import type { QueryReply } from './client.js';
import type { Objection } from './permissions.js';
import type { Params } from './transport.js';
import { timestampOf, type Wiki } from './wiki.js';

type Titled = { title: string };

export async function* titlesIn(
  wiki: Wiki,
  apnamespace: number,
  apfilterredir: 'redirects' | 'nonredirects',
): AsyncGenerator<string[]> {
  for await (const rows of wiki.list<Titled>('allpages', { apnamespace, apfilterredir, aplimit: 'max' }))
    yield rows.map(({ title }) => title);
}

/** The titles of all that a page transcludes, however deeply. */
export async function templatesOf(wiki: Wiki, pageId: number): Promise<string[]> {
  const params = { prop: 'templates', tllimit: 'max' };
  const { pages } = await wiki.pages<{ templates?: Titled[] }>('pageids', [pageId], params);
  return pages[0]?.templates?.map(({ title }) => title) ?? [];
}

/** The pages of a namespace that the user edited just before and after `time`. */
export async function editedAround(
  wiki: Wiki,
  ucuser: string,
  time: number,
  ucnamespace: number,
): Promise<string[]> {
  const titles: string[] = [];
  for (const ucdir of ['older', 'newer']) {
    const { query } = await wiki.client.read<QueryReply<{ usercontribs?: Titled[] }>>({
      action: 'query',
      list: 'usercontribs',
      ucprop: 'title',
      ucstart: timestampOf(time),
      uclimit: 10,
      ...{ ucuser, ucnamespace, ucdir },
    });
    titles.push(...(query?.usercontribs ?? []).map(({ title }) => title));
  }
  return titles;
}

export interface EditRestrictions {
  isProtected: boolean;
  /** A redirect that asks to be left pointing where it does. */
  isStatic: boolean;
  /** What the wiki would say to this account's edit. Without a login it is not asked. */
  objection?: Objection;
}

export async function editRestrictions(wiki: Wiki, pageId: number): Promise<EditRestrictions> {
  type Page = { protection?: { type: string }[]; pageprops?: object; actions?: { edit: Objection[] } };
  const { pages } = await wiki.pages<Page>('pageids', [pageId], {
    prop: 'info|pageprops',
    inprop: 'protection',
    ppprop: 'staticredirect',
    ...(wiki.user && { intestactions: 'edit', intestactionsdetail: 'full' }),
  });
  const [{ protection = [], pageprops, actions } = {} as Page] = pages;
  const [objection] = actions?.edit ?? [];
  return {
    isProtected: protection.some(({ type }) => type === 'edit'),
    isStatic: pageprops !== undefined,
    objection: objection && { code: objection.code, text: objection.text.trim().split('\n')[0] ?? '' },
  };
}

async function parsed(wiki: Wiki, title: string, text: string, params: Params) {
  const request = { action: 'parse', contentmodel: 'wikitext', title, text, ...params };
  return (await wiki.client.read<{ parse: { text?: string } }>(request)).parse;
}

/** All that the page would give readers with this text: its HTML, categories and the like. */
export async function renderingOf(wiki: Wiki, title: string, text: string): Promise<string> {
  const prop = 'text|categories|langlinks|displaytitle|indicators|properties';
  const { text: html, ...rest } = await parsed(wiki, title, text, { prop, disablelimitreport: true });
  return html + JSON.stringify(rest);
}

/** What saving makes of a text. */
export const asSaved = async (wiki: Wiki, title: string, text: string): Promise<string | undefined> =>
  (await parsed(wiki, title, text, { onlypst: true })).text;

export interface Backlink extends Titled {
  redirect?: boolean;
  /** The pages that link to this redirect. */
  redirlinks?: Titled[];
}

/** The pages that link or redirect to a title. With `most`, the listing stops once it has that many. */
export async function backlinksOf(
  wiki: Wiki,
  bltitle: string,
  { namespaces, most = Infinity }: { namespaces?: number[]; most?: number },
): Promise<Backlink[]> {
  const params = { bltitle, blredirect: true, blnamespace: namespaces, bllimit: 'max' };
  const rows: Backlink[] = [];
  for await (const some of wiki.list<Backlink>('backlinks', params)) if (rows.push(...some) >= most) break;
  return rows;
}

export const linkingTitles = (rows: Backlink[]): string[] =>
  rows.flatMap((row) => [row, ...(row.redirlinks ?? [])]).map(({ title }) => title);
