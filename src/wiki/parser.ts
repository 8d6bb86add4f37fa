// Questions for the wiki's own parser. Each costs it a full parse.
import { decodeHTMLAttribute } from 'entities';
import { type ParsedSection, sectionsOf } from '../scan/index.js';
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

/** Every id in the rendered page: of headings in both encodings, and whatever templates add. */
export async function renderedIds(wiki: Wiki, subject: ParseSubject): Promise<Set<string>> {
  const params = {
    action: 'parse',
    prop: 'text',
    disablelimitreport: true,
    disableeditsection: true,
    ...subject,
  };
  const { parse } = await wiki.client.read<{ parse: { text: string } }>(params);
  const ids = parse.text.matchAll(/<[a-z][^<>]*? id="([^"]*)"/g);
  return new Set(Array.from(ids, ([, id = '']) => decodeHTMLAttribute(id)));
}
