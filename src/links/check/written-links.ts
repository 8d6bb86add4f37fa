// Where a text spells out the targets of its section links, or of its redirect.

import { COMMENT, type Markup, markupOf, type Span } from '../../names/subtopic/markup.js';
import { resolveSubpage } from '../../names/subtopic/relative.js';
import type { Finding, LinkTarget } from '../../plan/types.js';
import { firstLink } from '../../plan/wikitext.js';
import { CATEGORY_NAMESPACE, type Site } from '../../site.js';
import { anyLiteral } from '../../text/pattern.js';
import { namespaceOf, titleProblem, toTitle } from '../../titles.js';

/** A redirect, or a section link in the article `title`. */
export type Reference = Pick<Finding, 'title' | 'fragment' | 'ours'> & { target: string };

/** The page that a text stands on. */
export interface Source {
  title: string;
  redirect: boolean;
  /** Whether its namespace has subpages, without which `[[/Sub]]` is a title like any other. */
  hasSubpages: boolean;
  /** How the wiki's language spells a picture's `link=`. */
  linkOptions?: string[];
}

/** The span is that of the target alone, without the spaces and the colon around it. */
export interface WrittenLink extends Span, LinkTarget {
  /** An `argument` of a template is a link only if the template makes it one. */
  kind: 'link' | 'labelled' | 'argument';
  inCall: boolean;
}

const FILE_NAMESPACE = 6;
const LINK = /(?<!\[)\[\[([^[\]{}|<>]+)(?=\]\]|(\|)(?:(?!\[\[).)*?\]\])/dgs;
const ARGUMENT = /\|(?:[^[\]{}|=]*=)?([^[\]{}|<>=]+)(?=\||\}\})/dg;
const MY_LANGUAGE = /^[^:]+:[ _]*MyLanguage\//i;
const PADDING = new RegExp(`[\\s${COMMENT}]`);

/** A link to such a page needs a colon in front, or it embeds a file or fills a category. */
export const needsColon = (title: string, site: Site): boolean =>
  [FILE_NAMESPACE, CATEGORY_NAMESPACE].includes(namespaceOf(title, site));

/** Special pages and other wikis cannot be checked. */
export const isOnThisWiki = (title: string, site: Site): boolean =>
  titleProblem(title, site) !== 'interwiki' && namespaceOf(title, site) >= 0;

/** `Special:MyLanguage/Locks` leads to "Locks", or to a translation of it. */
export const myLanguageIn = (title: string, site: Site): string =>
  (namespaceOf(title, site) < 0 && MY_LANGUAGE.exec(title)?.[0]) || '';

/** A namespace has several names, and the first letter after it may be small. */
export function isSameTitle(a: string, b: string, site: Site): boolean {
  const rest = (title: string) =>
    namespaceOf(title, site) === 0 ? title : toTitle(title.slice(title.indexOf(':') + 1), site);
  return namespaceOf(a, site) === namespaceOf(b, site) && rest(a) === rest(b);
}

export const isSamePlace = (a: LinkTarget, b: LinkTarget): boolean =>
  a.target === b.target && a.fragment === b.fragment;

function readTarget(live: string, [start, end]: [number, number], source: Source, site: Site, any: boolean) {
  while (start < end && PADDING.test(live[start] as string)) start++;
  while (start < end && PADDING.test(live[end - 1] as string)) end--;
  const hasColon = live[start] === ':';
  if (hasColon) start++;
  const written = live.slice(start, end).replaceAll(COMMENT, '');
  // A control character stands for text that the wiki does not read as wikitext.
  if (/\p{Cc}/u.test(written) || !(any || written.includes('#'))) return undefined;
  const { title = '', fragment = null } = firstLink(`[[${written}]]`, site) ?? {};
  const isRelative = source.hasSubpages && !source.redirect && !hasColon;
  const subpage = isRelative ? resolveSubpage(title, source.title)?.target : undefined;
  const prefix = source.redirect ? '' : myLanguageIn(title, site);
  const target = subpage ?? (toTitle(title.slice(prefix.length), site) || source.title);
  if (titleProblem(target, site) === 'invalid' || !isOnThisWiki(target, site)) return undefined;
  const links = source.redirect || ((fragment || any) && (hasColon || !title || !needsColon(title, site)));
  return links ? { start, end, target, fragment } : undefined;
}

/** Whether each character lies within a template call. */
function calledIn({ live, calls }: Markup): Uint8Array {
  const called = new Uint8Array(live.length);
  let outerStart = Infinity;
  for (const { start, end } of calls.toReversed()) {
    if (end <= outerStart) called.fill(1, start, end);
    outerStart = Math.min(outerStart, start);
  }
  return called;
}

/** The values of `link=` in pictures and galleries. */
function pictureLinks({ live, tags }: Markup, { linkOptions = ['link='] }: Source, site: Site) {
  const inGallery = new Uint8Array(live.length);
  for (const { name, start, end } of tags) if (name === 'gallery') inGallery.fill(1, start, end);
  const option = `\\| *(?:${anyLiteral(linkOptions)})([^[\\]{}|<>\\n]+)(?![^\\]|<\\n])`;
  const isPicture: boolean[] = [];
  return [...live.matchAll(new RegExp(`${option}|\\[\\[([^[\\]|:\\n]+:)?|\\]\\]`, 'dg'))].filter((match) => {
    if (match[0] === ']]') isPicture.pop();
    else if (match[1] === undefined) isPicture.push(namespaceOf(match[2] ?? '', site) === FILE_NAMESPACE);
    return match[1] !== undefined && (isPicture.at(-1) ?? inGallery[match.index] === 1);
  });
}

/** In the order of the text. Comments, `<nowiki>` and the like have none. `toPages` adds links without a fragment. */
export function writtenLinks(text: string, source: Source, site: Site, toPages = false): WrittenLink[] {
  // An image map is no wikitext, but writes its links as wikitext does.
  const extensionTags = site.extensionTags.filter((name) => name !== 'imagemap');
  const markup = markupOf(text, { ...site, extensionTags });
  const { live } = markup;
  const called = calledIn(markup);
  const read = (match: RegExpMatchArray, kind: WrittenLink['kind']): WrittenLink[] => {
    const found = readTarget(live, match.indices?.[1] ?? [0, 0], source, site, toPages || source.redirect);
    return found ? [{ ...found, kind, inCall: called[found.start] === 1 }] : [];
  };
  const links = [...live.matchAll(LINK)];
  if (source.redirect) return links[0]?.index === live.indexOf('[[') ? read(links[0], 'link') : [];
  return [
    ...links.flatMap((match) => read(match, match[2] ? 'labelled' : 'link')),
    ...pictureLinks(markup, source, site).flatMap((match) => read(match, 'labelled')),
    ...[...live.matchAll(ARGUMENT)].flatMap((match) => (called[match.index] ? read(match, 'argument') : [])),
  ]
    .sort((a, b) => a.start - b.start)
    .filter((link, index, all) => link.start !== all[index - 1]?.start);
}

/** The text for the wiki to expand, or nothing if it calls no template. The wiki would leave footnotes as they are. */
export function expandable(text: string, site: Site): string | undefined {
  const { live, tags, calls } = markupOf(text, site);
  if (calls.length === 0) return undefined;
  const names = new Set(tags.map(({ name }) => name));
  return live
    .replace(/<\/?([\w-]+)(?![\w-])[^<>]*>/g, (tag, name: string) =>
      names.has(name.toLowerCase()) ? ' ' : tag,
    )
    .replaceAll(COMMENT, '')
    .replaceAll('\x02', '\x7f');
}
