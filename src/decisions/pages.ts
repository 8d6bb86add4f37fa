// Which pages make up the list of decisions, and which gets the next line. hooks/src/DecisionPages.php has the
// extension's side, and test/cases/list-pages.json holds the two to the same answers.
import type { Workspace } from '../context.js';
import { WaymarkError } from '../errors.js';
import type { ListedDecision } from '../model/index.js';
import { firstLink } from '../plan/wikitext.js';
import { namespaceOf, toTitle } from '../titles.js';
import { logEntriesOf, type RawLogEntry } from '../wiki/logs.js';
import type { RawPage, Wiki } from '../wiki/wiki.js';
import { parseList } from './format.js';

type Setup = Pick<Workspace, 'settings'> & { reader: Pick<Workspace['reader'], 'site'> };

export interface ListHead {
  title: string;
  /** 1 for a first page, 2 for its subpage /2 and so on. */
  number: number;
  /** 0 if the page does not exist yet. */
  revision: number;
  bytes: number;
  isRedirect?: boolean;
  isWikitext: boolean;
}

export interface ListLayout {
  /** The title of the first page, wherever it has been moved to. */
  first: string;
  /** In the order in which their lines count. A move may leave some behind, under the old title. */
  pages: ListHead[];
  /** Those that are not read, as the list is too long. */
  beyond: ListHead[];
}

/** A page that has passed this size is followed by a new one. */
const FULL_BYTES = 200_000;
const MOST_PAGES = 100;
const MOST_BYTES = 25_000_000;
const MOST_MOVES = 10;

export const LIST_LIMITS = `The list of decisions may have ${MOST_PAGES} pages and ${MOST_BYTES / 1e6} MB.`;
export const REDIRECTED = 'has been made a redirect. Revert that, or set decisionsPage to the new title.';

export const fullBytesOf = (wiki: Wiki): number => Math.min(FULL_BYTES, wiki.info.maxPageBytes / 2);

/** A namespace has several names, so titles are compared by its number and the rest. */
function partsOf(title: string, { reader: { site } }: Setup): [namespace: number, rest: string] {
  const namespace = namespaceOf(title, site);
  return [namespace, toTitle(namespace === 0 ? title : title.slice(title.indexOf(':') + 1), site)];
}

/** 1 for the page `home`, 2 for its subpage /2 and so on; undefined for any other title. */
export function listPageNumber(
  title: string,
  setup: Setup,
  home = setup.settings.decisionsPage,
): number | undefined {
  const [namespace, rest] = partsOf(title, setup);
  const [homeNamespace, first] = partsOf(home, setup);
  if (namespace !== homeNamespace || !rest.startsWith(first)) return undefined;
  const suffix = rest.slice(first.length);
  if (suffix === '') return 1;
  return /^\/(?:[2-9]|[1-9]\d{1,5})$/.test(suffix) ? Number(suffix.slice(1)) : undefined;
}

function layoutOf(first: string, heads: ListHead[]): ListLayout {
  const sorted = heads.toSorted((a, b) => a.number - b.number);
  let bytes = 0;
  const pages = sorted.slice(0, MOST_PAGES).filter((page) => {
    bytes += page.bytes;
    return bytes - page.bytes <= MOST_BYTES;
  });
  return { first, pages, beyond: sorted.slice(pages.length) };
}

