// The signs that a stretch of text shows, about itself and about a name.
import { FIRST_USE, OPENING, sign } from './signs.js';
import type { Vocabulary } from './vocabulary.js';

const FIRST_LINES = 200;
const EARLY = 80;
const AT_START = 16;
const MOST_USES = 3;
const MOST_PAGE_USES = 7;
/** How far from a name its other uses are looked for, which keeps the time linear on a huge page. */
const REACH = 10_000;
/** The rest of a word, and the space and markup after it. */
const WIDEST_GAP = 24;
const SIGNATURE = /\d\d:\d\d|\[\[user:/;
const PICTURE = /\.(?:jpe?g|png|gif|svg)/;
const CODE = /<(?:pre|code|source|syntaxh|tt)|\n \S/;
const LEADS_IN = /^[^\n]*:\s*\n/;
const LINE_OF_LINKS = /^\s*$|^[*#: ]*(?:\{\{|<\/?references|(?:\[[^\]]*\]\]?|https?:\S*(?!\S))[\s.,;]*$)/;
const STARTS_LIKE_LINK = /^[*#: ]*(?:[[{<]|https?:)/;
const APPARATUS = /^[*#]|<references/;
const NEXT_WORD = /^[\p{L}\p{M}]*['\]]*(?: \([^()]*\))?,? ([\p{L}\p{M}]+)/u;

const isLetter = (code: number) => (code >= 0x61 && code <= 0x7a) || (code >= 0xe0 && code < 0x3000);

/** Where a word with this stem starts in lower-case text, or -1. */
function findWord(text: string, stem: string, from = 0): number {
  let at = text.indexOf(stem, from);
  while (at > 0 && isLetter(text.charCodeAt(at - 1))) at = text.indexOf(stem, at + 1);
  return at;
}

/** Where the last word of the phrase starts, if the phrase starts at `start`. */
function lastWordOf(text: string, stems: string[], start: number): number | undefined {
  let at = start;
  for (let index = 1; index < stems.length; index++) {
    const after = at + (stems[index - 1] as string).length;
    const gap = findWord(text.slice(after, after + WIDEST_GAP), stems[index] as string);
    if (gap < 0) return undefined;
    at = after + gap;
  }
  return at;
}

const shareUsed = (text: string, stems: string[]) =>
  stems.reduce((used, stem) => used + Number(findWord(text, stem) >= 0), 0) / (stems.length || 1);

function openingOf(text: string): number {
  if (text.length < 3) return OPENING.nothing;
  if ('*#;:'.includes(text[0] as string)) return OPENING.list;
  if (text.startsWith('{{')) return OPENING.template;
  if ('{|!'.includes(text[0] as string)) return OPENING.table;
  return /^['"[]*\p{L}/u.test(text) ? OPENING.prose : OPENING.other;
}

/** The signs of how `written` uses a name. `lower` is the same text in lower case. */
export function usageSigns(
  written: string,
  lower: string,
  name: string[],
  { stopWords, lexicon }: Vocabulary,
): number {
  const [first] = name;
  if (first === undefined) return 0;
  let signs = sign('wordsEarly', Math.floor(3 * shareUsed(lower.slice(0, FIRST_LINES), name)));
  let uses = 0;
  for (let at = findWord(lower, first); at >= 0 && uses < MOST_USES; at = findWord(lower, first, at + 1)) {
    const last = lastWordOf(lower, name, at);
    if (last === undefined) continue;
    const inSentence = last > 2 && written[last - 1] === ' ' && isLetter(written.charCodeAt(last - 2));
    if (inSentence) signs |= sign(written[last] === lower[last] ? 'lowerCase' : 'capital', 1);
    if (lower.slice(Math.max(0, at - 5), at).includes("'''") && at < 2 * FIRST_LINES)
      signs |= sign('bold', 1);
    if (uses++ > 0) continue;
    signs |= sign(
      'firstUse',
      at < AT_START ? FIRST_USE.atStart : at < EARLY ? FIRST_USE.early : FIRST_USE.late,
    );
    if (at >= EARLY) continue;
    const next = NEXT_WORD.exec(lower.slice(last, last + 80))?.[1] ?? '';
    signs |= sign('explained', stopWords.has(next)) | sign('copula', lexicon.words.copulas.has(next));
  }
  return signs | sign('uses', uses);
}

/** How often the lower-case page has the name near `offset`, besides there. A plural's ending may follow. */
export function otherUses(page: string, name: string, offset: number): number {
  const near = page.slice(Math.max(0, offset - REACH), offset + REACH);
  let uses = 0;
  for (let at = findWord(near, name); at >= 0 && uses <= MOST_PAGE_USES; at = findWord(near, name, at + 1)) {
    const end = at + name.length;
    if (!isLetter(near.charCodeAt(end)) || !isLetter(near.charCodeAt(end + 1))) uses++;
  }
  return Math.max(0, uses - 1);
}

/** The signs of a stretch of text, whichever name it is the place for. */
export function contentSigns(lower: string, title: string[], hasWordList: boolean): number {
  const onlyLinks =
    lower !== '' &&
    STARTS_LIKE_LINK.test(lower) &&
    lower.split('\n').every((line) => LINE_OF_LINKS.test(line));
  const start = lower.slice(0, 300);
  return (
    sign('opening', openingOf(lower)) |
    sign('leadsIn', LEADS_IN.test(start)) |
    sign('signed', SIGNATURE.test(start)) |
    sign('picture', PICTURE.test(start)) |
    sign('code', CODE.test(lower.slice(0, 1000))) |
    sign('onlyLinks', onlyLinks) |
    // Where a word list knows "References", a lone template is more likely a stub's notice.
    sign('apparatus', onlyLinks && (APPARATUS.test(lower) || (!hasWordList && lower.startsWith('{{')))) |
    sign('aboutPage', shareUsed(start, title) > 0.5)
  );
}
