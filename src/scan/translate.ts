// The Translate extension takes its markup out of a page before the wiki parses it, without registering any tag.
// This file finds what it takes out, so that the scanner can read the page as the wiki's parser gets it.
import type { Site } from '../site.js';
import type { Outline } from './types.js';

/** A stretch of the page that Translate removes. */
type Cut = [start: number, end: number];

const SECTION_TAG = /<(?:\/?nowiki|\/translate|translate(?: nowrap)?)>/g;
const UNIT_MARKER = /<!--T:[^\n<>]{0,200}-->/y;
/** A variable is `<tvar name=1>…</tvar>`, or `<tvar|1>…</>` in the older syntax. */
const VARIABLE_TAG =
  /<tvar\|([^<>]{1,200})>|<\/>|<tvar +name *= *(?:'([^'<>]*)'|"([^"<>]*)"|([^"'\s<>]*)) *>|<\/tvar *>|<\/?tvar/gi;
/** Their names are compared with each other, so their number is bounded. */
const MOST_VARIABLES = 200;

const isWhitespace = (code: number) => code === 32 || (code >= 9 && code <= 13);

/** Collects the cuts. A method returns false where Translate would give up, or do more than remove markup. */
class Markup {
  readonly cuts: Cut[] = [];

  constructor(private readonly text: string) {}

  readPage(): boolean {
    const { text } = this;
    let lastNowikiEnd: number | undefined;
    let isInNowiki = false;
    let content: number | undefined;
    for (const { 0: tag, index } of text.matchAll(SECTION_TAG)) {
      if (tag === '<nowiki>') {
        if (isInNowiki) return false;
        lastNowikiEnd ??= text.lastIndexOf('</nowiki>');
        isInNowiki = index < lastNowikiEnd;
      } else if (tag === '</nowiki>') isInNowiki = false;
      else if (!isInNowiki) {
        if ((tag === '</translate>') !== (content !== undefined)) return false;
        if (content !== undefined && !this.readSection(content, index)) return false;
        this.cuts.push([index, index + tag.length]);
        content = content === undefined ? index + tag.length : undefined;
      }
    }
    if (this.cuts.length > 0) return content === undefined;
    // Variables outside sections are read only on a page that has nothing like a section.
    return !/<tvar/i.test(text) || (!/<\/?translate[ >]/.test(text) && this.readVariables(0, text));
  }

  /** Blank lines divide a section into units. */
  private readSection(start: number, end: number): boolean {
    const { text } = this;
    // One line break goes with each of the two tags.
    const startsWithBreak = text[start] === '\n';
    if (startsWithBreak) this.cuts.push([start, start + 1]);
    if (text[end - 1] === '\n' && end - start > Number(startsWithBreak)) this.cuts.push([end - 1, end]);
    let at = start;
    for (const part of text.slice(start, end).split('\n\n')) {
      let [first, last] = [0, part.length];
      while (isWhitespace(part.charCodeAt(first))) first++;
      while (last > first && isWhitespace(part.charCodeAt(last - 1))) last--;
      const unit = part.slice(first, last);
      if (!this.readMarker(at + first, unit) || !this.readVariables(at + first, unit)) return false;
      at += part.length + 2;
    }
    return true;
  }

  /** A unit's one marker starts it, with a space or a line break after it, or else ends one of its lines. */
  private readMarker(offset: number, unit: string): boolean {
    let start = unit.indexOf('<!--T:');
    if (start < 0) return true;
    UNIT_MARKER.lastIndex = start;
    if (!UNIT_MARKER.test(unit)) return false;
    let end = UNIT_MARKER.lastIndex;
    if (unit.includes('<!--T:', end)) return false;
    if (start === 0) {
      if (unit[end] !== ' ' && unit[end] !== '\n') return false;
      end++;
    } else {
      if (end < unit.length && unit[end] !== '\n') return false;
      while (isWhitespace(unit.charCodeAt(start - 1))) start--;
    }
    this.cuts.push([offset + start, offset + end]);
    return true;
  }

