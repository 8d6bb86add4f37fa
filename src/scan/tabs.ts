// Headings inside `<tabber>` and like tags. Such an extension has the wiki render each tab as a page of its own, so its
// headings have anchors, but are missing from the page's list of sections.
import type { Site } from '../site.js';
import { anyLiteral } from '../text/pattern.js';
import type { Scanner } from './index.js';
import type { ParsedSection } from './sections.js';
import type { Outline } from './types.js';

/** With offsets in the page. */
export type Tab = Pick<Outline, 'headings' | 'templates'>;

/** Nested tags are read again, so their depth is bounded. */
const DEEPEST = 3;
/** Finding the section around a place steps back over the tabs before it, so their headings are bounded too. */
const MOST_HEADINGS = 1000;

const byOffset = (a: { offset: number }, b: { offset: number }) => a.offset - b.offset;

/** Tabber parts its content at `|-|`, and each part starts with a label and "=". */
function partsOf(tag: string, content: string): [start: number, text: string][] {
  if (tag !== 'tabber') return [[0, content]];
  let end = -'|-|'.length;
  return content.split('|-|').map((part) => {
    end += '|-|'.length + part.length;
    const text = part.includes('=') ? part.slice(part.indexOf('=') + 1).trimStart() : '';
    return [end - text.length, text];
  });
}

export class TabReader {
  /** The tags whose headings the scanner leaves to the wiki. */
  private readonly holders: Set<string>;
  private readonly anyHolder: RegExp;
  private readonly opening: RegExp;

  constructor(
    site: Site,
    private readonly scanner: Scanner,
  ) {
    const tags = site.extensionTags.map((tag) => tag.toLowerCase());
    const mayShowHeadings = (tag: string) => scanner.scan(`<${tag}>\n==a==\n</${tag}>`).unsure !== null;
    this.holders = new Set(site.extensions ? tags.filter(mayShowHeadings) : ['tabber']);
    this.anyHolder = new RegExp(`<(?:${anyLiteral([...this.holders])})[\\s>]`, 'i');
    const all = anyLiteral([...tags, ...this.holders, 'includeonly']);
    this.opening = new RegExp(`<!--|<(${all})(?:\\s[^<>]*)?(?<!/)>`, 'gi');
  }

  /** The tabs that seem to have headings. Only the wiki's rendering can confirm them. */
  tabsIn(text: string, start = 0, depth = 0): Tab[] {
    if (depth === DEEPEST || !this.anyHolder.test(text)) return [];
    const tabs = [...this.contentsIn(text)].flatMap(([offset, content]) => {
      const at = start + offset;
      const { headings, templates } = this.scanner.scan(content);
      const tabEnd = at + content.length;
      const tab = {
        headings: headings.map((one) => ({ ...one, offset: at + one.offset, end: at + one.end, tabEnd })),
        templates: templates.map((call) => ({ ...call, offset: at + call.offset })),
      };
      return [...(headings.length > 0 ? [tab] : []), ...this.tabsIn(content, at, depth + 1)];
    });
    let room = MOST_HEADINGS;
    return tabs.filter(({ headings }) => {
      room -= headings.length;
      return room >= 0;
    });
  }

  /**
   * Keeps the headings that `rendered` has beyond the page's `sections`, with their true anchors. The wiki numbers
   * repeats only within a tab, so of several headings with one id, a link reaches only the first.
   */
  confirmed(text: string, tabs: Tab[], sections: ParsedSection[], rendered: ParsedSection[]): Tab[] {
    const taken = new Set(sections.map(({ anchor }) => anchor));
    const unlisted = rendered.filter(({ anchor }) => !taken.has(anchor) && taken.add(anchor));
    const guesses = withTabs(this.scanner.scan(''), tabs);
    const found = this.scanner
      .withParsed(text, guesses, unlisted)
      .headings.filter((one) => one.end > one.offset);
    const at = new Map(found.map((heading) => [heading.offset, heading]));
    return tabs
      .map(({ headings, templates }) => ({
        headings: headings.flatMap((guess) =>
          at.has(guess.offset) ? { ...guess, ...at.get(guess.offset) } : [],
        ),
        templates,
      }))
      .filter(({ headings }) => headings.length > 0);
  }

  private *contentsIn(text: string): Generator<[start: number, text: string]> {
    const opening = new RegExp(this.opening);
    const unclosed = new Set<string | undefined>();
    for (let found = opening.exec(text); found; found = opening.exec(text)) {
      const tag = found[1]?.toLowerCase();
      if (unclosed.has(tag)) continue;
      const start = opening.lastIndex;
      const closing = new RegExp(tag ? `</${anyLiteral([tag])}\\s*>` : '-->|$', 'gi');
      closing.lastIndex = start;
      const end = closing.exec(text)?.index;
      if (end === undefined) unclosed.add(tag);
      else opening.lastIndex = end;
      if (end === undefined || !tag || !this.holders.has(tag)) continue;
      for (const [offset, part] of partsOf(tag, text.slice(start, end))) yield [start + offset, part];
    }
  }
}

/** The outline with the tabs' headings and calls in their places. */
export function withTabs(outline: Outline, tabs: Tab[]): Outline {
  if (tabs.length === 0) return outline;
  // The scanner reports the calls inside those tags that it knows.
  const known = new Set(outline.templates.map(({ offset }) => offset));
  const calls = tabs
    .flatMap(({ templates }) => templates)
    .filter(({ offset }) => !known.has(offset) && known.add(offset));
  return {
    ...outline,
    headings: [...outline.headings, ...tabs.flatMap(({ headings }) => headings)].sort(byOffset),
    templates: [...outline.templates, ...calls].sort(byOffset),
  };
}
