// Questions for the wiki's own parser. Each costs it a full parse.
import { decodeHTMLAttribute } from 'entities';
import { type ParsedSection, sectionsOf } from '../scan/index.js';
import { ApiError } from './faults.js';
import type { Wiki } from './wiki.js';

export type ParseSubject =
  { oldid: number } | { title: string; text: string; contentmodel: 'wikitext'; variant?: string };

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
  html: string;
  /** The page's properties, such as `noindex`. */
  properties: Record<string, unknown>;
  /** Every id in the page: of headings in both encodings, and whatever templates add. */
  ids: Set<string>;
  /** The pages that it transcludes. */
  sources: { title: string; exists: boolean }[];
}

export async function renderPage(wiki: Wiki, subject: ParseSubject): Promise<Rendering> {
  type Parsed = { text?: string; templates?: Rendering['sources']; properties?: Rendering['properties'] };
  const { parse } = await wiki.client.read<{ parse?: Parsed }>({
    action: 'parse',
    prop: 'text|templates|properties',
    disabletoc: true,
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
    html: parse.text,
    properties: parse.properties ?? {},
    ids: new Set(Array.from(ids, ([, id = '']) => decodeHTMLAttribute(id))),
    sources: (parse.templates ?? []).map(({ title, exists }) => ({ title, exists })),
  };
}

export async function expandTemplates(wiki: Wiki, title: string, text: string): Promise<string> {
  const params = { action: 'expandtemplates', prop: 'wikitext', title, text };
  return (
    (await wiki.client.read<{ expandtemplates: { wikitext?: string } }>(params)).expandtemplates.wikitext ??
    ''
  );
}

export const renderedIds = async (wiki: Wiki, subject: ParseSubject): Promise<Set<string>> =>
  (await renderPage(wiki, subject)).ids;