  private readVariables(offset: number, unit: string): boolean {
    if (!/<tvar/i.test(unit)) return true;
    const variables: { name: string; value: string; end: number }[] = [];
    let open: { name: string; closer: string; content: number } | undefined;
    for (const { 0: tag, 1: old, 2: single, 3: double, 4: bare, index } of unit.matchAll(VARIABLE_TAG)) {
      const name = old ?? single ?? double ?? bare;
      const end = index + tag.length;
      if (open && tag.toLowerCase().replaceAll(' ', '') === open.closer) {
        variables.push({ name: open.name, value: unit.slice(open.content, index), end });
        open = undefined;
      } else if (open || name === undefined || (old && !tag.startsWith('<tvar'))) return false;
      else open = { name, closer: old ? '</>' : '</tvar>', content: end };
      this.cuts.push([offset + index, offset + end]);
    }
    // Translate writes `$name` for each variable and then puts the values back, which can mix them up.
    const isMixedUp = ({ name, value, end }: (typeof variables)[number]) =>
      unit.includes(`$${name}`) ||
      variables.some((other) =>
        other.name === name
          ? other.value !== value
          : other.name.startsWith(name + unit[end]) || other.name.includes('$'),
      );
    return !open && variables.length <= MOST_VARIABLES && !variables.some(isMixedUp);
  }
}

/** In order. Null if only the wiki can tell what Translate makes of the page. */
function cutsOf(text: string): Cut[] | null {
  const markup = new Markup(text);
  if (text.includes('\r') || !markup.readPage()) return null;
  return markup.cuts.sort((a, b) => a[0] - b[0]);
}

/** Moves the offsets of an outline from the text without the cuts to the page as it is stored. */
function restoreOffsets(outline: Outline, cuts: readonly Cut[]): void {
  const ascending = () => {
    let [next, removed] = [0, 0];
    return (offset: number) => {
      for (let cut = cuts[next]; cut && cut[0] <= offset + removed; cut = cuts[++next])
        removed += cut[1] - cut[0];
      return offset + removed;
    };
  };
  const restoreHeading = ascending();
  for (const heading of outline.headings) {
    heading.offset = restoreHeading(heading.offset);
    heading.end = restoreHeading(heading.end);
  }
  for (const marks of [outline.ids, outline.bold, outline.definitions, outline.templates]) {
    const restore = ascending();
    for (const mark of marks.toSorted((a, b) => a.offset - b.offset)) mark.offset = restore(mark.offset);
  }
}

/** Translate registers `<languages>` only where it translates pages. Without a wiki, its markup is taken to work. */
const translatesPages = ({ extensions, extensionTags }: Site) =>
  !extensions || (extensions.includes('Translate') && extensionTags.includes('languages'));

/** What the wiki takes out of the page before it parses it. Null if only the wiki can tell. */
export const translateCuts = (text: string, site: Site): Cut[] | null =>
  translatesPages(site) && /<\/?(?:translate|tvar)/i.test(text) ? cutsOf(text) : [];

/** The outline of a page that has Translate's tags. `scan` reads wikitext as it is. */
export function scanTranslated(
  page: string | Uint8Array,
  site: Site,
  scan: (page: string | Uint8Array) => Outline,
): Outline {
  // With one character for each byte, offsets keep counting bytes.
  const text = typeof page === 'string' ? page : Buffer.from(page).toString('latin1');
  const cuts = translatesPages(site) ? cutsOf(text) : null;
  if (!cuts) return { ...scan(page), unsure: 'translated-page' };
  let [kept, from] = ['', 0];
  for (const [start, end] of cuts) {
    kept += text.slice(from, start);
    from = end;
  }
  kept += text.slice(from);
  const outline = scan(typeof page === 'string' ? kept : Buffer.from(kept, 'latin1'));
  restoreOffsets(outline, cuts);
  return outline;
}
