// What stands in a section but belongs to the whole page, or is meant for Waymark.
import { CATEGORY_NAMESPACE, type Site, TEMPLATE_NAMESPACE } from '../../site.js';
import { anyLiteral } from '../../text/pattern.js';
import { namespaceOf, tidy } from '../../titles.js';
import { titleIn } from '../calls.js';
import { COMMENT, type Markup, nameOfCall, type Replacement, type Span } from './markup.js';

const PREFIXED_LINK = /\[\[([^[\]|:\n]+):[^[\]\n]*\]\]/g;
const NAVIGATION = /nav(?!y|al)|footer|\bstub\b|^portal\b|^authority control$|^reflist$/i;
/** Such a template ends what another one began. */
const CLOSER = /(?:\b|col|div|box|ref)(?:end|bottom|close)\b/i;

/** A line that held nothing else goes too, as it does when the wiki takes a category out. */
function removal({ live }: Markup, { start, end }: Span): Replacement {
  const isAlone = live[start - 1] === '\n' && (live[end] ?? '\n') === '\n';
  return { start: start - Number(isAlone), end, text: '' };
}

/** Takes out categories, language links, the displayed title, the sort key, and the calls of `markers`. */
export function withoutPageParts(markup: Markup, site: Site, markers: string[]): Replacement[] {
  const links = [...markup.live.matchAll(PREFIXED_LINK)]
    .filter(
      ([, prefix = '']) =>
        namespaceOf(`${prefix}:`, site) === CATEGORY_NAMESPACE ||
        (namespaceOf(`${prefix}:`, site) === 0 && site.languageLinks.includes(tidy(prefix).toLowerCase())),
    )
    .map(({ 0: link, index }) => removal(markup, { start: index, end: index + link.length }));
  const idOf = (name: string) => titleIn(TEMPLATE_NAMESPACE, name, site).toLowerCase();
  const ours = new Set(markers.map(idOf));
  const words = [...site.displayTitleWords, ...site.magicWords.defaultSort].map((word) =>
    word.replace(/:$/, ''),
  );
  const setting = new RegExp(`^(?:${anyLiteral(words)}):`, 'i');
  const calls = markup.calls.filter((call) => {
    const name = nameOfCall(markup, call);
    return ours.has(idOf(name)) || setting.test(name);
  });
  const languages = markup.tags.filter(({ name }) => name === 'languages');
  return [...links, ...[...calls, ...languages].map((span) => ({ ...span, text: '' }))];
}

/** Only its place and its name tell navigation from content, so a call that may well be content stays. */
function isNavigation(markup: Markup, call: Span, before: string): boolean {
  const name = nameOfCall(markup, call);
  if (CLOSER.test(name) || /^#/.test(name)) return false;
  if (NAVIGATION.test(name)) return true;
  const isBare = !/[|:]/.test(markup.live.slice(call.start, call.end).replace(/^\{\{\s*template:/i, ''));
  const isIntroduced = /(?:^|[:：=])$/.test(before.slice(-200).trimEnd());
  return isBare && !isIntroduced && !name.startsWith('/') && name !== name.toUpperCase();
}

/** The last section of a page, without the navigation templates, switches and comments that end the page. */
export function withoutFooter(markup: Markup, site: Site): string {
  const filler = new RegExp(`</?noinclude>|${anyLiteral(site.behaviourSwitches)}`, 'gi');
  const live = markup.live.replace(filler, (found) => COMMENT.repeat(found.length)).replaceAll(COMMENT, ' ');
  const callsByEnd = new Map(markup.calls.map((call) => [call.end, call]));
  const endBefore = (offset: number) => live.slice(0, offset).trimEnd().length;
  let kept = endBefore(live.length);
  for (let call = callsByEnd.get(kept); call; call = callsByEnd.get(endBefore(call.start))) {
    const end = endBefore(call.start);
    if (!isNavigation(markup, call, live.slice(0, end))) break;
    // A call on the line of a sentence, such as {{Citation needed}}, is part of it.
    if (end === 0 || live.slice(end, call.start).includes('\n')) kept = end;
  }
  return markup.text.slice(0, kept);
}
