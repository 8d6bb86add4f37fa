// What stands in a section but belongs to the whole page, or is meant for Waymark.
import { CATEGORY_NAMESPACE, type Site, TEMPLATE_NAMESPACE } from '../../site.js';
import { anyLiteral } from '../../text/pattern.js';
import { namespaceOf, tidy } from '../../titles.js';
import { titleIn } from '../calls.js';
import { COMMENT, edited, type Markup, nameOfCall, type Replacement, type Span } from './markup.js';

const PREFIXED_LINK = /\[\[([^[\]|:\n]+):[^[\]\n]*\]\]/g;
const NAVIGATION = /^(?![#:]).*(?:nav(?!y|al)|footer|\bstub\b)|^portal\b|^authority control$|^reflist$/i;
/** To a parser function such as `#ask`, a link is an argument like any other. Only conditions pass it on. */
const READS_LINKS = /^#(?!if|switch)/i;

/** A line that held nothing else goes too, as it does when the wiki takes a category out. */
function removal({ live }: Markup, { start, end }: Span): Replacement {
  const isAlone = live[start - 1] === '\n' && (live[end] ?? '\n') === '\n';
  return { start: start - Number(isAlone), end, text: '' };
}

/** The calls of Waymark's own templates, and Translate's list of languages. */
export function withoutMarkers(markup: Markup, site: Site, markers: string[]): Replacement[] {
  const idOf = (name: string) => titleIn(TEMPLATE_NAMESPACE, name, site).toLowerCase();
  const ours = new Set(markers.map(idOf));
  return [
    ...markup.calls.filter((call) => ours.has(idOf(nameOfCall(markup, call)))),
    ...markup.tags.filter(({ name }) => name === 'languages'),
  ].map((span) => ({ ...span, text: '' }));
}

/** Takes out categories, language links, the displayed title and the sort key. */
export function withoutPageParts(markup: Markup, site: Site): Replacement[] {
  const queries = markup.calls.filter((call) => READS_LINKS.test(nameOfCall(markup, call)));
  const masks = queries.map((call) => ({ ...call, text: COMMENT.repeat(call.end - call.start) }));
  const links = [...edited(markup.live, masks).matchAll(PREFIXED_LINK)]
    .filter(
      ([, prefix = '']) =>
        namespaceOf(`${prefix}:`, site) === CATEGORY_NAMESPACE ||
        (namespaceOf(`${prefix}:`, site) === 0 && site.languageLinks.includes(tidy(prefix).toLowerCase())),
    )
    .map(({ 0: link, index }) => ({ start: index, end: index + link.length }));
  const words = [...site.displayTitleWords, ...site.magicWords.defaultSort].map((word) =>
    word.replace(/:$/, ''),
  );
  const setting = new RegExp(`^(?:${anyLiteral(words)}):`, 'i');
  const settings = markup.calls.filter((call) => setting.test(nameOfCall(markup, call)));
  return [...links.map((link) => removal(markup, link)), ...settings.map((call) => ({ ...call, text: '' }))];
}

/** What ends a page: the calls whose names say that they are navigation, and where the text before them ends. */
export function footerOf(markup: Markup, site: Site): { start: number; calls: Span[] } {
  const filler = new RegExp(`</?(?:noinclude|translate)>|${anyLiteral(site.behaviourSwitches)}`, 'gi');
  const live = markup.live.replace(filler, (found) => COMMENT.repeat(found.length)).replaceAll(COMMENT, ' ');
  const callsByEnd = new Map(markup.calls.map((call) => [call.end, call]));
  const endBefore = (offset: number) => live.slice(0, offset).trimEnd().length;
  let start = endBefore(live.length);
  const calls: Span[] = [];
  for (let call = callsByEnd.get(start); call; call = callsByEnd.get(endBefore(call.start))) {
    if (!NAVIGATION.test(nameOfCall(markup, call))) break;
    calls.push(call);
    const end = endBefore(call.start);
    // A call on the line of a sentence is part of it.
    if (end === 0 || live.slice(end, call.start).includes('\n')) start = end;
  }
  return { start, calls: calls.filter((call) => call.start >= start) };
}
