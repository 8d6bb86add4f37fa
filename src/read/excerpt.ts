// The start of a section as plain text. It only has to give a reader the gist, so markup is dropped, not rendered.
import { decodeHTML } from 'entities';
import type { Outline } from '../scan/index.js';
import type { Site } from '../site.js';
import { namespaceOf, toTitle } from '../titles.js';

export interface Excerpt {
  /** The headings that lead to the place, outermost first. */
  path: string[];
  /** Plain text. */
  text: string;
}

export type Sentence = [before: string, label: string, after: string];

/** Enough to get past an infobox. */
const SOURCE_LENGTH = 8000;
const EXCERPT_LENGTH = 700;
const OPENING_LENGTH = 160;
const OPENING_LINES = 2;
const SENTENCE_SIDE = 90;
const MOST_NESTING = 8;
/** Each try reads the text around a link. */
const MOST_LINKS_TRIED = 10;
const FILE_AND_CATEGORY = [6, 14];

function linkText(inner: string, site: Site): string {
  const [target = '', ...rest] = inner.split('|');
  const prefix = target.split(':', 1)[0]?.trim().toLowerCase() ?? '';
  const leavesNoText =
    FILE_AND_CATEGORY.includes(namespaceOf(target, site)) ||
    // A dump lists no aliases of namespaces.
    /^[^:]+:.*\.(?:png|jpe?g|gif|svg) *$/i.test(target) ||
    (target.includes(':') && site.languageLinks.includes(prefix));
  return leavesNoText ? '' : rest.join('|') || target.replace(/^:/, '');
}

/** Replaces the innermost matches again and again. */
function fromInside(
  text: string,
  pattern: RegExp,
  replace: (whole: string, inner: string) => string,
): string {
  let result = text;
  for (let depth = 0; depth < MOST_NESTING; depth++) result = result.replace(pattern, replace);
  return result;
}

/** A call within a sentence mostly stands for its one parameter, as in {{code|x}}. */
function callText(inner: string): string {
  const [, only, second] = inner.split('|');
  return only !== undefined && second === undefined && !/[=\n]/.test(only) ? only : '';
}

