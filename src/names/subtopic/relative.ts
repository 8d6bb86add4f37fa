// What a text says by way of its own page's title must go on meaning that page.
import type { Site } from '../../site.js';
import { tidy } from '../../titles.js';
import { type Markup, nameOfCall, type Replacement } from './markup.js';

const LINK = /\[\[ *((?:#|\/|\.\.\/)[^[\]|\n]*)(\||\]\])/g;

/** The title that `/Sub` or `../` means on the page `title`, and the label that the wiki gives such a link. */
export function resolveSubpage(path: string, title: string): { target: string; label?: string } | undefined {
  const ups = (/^(?:\.\.\/)*/.exec(path)?.[0].length ?? 0) / 3;
  const parts = title.split('/');
  if (ups >= parts.length || (ups === 0 && !path.startsWith('/'))) return undefined;
  const rest = path.slice(ups * 3 || 1);
  const name = rest.replace(/(?<!\/)\/+$/, '').trim();
  const target = [...parts.slice(0, parts.length - ups), ...(name || ups === 0 ? [name] : [])].join('/');
  return { target, label: rest.endsWith('/') ? name : ups === 0 ? path : undefined };
}

/** `kept` are the anchors, with spaces, that the copy has too. */
export function absoluteLinks(
  { text, live }: Markup,
  title: string,
  site: Site,
  kept: Set<string>,
): Replacement[] {
  return [...live.matchAll(LINK)].flatMap(
    ({ 0: whole, 1: link = '', 2: closer = '', index }): Replacement[] => {
      const end = index + whole.length - closer.length;
      const written = text.slice(end - link.length, end);
      const path = written.split('#', 1)[0] as string;
      const fragment = written.slice(path.length);
      if (path === '' ? kept.has(tidy(fragment.slice(1))) : !site.hasSubpages) return [];
      const found = path === '' ? { target: title, label: '' } : resolveSubpage(path.trim(), title);
      if (!found) return [];
      const label = closer === '|' || found.label === undefined ? '' : `|${found.label}${fragment}`;
      return [{ start: index + 2, end, text: `${found.target}${fragment}${label}` }];
    },
  );
}

/** `{{PAGENAME}}` and its kin, and transclusions such as `{{/Sub}}`. */
export function absoluteCalls(markup: Markup, title: string, site: Site): Replacement[] {
  return markup.calls.flatMap((call): Replacement[] => {
    const name = nameOfCall(markup, call);
    const start = call.start + markup.live.slice(call.start, call.end).indexOf(name);
    if (start < call.start) return [];
    const span = { start, end: start + name.length };
    if (site.magicWords.pageName.includes(name)) return [{ ...span, text: `${name}:${title}` }];
    const subpage = site.hasSubpages ? resolveSubpage(name, title) : undefined;
    return subpage ? [{ ...span, text: `:${subpage.target}` }] : [];
  });
}
