// What a rule is given, and what it gives back.

import { withoutDecoration } from '../match/clean.js';
import type { Heading, Outline, TemplateCall } from '../scan/types.js';
import type { Site } from '../site.js';
import { abbreviationIn } from './abbreviates.js';
import type { Judge } from './flaws/index.js';
import type { Lexicon } from './lexicon.js';
import { withoutListNumbers } from './list-numbers.js';
import type { Claim, NamingOptions } from './types.js';

export interface SourcePage {
  /** Without the language suffix of a translated copy. */
  title: string;
  isTranslation: boolean;
  /** The title, and then each heading without its decoration and list number. */
  headlines: Headline[];
  text: string;
  outline: Outline;
  site: Site;
  lexicon: Lexicon;
  options: NamingOptions;
  /** Null where only the wiki could tell what the wikitext shows. */
  plainText(wikitext: string): string | null;
  /** The calls of any of these templates, in page order. */
  callsOf(...templates: string[]): TemplateCall[];
}

/** Where a name was read, and where it lands. */
export interface Position extends Pick<Claim, 'anchor' | 'source' | 'level'> {
  /** The title comes before the text, at -1. */
  offset: number;
}

/** A claim before its name is made a title and judged. */
export interface FoundName extends Pick<Claim, 'rule' | 'categories' | 'template' | 'via' | 'subtopic'> {
  name: string;
  position: Position;
  /** When it is not to be judged as a heading is. */
  judge?: Judge;
}

export const TITLE_POSITION: Position = { anchor: null, source: 'title', level: undefined, offset: -1 };

export const positionOf = ({ anchor, level, offset }: Heading): Position => ({
  anchor,
  source: 'heading',
  level,
  offset,
});

export interface Headline {
  text: string;
  position: Position;
}

export function headlinesOf(title: string, { headings }: Outline, language: string): Headline[] {
  const texts = withoutListNumbers(
    headings.map(({ text }) => withoutDecoration(text)),
    language,
  );
  const headlines = [{ text: title, position: TITLE_POSITION }];
  for (const [index, heading] of headings.entries())
    headlines.push({ text: texts[index] as string, position: positionOf(heading) });
  return headlines;
}

/** The index of the heading that `offset` stands under or inside, or -1 in the lead. */
export function headingIndexAt({ outline: { headings } }: SourcePage, offset: number): number {
  let low = 0;
  let high = headings.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((headings[middle] as Heading).offset <= offset) low = middle + 1;
    else high = middle;
  }
  // A section inside a tab ends with its tab.
  while ((headings[low - 1]?.tabEnd ?? Infinity) <= offset) low--;
  return low - 1;
}

export function positionInText(page: SourcePage, offset: number): Position {
  const anchor = page.outline.headings[headingIndexAt(page, offset)]?.anchor || null;
  return { anchor, source: 'text', level: undefined, offset };
}

/** Each section's anchor by the key of its name. "Multithreading (MT)" has both its parts as names too. */
function indexSections({ headlines, lexicon }: SourcePage): Map<string, string> {
  const whole = headlines.slice(1).map(({ text, position }) => [text, position.anchor ?? ''] as const);
  const parts = whole.flatMap(([text, anchor]) =>
    Object.values(abbreviationIn(text, lexicon) ?? {}).map((part) => [part, anchor] as const),
  );
  return new Map([...whole, ...parts].reverse().map(([name, anchor]) => [lexicon.key(name), anchor]));
}

/** Finds the first section with a name, in any spelling. The index is built on first use. */
export function sectionFinder(page: SourcePage): (name: string) => string | undefined {
  let anchors: Map<string, string> | undefined;
  return (name) => {
    anchors ??= indexSections(page);
    return anchors.get(page.lexicon.key(name));
  };
}
