// Joins the wiki's list of headings, which has the true anchors, to the scanner's guesses, which know the source.
import { decodeHTML } from 'entities/decode';
import { type Site, TEMPLATE_NAMESPACE } from '../site.js';
import { anyLiteral, literal } from '../text/pattern.js';
import { tidy } from '../titles.js';
import type { ParsedSection } from './sections.js';
import type { Heading } from './types.js';

const FILE_NAMESPACE = 6;
/** How many guesses are tried for one heading, which keeps the join linear. */
const FARTHEST_GUESS = 200;
/** Looking in vain for a heading's words reads the rest of the page, so it is given up after this many times. */
const MOST_MISSES = 20;
const FOOTNOTE = /<sup\b[^<>]*>(?:<[^<>]*>){0,10}(?:\[|&#91;|&#x5b;).{0,300}?<\/sup>/gis;
const REF = /<ref\b[^<>]*(?:\/>|>[^<]*<\/ref>)/gi;
/** Markup that may leave the scanner's own text wrong, not merely its anchor. */
const NEEDS_WIKI = /\{\{|-\{|__|＿＿|<(?!\/?(?:h[1-6]|b|i|code|small|span|sub|sup)\b|!--)/i;

const shownText = (html: string): string =>
  decodeHTML(html.replace(/<[^<>]*>/g, ''))
    .replace(/[\u200e\u200f\u202a-\u202e]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

const squeezed = (text: string): string => tidy(text).replaceAll(' ', '');

/** Converts ascending code point offsets to UTF-16 offsets, in one pass. */
function unitCounter(text: string): (codePoints: number) => number {
  let units = 0;
  let counted = 0;
  return (codePoints) => {
    for (; counted < codePoints && units < text.length; counted++) {
      units += (text.codePointAt(units) as number) > 0xffff ? 2 : 1;
    }
    return units;
  };
}

/** Finds where a heading's words stand between equals signs, although the scanner saw no heading there. */
function wordFinder(text: string): (section: ParsedSection, from: number) => number | null {
  let misses = 0;
  return ({ line }, from) => {
    if (misses === MOST_MISSES) return null;
    const written = new RegExp(`={1,6} ?${literal(shownText(line))} ?=`, 'g');
    written.lastIndex = from;
    const offset = written.exec(text)?.index ?? null;
    if (offset === null) misses++;
    return offset;
  };
}

export class ParsedHeadings {
  private readonly notPartOfName: RegExp;
  private readonly residue: RegExp;
  private readonly invisibleResidue: RegExp;

  /** `invisible` names templates that show nothing where they exist. */
  constructor(site: Site, invisible: readonly string[]) {
    const namesOf = (ids: number[]) =>
      anyLiteral(
        Object.keys(site.namespaces).filter((name) => ids.includes(site.namespaces[name] as number)),
      );
    const names = ['Anchor', ...invisible].map((name) => tidy(name.slice(name.indexOf(':') + 1)));
    this.notPartOfName = new RegExp(
      `<ref\\b|\\[\\[ *(?:${namesOf([FILE_NAMESPACE])}) *:|//[^\\s/\\]][^\\s\\]]{0,999} ?\\]`,
      'iu',
    );
    this.residue = new RegExp(
      `(?:${namesOf([TEMPLATE_NAMESPACE, FILE_NAMESPACE])}):\\S|\\{\\{|\\x7f|UNIQ--`,
      'iu',
    );
    this.invisibleResidue = new RegExp(
      `(?:${namesOf([TEMPLATE_NAMESPACE])}):(?:${anyLiteral(names.sort((a, b) => b.length - a.length))})`,
      'giu',
    );
  }

  join(text: string, guesses: readonly Heading[], sections: readonly ParsedSection[]): Heading[] {
    const own = sections.filter((section) => !section.transcluded);
    const toUnits = unitCounter(text);
    const byOffset = new Map(guesses.map((guess, index) => [guess.offset, index]));
    const offsets = own.map(({ codePointOffset }) =>
      codePointOffset === null ? null : toUnits(codePointOffset),
    );
    const exact = offsets.map((offset) => byOffset.get(offset ?? -1));
    // Offsets drift if the wiki normalised a draft or Translate rewrote it, and then none can be trusted.
    const opensHeading = (offset: number) =>
      /^[\n>]?=$/.test(text.slice(Math.max(offset - 1, 0), offset + 1));
    const isTrusted =
      text === text.normalize('NFC') &&
      !/<translate|<tvar/.test(text) &&
      offsets.every((offset) => offset === null || opensHeading(offset));
    const claimed = new Set(isTrusted ? exact : []);

    const hasCalls = text.includes('{{');
    const findWords = wordFinder(text);
    const headings: Heading[] = [];
    let next = 0;
    for (const [number, section] of own.entries()) {
      let offset = offsets[number] ?? null;
      const index =
        offset !== null && isTrusted ? exact[number] : this.search(text, guesses, next, claimed, section);
      const guess = guesses[index ?? -1];
      // Without an offset or a source it is a template's <h2>.
      if (!guess && offset === null && hasCalls) continue;
      if (index !== undefined) next = index + 1;
      const previous = headings.at(-1);
      if (!guess && !isTrusted) offset = findWords(section, previous?.end ?? 0) ?? offset;
      const start = Math.max(guess?.offset ?? offset ?? previous?.end ?? 0, previous?.offset ?? 0);
      if (previous) previous.end = Math.min(previous.end, start);
      const lineEnd = guess?.end ?? (offset === null ? start : text.indexOf('\n', start));
      const end = Math.max(start, lineEnd < 0 ? text.length : lineEnd);
      const name = this.nameOf(section, text.slice(start, end), guess);
      headings.push({ level: section.level, offset: start, end, text: name, anchor: section.anchor });
    }
    return headings;
  }

  /** The first guess that reads like the section, or else might, before the next heading of known place. */
  private search(
    text: string,
    guesses: readonly Heading[],
    from: number,
    claimed: ReadonlySet<number | undefined>,
    section: ParsedSection,
  ): number | undefined {
    const shown = squeezed(shownText(section.line));
    let possible: number | undefined;
    for (let index = from; index < from + FARTHEST_GUESS && !claimed.has(index); index++) {
      const guess = guesses[index];
      if (!guess) break;
      if (guess.level !== section.level) continue;
      const written = squeezed(guess.text);
      if (written === shown) return index;
      const source = text.slice(guess.offset + 1, guess.end - 4);
      if (possible === undefined && /[{[<_]/.test(source) && isSubsequence(written, shown)) possible = index;
    }
    return possible;
  }

  private nameOf(section: ParsedSection, source: string, guess: Heading | undefined): string {
    if (guess && !/[{[<]/.test(source)) return shownText(section.line);
    const shown = shownText(section.line.replace(FOOTNOTE, ''));
    // The scanner's text lacks exactly the files, footnotes and link numbers that a name should lack.
    if (guess && this.notPartOfName.test(source) && !NEEDS_WIKI.test(source.replace(REF, ''))) {
      if (isSubsequence(squeezed(guess.text), squeezed(shown))) return guess.text;
    }
    const name = shown.replace(this.invisibleResidue, '').replace(/ +/g, ' ').trim();
    // A missing template or file shows its own title, in place of words that are unknown.
    return this.residue.test(name) || name.includes('-{') ? '' : name;
  }
}

function isSubsequence(part: string, whole: string): boolean {
  let at = 0;
  for (const character of part) {
    at = whole.indexOf(character, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
