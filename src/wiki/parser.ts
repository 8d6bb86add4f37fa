// Questions for the wiki's own parser. Each costs it a full parse.
import { decodeHTMLAttribute } from 'entities';
import { type ParsedSection, sectionsOf } from '../scan/index.js';
import { ApiError } from './faults.js';
import type { Wiki } from './wiki.js';

export type ParseSubject = { oldid: number } | { title: string; text: string; contentmodel: 'wikitext' };

export async function parseSections(wiki: Wiki, subject: ParseSubject): Promise<ParsedSection[]> {
  const [major = 1, minor = 0] = wiki.info.version.split('.').map((part) => Number.parseInt(part, 10));
  // `sections` is on its way out, and early releases of 1.43 lack `tocdata`.
  const prop = major > 1 || minor > 44 ? 'tocdata' : 'sections';
  const { parse } = await wiki.client.read<{ parse: Parameters<typeof sectionsOf>[0] }>({
    action: 'parse',
    prop,
    ...subject,
  });
  return sectionsOf(parse);
}

interface Rendering {
  /** Every id in the page: of headings in both encodings, and whatever templates add. */
  ids: Set<string>;
  /** The pages that it transcludes. */
  sources: { title: string; exists: boolean }[];
}

export async function renderPage(wiki: Wiki, subject: ParseSubject): Promise<Rendering> {
  const { parse } = await wiki.client.read<{ parse?: { text?: string; templates?: Rendering['sources'] } }>({
    action: 'parse',
    prop: 'text|templates',
    disablelimitreport: true,
    disableeditsection: true,
    ...subject,
  });
  if (parse?.text === undefined)
    throw new ApiError(
      'result-too-large',
      "The rendered page is larger than the wiki's $wgAPIMaxResultSize.",
    );
  const ids = parse.text.matchAll(/<[a-z][^<>]*? id="([^"]*)"/g);
  return {
    ids: new Set(Array.from(ids, ([, id = '']) => decodeHTMLAttribute(id))),
    sources: (parse.templates ?? []).map(({ title, exists }) => ({ title, exists })),
  };
}

export const renderedIds = async (wiki: Wiki, subject: ParseSubject): Promise<Set<string>> =>
  (await renderPage(wiki, subject)).ids;
