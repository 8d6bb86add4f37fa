// What can be said of a title without asking the wiki. The wiki has the last word before any write.
import { CATEGORY_NAMESPACE, type Site } from './site.js';

const MAX_TITLE_BYTES = 255;
const SPACES = /[ _\u00a0\u1680\u180e\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;
const DIRECTION_MARKS = /[\u200e\u200f\u202a-\u202e]/g;
const ILLEGAL =
  /[<>[\]{}\p{Cc}\p{Cs}\ufffd]|%[0-9a-f]{2}|&[a-z0-9\u0080-\uffff]+;|~~~|(?:^|\/)\.\.?(?:\/|$)/iu;
/** Single spaces between words of ASCII, Latin letters, dashes and quotes, none of which NFC changes. */
const ALREADY_TIDY = /^[!-^`-~¡-ɏ\u2010-\u2027]+(?: [!-^`-~¡-ɏ\u2010-\u2027]+)*$/;

export type TitleProblem = 'invalid' | 'other-title' | 'namespace' | 'interwiki';

/** Spaces as titles have them: single, inner and never underscores. */
export function tidy(name: string): string {
  if (ALREADY_TIDY.test(name)) return name;
  return name.normalize('NFC').replace(DIRECTION_MARKS, '').replace(SPACES, ' ').trim();
}

/** First letters whose capital depends on the MediaWiki version, beside those such as ß that become two. */
const DOUBTFUL_CAPITAL = /[\p{sc=Georgian}ǅǆǈǉǋǌǲǳ]/u;
const DOTTED_I_LANGUAGES = /^(?:az|kaa|tr)$/;

/** The title that `[[name]]` most likely means. A doubtful first letter is left for the wiki to change. */
export function toTitle(name: string, site: Pick<Site, 'caseSensitive'> & { language?: string }): string {
  const tidied = tidy(name);
  const code = tidied.codePointAt(0);
  if (site.caseSensitive || code === undefined || code < 0x61) return tidied;
  const first = String.fromCodePoint(code);
  const upper = first === 'i' && DOTTED_I_LANGUAGES.test(site.language ?? '') ? 'İ' : first.toUpperCase();
  return upper.length === first.length && !DOUBTFUL_CAPITAL.test(first)
    ? upper + tidied.slice(first.length)
    : tidied;
}

/** No UTF-16 unit takes more than three bytes. */
const isTooLong = (title: string) =>
  3 * title.length > MAX_TITLE_BYTES && Buffer.byteLength(title) > MAX_TITLE_BYTES;

/** Whether `name` is safe to write between `[[` and `]]` as it is. */
export const isPlainName = (name: string): boolean =>
  name !== '' && !ILLEGAL.test(name) && !/[#|]/.test(name) && !isTooLong(name);

function prefixOf(title: string): string | undefined {
  const colon = title.indexOf(':');
  return colon > 0 ? tidy(title.slice(0, colon)).toLowerCase() : undefined;
}

export function namespaceOf(title: string, site: Site): number {
  const prefix = prefixOf(title);
  return prefix !== undefined && Object.hasOwn(site.namespaces, prefix) ? (site.namespaces[prefix] ?? 0) : 0;
}

/** Why `title` cannot be a main-namespace page under that very name, if it cannot. */
export function titleProblem(title: string, site: Site): TitleProblem | undefined {
  if (title === '' || ILLEGAL.test(title) || isTooLong(title)) return 'invalid';
  // The API would silently read "C#" as "C", ":A" as "A" and "a|b" as two titles.
  if (/^:|[#|]/.test(title)) return 'other-title';
  if (namespaceOf(title, site) !== 0) return 'namespace';
  const prefix = prefixOf(title);
  return prefix !== undefined && site.interwiki.includes(prefix) ? 'interwiki' : undefined;
}

/** The end of a page's URL. */
export function urlOfPlace(title: string, fragment?: string | null): string {
  const encode = (text: string) => encodeURIComponent(text.replaceAll(' ', '_'));
  return fragment ? `${encode(title)}#${encode(fragment)}` : encode(title);
}

/** A category's name without `Category:`, in whichever language that was written. */
export function categoryName(given: string, site: Site): string {
  return toTitle(
    namespaceOf(given, site) === CATEGORY_NAMESPACE ? given.slice(given.indexOf(':') + 1) : given,
    site,
  );
}
