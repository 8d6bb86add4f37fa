// Where a text's comments, extension tags and template calls stand, as far as copying a section needs to know.
import type { Site } from '../../site.js';
import { anyLiteral } from '../../text/pattern.js';

export interface Span {
  start: number;
  end: number;
}

export interface Tag extends Span {
  name: string;
  attributes: string;
  /** Empty for `<ref … />`. */
  content: string;
}

export interface Markup {
  text: string;
  /** As long as the text, with `COMMENT` or `VERBATIM` for each character that the wiki does not read as wikitext. */
  live: string;
  tags: Tag[];
  /** Template calls, parser functions and variables, in the order in which they end. */
  calls: Span[];
}

export interface Replacement extends Span {
  text: string;
}

export const COMMENT = '\x01';
const VERBATIM = '\x02';

/** The extension tags whose content is wikitext. */
const HOLDS_WIKITEXT = new Set(['ref', 'references', 'poem', 'gallery', 'indicator', 'tabber']);

export const within = (inner: Span, outer: Span): boolean =>
  inner.start >= outer.start && inner.end <= outer.end;

/** An edit that overlaps an earlier one is dropped, so the outer of two nested ones counts. */
export function edited(
  text: string,
  edits: Replacement[],
  { start, end }: Span = { start: 0, end: text.length },
) {
  let [result, at] = ['', start];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.start < at || edit.end > end) continue;
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at, end);
}

function readTags(text: string, site: Site): Omit<Markup, 'text' | 'calls'> {
  const names = anyLiteral([...site.extensionTags, 'includeonly']);
  const opener = new RegExp(`<!--|<(${names})(\\s[^<>]*|/)?>`, 'gi');
  const [tags, hidden]: [Tag[], Replacement[]] = [[], []];
  // Remembered, or many openers before one closer would each search the rest of the page.
  const closers = new Map<string, Span | undefined>();
  const closerOf = (name: string, from: number) => {
    if (closers.has(name) && (closers.get(name)?.start ?? from) >= from) return closers.get(name);
    const pattern = new RegExp(name ? `</${anyLiteral([name])}\\s*>` : '-->', 'gi');
    pattern.lastIndex = from;
    const found = pattern.exec(text);
    closers.set(name, found ? { start: found.index, end: pattern.lastIndex } : undefined);
    return closers.get(name);
  };
  const openUntil = new Map<string, number>();
  for (let found = opener.exec(text); found; found = opener.exec(text)) {
    const [name, attributes] = [found[1]?.toLowerCase() ?? '', found[2] ?? ''];
    const [start, opened] = [found.index, opener.lastIndex];
    // The first closer ends a tag, so none stands within another of its name.
    if (start < (openUntil.get(name) ?? 0)) continue;
    const closer = attributes.endsWith('/') ? { start: opened, end: opened } : closerOf(name, opened);
    const showsNothing = name === '' || name === 'includeonly';
    if (!closer && !showsNothing) continue;
    const end = closer?.end ?? text.length;
    openUntil.set(name, end);
    const content = text.slice(opened, closer?.start);
    if (name) tags.push({ name, attributes: attributes.replace(/\/$/, ''), content, start, end });
    if (HOLDS_WIKITEXT.has(name)) continue;
    hidden.push({ start, end, text: (showsNothing ? COMMENT : VERBATIM).repeat(end - start) });
    opener.lastIndex = end;
  }
  return { live: edited(text, hidden), tags };
}

/** Braces pair up from the inside, by threes where both sides have three. */
function readCalls(live: string): Span[] {
  const [calls, open]: [Span[], Span[]] = [[], []];
  for (const { 0: run, index } of live.matchAll(/\{{2,}|\}{2,}/g)) {
    const end = index + run.length;
    if (run[0] === '{') open.push({ start: index, end });
    for (let at = index, last = open.at(-1); run[0] === '}' && last && end - at >= 2; last = open.at(-1)) {
      const braces = Math.min(3, last.end - last.start, end - at);
      last.end -= braces;
      at += braces;
      calls.push({ start: last.end, end: at });
      if (last.end - last.start < 2) open.pop();
    }
  }
  return calls;
}

export function markupOf(text: string, site: Site): Markup {
  const { live, tags } = readTags(text, site);
  return { text, live, tags, calls: readCalls(live) };
}

const LONGEST_NAME = 300;

/** What stands between a call's opening braces and its first parameter. */
export const nameOfCall = ({ live }: Markup, { start, end }: Span): string =>
  (live.slice(start + 2, Math.min(end - 2, start + LONGEST_NAME)).split('|', 1)[0] as string)
    .replaceAll(COMMENT, '')
    .trim();
