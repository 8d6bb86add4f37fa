// Which pages make up the list of decisions.
import type { Workspace } from '../context.js';
import type { Decision } from '../model/index.js';
import { namespaceOf, toTitle } from '../titles.js';
import type { RawPage, Wiki } from '../wiki/wiki.js';
import { parseList } from './format.js';

type Setup = Pick<Workspace, 'settings' | 'reader'>;

/** A namespace has several names, so titles are compared by its number and the rest. */
function partsOf(title: string, { reader: { site } }: Setup): [namespace: number, rest: string] {
  const namespace = namespaceOf(title, site);
  return [namespace, toTitle(namespace === 0 ? title : title.slice(title.indexOf(':') + 1), site)];
}

/** 1 for the list's first page, 2 for its subpage /2 and so on; undefined for any other title. */
export function listPageNumber(title: string, setup: Setup): number | undefined {
  const [namespace, rest] = partsOf(title, setup);
  const [home, first] = partsOf(setup.settings.decisionsPage, setup);
  if (namespace !== home || !rest.startsWith(first)) return undefined;
  const suffix = rest.slice(first.length);
  if (suffix === '') return 1;
  return /^\/(?:[2-9]|[1-9]\d{1,5})$/.test(suffix) ? Number(suffix.slice(1)) : undefined;
}

/** Those of the pages that belong to the list, in its order. */
export function inListOrder<Page extends { title: string }>(pages: Page[], setup: Setup): Page[] {
  const numberOf = ({ title }: Page) => listPageNumber(title, setup) ?? 0;
  return pages.filter(numberOf).sort((a, b) => numberOf(a) - numberOf(b));
}

/** The list's pages as the wiki has them now, in order. */
export async function listPages(
  setup: Setup & { wiki: Wiki },
): Promise<{ title: string; revision: number }[]> {
  const [gapnamespace, gapprefix] = partsOf(setup.settings.decisionsPage, setup);
  const params = { generator: 'allpages', gapnamespace, gapprefix, gaplimit: 'max', prop: 'info' };
  const found: { title: string; revision: number }[] = [];
  for await (const { query } of setup.wiki.client.query<{ pages?: RawPage[] }>(params)) {
    for (const { title, lastrevid } of query?.pages ?? [])
      if (lastrevid) found.push({ title, revision: lastrevid });
  }
  return inListOrder(found, setup);
}

/** The decisions in those of the pages that belong to the list, as when they come from a dump. */
export function decisionsIn(pages: { title: string; text: string }[], setup: Setup): Decision[] {
  const { site, namer } = setup.reader;
  const { decisions } = parseList(inListOrder(pages, setup), site);
  return Array.from(decisions.values(), (decision) => ({ ...decision, key: namer.key(decision.name) }));
}