async function pagesUnder(home: string, setup: Setup & { wiki: Wiki }) {
  const [gapnamespace, gapprefix] = partsOf(home, setup);
  const replies = setup.wiki.client.query<{
    pages?: (RawPage & { contentmodel?: string })[];
    logevents?: RawLogEntry[];
  }>({
    ...{ generator: 'allpages', gapnamespace, gapprefix, gaplimit: 'max', prop: 'info' },
    ...{ list: 'logevents', letype: 'move', letitle: home, lelimit: 'max' },
  });
  const heads: ListHead[] = [];
  const moves: RawLogEntry[] = [];
  for await (const { query } of replies) {
    moves.push(...(query?.logevents ?? []));
    for (const { title, lastrevid: revision, length: bytes = 0, redirect, contentmodel } of query?.pages ??
      []) {
      const number = listPageNumber(title, setup, home);
      if (revision && number)
        heads.push({
          title,
          number,
          revision,
          bytes,
          isRedirect: redirect,
          isWikitext: contentmodel === 'wikitext',
        });
    }
  }
  return { heads, movedTo: logEntriesOf(moves)[0]?.destination };
}

/** The list's pages as the wiki has them now. One request, unless the list was moved. */
export async function listPages(setup: Setup & { wiki: Wiki }): Promise<ListLayout> {
  const homes: string[] = [];
  const found: ListHead[] = [];
  let home = setup.settings.decisionsPage;
  while (!homes.some((one) => listPageNumber(home, setup, one) === 1)) {
    homes.push(home);
    const { heads, movedTo = '' } = await pagesUnder(home, setup);
    found.push(...heads.filter(({ title }) => !found.some((one) => one.title === title)));
    const isGone = !heads.some(({ number, isRedirect }) => number === 1 && !isRedirect);
    // The log says, and not a redirect: anyone could make one, to have lines written into some other page.
    if (isGone && homes.length <= MOST_MOVES && namespaceOf(movedTo, setup.reader.site) > 0) home = movedTo;
  }
  return layoutOf(found.find(({ title }) => listPageNumber(title, setup, home) === 1)?.title ?? home, found);
}

/** The first page that has room, so that nothing which others do to subpages gets in the way. */
export function nextPage(
  { first, pages: read, beyond }: ListLayout,
  fullBytes: number,
  setup: Setup,
): { next: ListHead; pages: ListHead[] } {
  const all = [...read, ...beyond];
  const own = new Map(all.map((page) => [listPageNumber(page.title, setup, first), page]));
  if (own.get(1)?.isRedirect) throw new WaymarkError(`${first} ${REDIRECTED}`);
  const isTaken = (page?: ListHead) =>
    page && (page.isRedirect || !page.isWikitext || page.bytes > fullBytes);
  let number = 1;
  while (isTaken(own.get(number))) number++;
  const title = number === 1 ? first : `${first}/${number}`;
  const next = own.get(number) ?? { title, number, revision: 0, bytes: 0, isWikitext: true };
  const { pages } = layoutOf(first, next.revision ? all : [...all, next]);
  if (!pages.includes(next))
    throw new WaymarkError(`${first} is full. ${LIST_LIMITS} Remove lines that are no longer needed.`);
  return { next, pages };
}

/** A dump has no log, so a redirect says where the list went, and any page with such lines may be it. */
export const mayBeListPage = (title: string, text: string, setup: Setup): boolean =>
  listPageNumber(title, setup) !== undefined || /^\*+ ?(?:accept|refuse)(?: page| place)?:/im.test(text);

/** The decisions in those of a dump's pages that belong to the list. */
export function decisionsIn(
  pages: { title: string; text: string }[],
  setup: Pick<Workspace, 'settings' | 'reader'>,
): ListedDecision[] {
  const { site } = setup.reader;
  const { text = '' } = pages.find(({ title }) => listPageNumber(title, setup) === 1) ?? {};
  const movedTo = /^#[^\n[]*\[\[/.test(text) ? firstLink(text, site)?.title : undefined;
  const numbered = [setup.settings.decisionsPage, ...(movedTo ? [movedTo] : [])]
    .flatMap((home) =>
      pages.map((page) => ({ ...page, number: listPageNumber(page.title, setup, home) ?? 0 })),
    )
    .filter(({ number }) => number > 0);
  const { decisions } = parseList(
    numbered.sort((a, b) => a.number - b.number),
    site,
  );
  return [...decisions.values()];
}
