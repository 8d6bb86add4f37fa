// Reads the signs of each name off the page's text. This is the only part of weighing that needs the text.
import { TITLE_POSITION } from '../names/page.js';
import type { Claim } from '../names/types.js';
import type { Heading, Outline } from '../scan/types.js';
import { sign } from './signs.js';
import { contentSigns, otherUses, usageSigns } from './text-signs.js';
import type { Vocabulary } from './vocabulary.js';

/** How far a term's line is followed before the term. */
const LINE_BEFORE = 200;
/** How much of a section or a line is read. */
const SAMPLE_LENGTH = 1500;
const COMMENT = /<!--(?:(?!<!--).)*?-->|<\/?translate>/gs;

/** The stretch of text that a name is judged by, and the signs of its heading. */
interface Stretch {
  start: number;
  end: number;
  signs: number;
}

function sectionAt(text: string, headings: Heading[], index: number | undefined): Stretch | undefined {
  if (index === undefined) return undefined;
  const heading = headings[index] as Heading;
  const markup = text.slice(heading.offset, heading.end);
  return {
    start: heading.end,
    end: headings[index + 1]?.offset ?? text.length,
    signs: markup.includes('[')
      ? sign('linkedHeading', markup.includes('[[')) | sign('externalHeading', markup.includes('[http'))
      : 0,
  };
}

function lineAt(text: string, offset: number): Stretch {
  const from = Math.max(0, offset - LINE_BEFORE);
  const start = from + text.slice(from, offset).lastIndexOf('\n') + 1;
  const length = text.slice(start, start + SAMPLE_LENGTH).indexOf('\n');
  return { start, end: length < 0 ? Math.min(text.length, start + SAMPLE_LENGTH) : start + length, signs: 0 };
}

/** Gives each claim that was read from a heading or the text its `signs`. `offsets` says where each was read. */
export function measure(
  title: string,
  text: string,
  { headings, links }: Outline,
  { claims, offsets }: { claims: Claim[]; offsets: number[] },
  vocabulary: Vocabulary,
): void {
  const titleStems = vocabulary.of(title.slice(title.lastIndexOf('/') + 1));
  const sections = new Map(headings.map(({ anchor }, index) => [anchor, index]));
  const linked = new Set(links);
  let lowerPage: string | undefined;

  for (const [number, claim] of claims.entries()) {
    if (offsets[number] === TITLE_POSITION.offset || claim.flaw === 'generic') continue;
    const place =
      claim.source === 'heading'
        ? sectionAt(text, headings, sections.get(claim.anchor ?? ''))
        : lineAt(text, offsets[number] as number);
    if (!place) continue;
    const { start, end } = place;
    const sample = text.slice(start, Math.min(end, start + SAMPLE_LENGTH));
    const written = (sample.includes('<') ? sample.replace(COMMENT, '') : sample).trim();
    const lower = written.toLowerCase();
    lowerPage ??= text.toLowerCase();
    const signs =
      place.signs |
      sign('length', Math.floor(Math.log2(end - start + 1))) |
      contentSigns(lower, titleStems, vocabulary.hasWordList) |
      usageSigns(written, lower, vocabulary.ofClaim(claim).stems, vocabulary) |
      sign('pageUses', otherUses(lowerPage, claim.name.toLowerCase(), start)) |
      sign('linkedByPage', linked.has(claim.name));
    claim.signs = signs || undefined;
  }
}
