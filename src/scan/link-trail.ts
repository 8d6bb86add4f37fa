// The letters after a link that the wiki shows as part of it, as in `[[Glaze|glaz]]ing`.
import { DEFAULT_SITE } from '../site.js';

const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar'];

/** For a dump, which does not say: what MediaWiki has for English and Chinese, and else the language's small letters. */
export function usualLinkTrail(language: string): string {
  if (/^(?:zh|gan|wuu)\b/.test(language)) return '^()';
  if (/^en\b/.test(language)) return DEFAULT_SITE.linkTrail;
  return `^((?:(?![${UNSPACED.map((script) => `\\p{scx=${script}}`).join('')}])[\\p{Ll}\\p{Lo}\\p{M}])+)`;
}

/** The wiki's `linktrail`, which is written for PHP. Undefined if JavaScript cannot read it. */
export function linkTrailFrom(pcre: string): string | undefined {
  const source = /^\/(.*)\/\w*$/s
    .exec(pcre)?.[1]
    ?.replaceAll('\\x{', '\\u{')
    .replace(/\\([^\w^$.*+?()[\]{}|/\\-])/g, '$1');
  try {
    return source && new RegExp(source, 'su').source;
  } catch {
    return undefined;
  }
}

/** Longer than any word, with room for a comment, which the wiki takes out first. */
const WINDOW = 256;
const ENDS_WORD = /^(?:[\s.,;|)\]}]|$)/;

/** Gives the trail of a link that ends at this offset of the page. */
export function trailAt(page: string | Uint8Array, end: number, pattern: RegExp): string {
  const slice = (from: number, to: number) =>
    typeof page === 'string' ? page.slice(from, to) : Buffer.from(page.subarray(from, to)).toString();
  const rest = slice(end, end + WINDOW);
  const trail = ENDS_WORD.test(rest) ? '' : (pattern.exec(rest.replace(/<!--.*?-->/gs, ''))?.[1] ?? '');
  // The label comes without the space that it ends in.
  return trail && slice(end - 3, end) === ' ]]' ? ` ${trail}` : trail;
}