export function plainTextOf(wikitext: string, site: Site): string {
  const asText = (code: string) =>
    code.replace(/[<>[\]{}|=*!'_]|^[#:;]/gm, (mark) => `&#${mark.charCodeAt(0)};`);
  const visible = wikitext
    .replace(/<(nowiki|pre|source|syntaxhighlight)\b[^<>/]*>(.*?)(?:<\/\1\s*>|$)/gis, (_, __, code) =>
      asText(code),
    )
    .replace(/<!--.*?(?:-->|$)/gs, '')
    .replace(/<ref\b[^<>]*\/>|<(ref|gallery|script|style)\b[^<>]*>.*?(?:<\/\1\s*>|$)/gis, '');
  const linked = fromInside(visible, /\[\[((?:[^[\]]|\[[^[\]]*\])*)\]\]/g, (_, inner) =>
    linkText(inner, site),
  );
  // A short call on a line of its own is no sentence, but tells much, as {{Main|Locks}} does.
  const marked = linked.replace(/^\{\{([^{}|=\n]+)\|([^{}|=\n]{1,80})\}\} *$/gm, '$1: $2');
  const text = fromInside(marked, /\{\{([^{}]*)\}\}/g, (_, inner) => callText(inner))
    .replace(/\{\{.*/s, '')
    .replace(/\[(?:https?:)?\/\/[^\s[\]]+ ([^[\]]*)\]/g, '$1')
    .replace(/<br\s*\/?>/gi, ' ')
    .replace(/<\/?[a-zA-Z][^<>]*>|'{2,}|__[A-Z]+__/g, '')
    .replace(/^[ \t]*(?:\{\||\|-|\|\}|-{4}).*$/gm, '')
    .replace(/^[|!]\+?(.*)$/gm, (_, row: string) =>
      row
        .split(/\|\||!!/)
        .map((cell) => cell.slice(cell.indexOf('|') + 1).trim())
        .join(' · '),
    )
    .replace(/^=+([^=\n](?:.*[^=\n])?)=+ *$/gm, '§ $1')
    .replace(/^[*#]+[:;]* */gm, '• ')
    .replace(/^[:;]+/gm, '');
  return decodeHTML(text)
    .split('\n')
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter((line) => line !== '' && line !== '•')
    .join('\n');
}

export const upTo = (text: string, length: number) =>
  text.length > length ? `${text.slice(0, length).replace(/\s+\S{0,30}$/, '')} …`.toWellFormed() : text;

/** The opening, and then the line that has the name if that would be out of sight. */
function withMention(text: string, name: string): string {
  const at = text.toLowerCase().indexOf(name.toLowerCase());
  const before = text.slice(0, Math.max(0, at));
  if (at < OPENING_LENGTH * 2 && before.split('\n').length < OPENING_LINES * 2) return text;
  const opening = before.split('\n', OPENING_LINES).join('\n');
  const lineStart = before.lastIndexOf('\n') + 1;
  const from =
    at - lineStart > OPENING_LENGTH / 2 ? before.indexOf(' ', at - OPENING_LENGTH / 2) + 1 || at : lineStart;
  return `${upTo(opening, OPENING_LENGTH)}\n… ${text.slice(from)}`;
}

/** Null if the page has no such anchor. */
export function excerptOf(
  text: string,
  outline: Outline,
  { name, anchor }: { name: string; anchor: string | null },
  site: Site,
): Excerpt | null {
  const { headings } = outline;
  const heading = headings.find((one) => one.anchor === anchor);
  const id = outline.ids.find((one) => one.text === anchor);
  if (anchor !== null && !heading && !id) return null;
  const start = heading?.end ?? (id ? text.lastIndexOf('\n', id.offset) + 1 : 0);
  const end =
    heading && headings.find(({ offset, level }) => offset >= start && level <= heading.level)?.offset;

  const path: Outline['headings'] = [];
  for (const one of headings.filter(({ offset }) => offset < start)) {
    while ((path.at(-1)?.level ?? 0) >= one.level) path.pop();
    path.push(one);
  }
  const plain = plainTextOf(text.slice(start, Math.min(end ?? Infinity, start + SOURCE_LENGTH)), site);
  const isNamed = heading?.text.toLowerCase().includes(name.toLowerCase());
  return {
    path: path.map((one) => one.text),
    text: upTo(isNamed ? plain : withMention(plain, name), EXCERPT_LENGTH),
  };
}

/** As much of an excerpt as fits on a line or two. */
export const firstWordsOf = ({ text }: Excerpt): string => upTo(text.replaceAll('\n', ' '), OPENING_LENGTH);

/** The first sentence that links to `title`. Null if none does, as when a template brings the link. */
export function sentenceLinking(title: string, wikitext: string, site: Site): Sentence | null {
  const text = wikitext
    .replace(/<!--.*?(?:-->|$)|\0/gs, '')
    .replace(/<nowiki>.*?(?:<\/nowiki>|$)/gs, (literal) => literal.replaceAll('[', '&#91;'));
  let tries = 0;
  for (const { 0: link, 1: target = '', index } of text.matchAll(/\[\[([^[\]|#]+)(?:[|#][^[\]]*)?\]\]/g)) {
    if (toTitle(target.replace(/^\s*:/, ''), site) !== title) continue;
    if (++tries > MOST_LINKS_TRIED) break;
    const end = index + link.length;
    const start =
      text
        .slice(Math.max(0, index - SOURCE_LENGTH), index)
        .split('\n')
        .at(-1) ?? '';
    const [rest = ''] = text.slice(end, end + SOURCE_LENGTH).split('\n', 1);
    const around = (left = '', right = '') => plainTextOf(`${left}\0${link}\0${right}`, site).split('\0');
    const inLine = around(start, rest);
    // Plain text drops footnotes, captions and calls, so the link's own part of one is read alone.
    const [before = '', label, after = ''] =
      inLine.length > 1
        ? inLine
        : around(start.split(/<ref[^<>]*>|\|(?![^[\]]*\]\])/).at(-1), rest.split(/<\/ref|\}\}/, 1)[0]);
    if (label === undefined) continue;
    const opening = before.split(/[.!?]\s+(?=\P{Ll}|$)|。/u).at(-1) ?? '';
    const cut = `… ${opening.slice(-SENTENCE_SIDE).replace(/^\S{0,30}\s+/, '')}`.toWellFormed();
    const [closing = ''] = after.split(/(?<=[.!?])\s+(?=\P{Ll})|(?<=。)/u, 1);
    return [opening.length > SENTENCE_SIDE ? cut : opening, label, upTo(closing, SENTENCE_SIDE)];
  }
  return null;
}
