// Puts those pages of an export that take part in section links into a throwaway wiki.
import { escapeUTF8 } from 'entities';
import { type DumpPage, openDump } from '../../src/dump/read/index.js';
import { writtenLinks } from '../../src/links/check/written-links.js';
import type { LinkTarget } from '../../src/plan/types.js';
import { TEMPLATE_NAMESPACE } from '../../src/site.js';
import { wikiHolding } from '../wiki/import.js';
import type { ScratchWiki } from '../wiki/scratch.js';

export interface Imported {
  wiki: ScratchWiki;
  texts: Map<string, string>;
  /** Each page's links to a place, once. */
  links: (LinkTarget & { title: string })[];
}

const element = ({ title, namespace, text }: DumpPage) =>
  `<page><title>${escapeUTF8(title)}</title><ns>${namespace}</ns><revision><timestamp>2020-01-01T00:00:00Z</timestamp>
<contributor><username>Import</username></contributor><text xml:space="preserve">${escapeUTF8(text ?? '')}</text></revision></page>\n`;

export async function importLinked(file: string): Promise<Imported> {
  const dump = await openDump(file);
  const pages = new Map<string, DumpPage>();
  for await (const batch of dump.pages)
    for (const page of batch)
      if ([0, TEMPLATE_NAMESPACE].includes(page.namespace)) pages.set(page.title, page);
  const linksOf = ({ title, redirect, text }: DumpPage) =>
    writtenLinks(text ?? '', { title, redirect, hasSubpages: true }, dump.site);

  const links = new Map<string, Imported['links'][number]>();
  const taken = new Set<DumpPage>();
  const take = (page: DumpPage | undefined): void => {
    if (!page || taken.has(page)) return;
    taken.add(page);
    for (const { target, fragment } of linksOf(page)) {
      links.set(`${page.title}|${target}#${fragment}`, { title: page.title, target, fragment });
      take(pages.get(target));
    }
  };
  const matters = ({ target, fragment }: LinkTarget) => fragment !== null || pages.get(target)?.redirect;
  for (const page of pages.values()) if (page.namespace !== 0 || linksOf(page).some(matters)) take(page);

  const opening = '<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11">';
  const wiki = await wikiHolding(`${opening}\n${[...taken].map(element).join('')}</mediawiki>`, {
    php: '$wgNamespacesWithSubpages[0] = true; $wgJobRunRate = 0;',
    lang: dump.site.language,
    linkTables: false,
  });
  return {
    wiki,
    texts: new Map([...taken].map(({ title, text }) => [title, text ?? ''])),
    links: [...links.values()],
  };
}
