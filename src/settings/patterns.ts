import { literal } from '../text/pattern.js';

const REGULAR = /^\/(.+)\/([isu]*)$/;

/** `/…/flags` is a regular expression; anything else matches a whole title, with `*` for any text. */
export function compilePattern(pattern: string): RegExp {
  const [, source, flags] = REGULAR.exec(pattern) ?? [];
  if (source) return new RegExp(source, flags);
  return new RegExp(`^${pattern.replaceAll('_', ' ').split(/\*+/).map(literal).join('.*')}$`, 'i');
}

/** `[[Name]]` and `[[Name|label]]` mean Name. */
export const unlinked = (name: string): string =>
  name.replace(/^\[\[:?\s*([^[\]|]+?)\s*(?:\|[^[\]]*)?\]\]$/, '$1');

/** The rest of a sentence about a pattern that is surely not what was meant. */
export function whyNeverMatches(pattern: string): string | undefined {
  if (REGULAR.test(pattern)) return undefined;
  if (/^\/.+\/[a-z]{1,3}$/.test(pattern))
    return 'is read as a title, since a regular expression takes only the flags i, s and u.';
  if (/^https?:\/\//i.test(pattern)) return "matches nothing, since it is a URL. Give the page's title.";
  if (/^:?category ?:/i.test(pattern))
    return "matches nothing: it is compared with articles' titles, not with their categories.";
  const [character] = /[#<>[\]|{}]/.exec(pattern) ?? [];
  if (character)
    return `matches nothing, since no title has ${character}. Give one title an item, or a /regular expression/.`;
  return /^\^|\.[*+]\$?$/.test(pattern)
    ? 'is read as a title. Put a regular expression between slashes.'
    : undefined;
}

/** A title passes if it matches some `include` (or there is none) and no `exclude`. */
export function titleFilter(include: string[], exclude: string[]): (title: string) => boolean {
  if (include.length + exclude.length === 0) return () => true;
  const wanted = include.map(compilePattern);
  const unwanted = exclude.map(compilePattern);
  return (title) =>
    (wanted.length === 0 || wanted.some((pattern) => pattern.test(title))) &&
    !unwanted.some((pattern) => pattern.test(title));
}
