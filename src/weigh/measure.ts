// Reads the signs of each name off the page's text. This is the only part of weighing that needs the text. Searching it
// is left to native/core/signs.cc.
import type { Claim } from '../names/types.js';
import { addon, type NativeSignReader, type SignHost } from '../scan/addon.js';
import type { Heading, Outline } from '../scan/types.js';
import { SHIFTS, sign } from './signs.js';
import type { Vocabulary } from './vocabulary.js';

/** How far a term's line is followed before the term, and in all. */
const LINE_BEFORE = 200;
const LONGEST_LINE = 1500;

const HOST: SignHost = {
  lowerCase: (text) => text.toLowerCase(),
  category: (character) => (/\p{L}/u.test(character) ? 'L' : /\p{M}/u.test(character) ? 'M' : ''),
};

/** The stretch of text that a name is judged by, and the signs of its heading. */
interface Place {
  start: number;
  end: number;
  signs: number;
}

function sectionAt(text: string, headings: Heading[], index: number | undefined): Place | undefined {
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

function lineAt(text: string, offset: number): Place {
  const from = Math.max(0, offset - LINE_BEFORE);
  const start = from + text.slice(from, offset).lastIndexOf('\n') + 1;
  const length = text.slice(start, start + LONGEST_LINE).indexOf('\n');
  return { start, end: length < 0 ? Math.min(text.length, start + LONGEST_LINE) : start + length, signs: 0 };
}

/** Makes a test of membership. Among a few texts, a search is quicker than building a set. */
function among(texts: string[], questions: number): (text: string) => boolean {
  if (questions < 32) return (text) => texts.includes(text);
  const set = new Set(texts);
  return (text) => set.has(text);
}

export class Measurer {
  private readonly reader: NativeSignReader;

  constructor(private readonly vocabulary: Vocabulary) {
    const { stopWords, lexicon, hasWordList } = vocabulary;
    const settings = {
      stopWords: [...stopWords],
      copulas: [...lexicon.words.copulas],
      hasWordList,
      shifts: SHIFTS,
    };
    this.reader = new (addon().SignReader)(settings, HOST);
  }

  /** Gives each claim that was read from a heading or the text its `signs`. `offsets` says where each was read. */
  measure(
    title: string,
    text: string,
    { headings, links }: Outline,
    claims: Claim[],
    offsets: number[],
  ): void {
    if (claims.length === 0) return;
    const sections = new Map<string, number>();
    for (let index = 0; index < headings.length; index++)
      sections.set((headings[index] as Heading).anchor, index);
    const isLinked = among(links, claims.length);
    const measured: Claim[] = [];
    let texts = this.vocabulary.of(title.slice(title.lastIndexOf('/') + 1)).join(' ');
    const fields = [texts.length];

    for (let number = 0; number < claims.length; number++) {
      const claim = claims[number] as Claim;
      if (claim.source === 'title' || claim.flaw === 'generic') continue;
      const place =
        claim.source === 'heading'
          ? sectionAt(text, headings, sections.get(claim.anchor ?? ''))
          : lineAt(text, offsets[number] as number);
      if (!place) continue;
      const { start, end, signs } = place;
      claim.signs =
        signs |
        sign('length', Math.floor(Math.log2(end - start + 1))) |
        sign('linkedByPage', isLinked(claim.name));
      const stems = this.vocabulary.ofClaim(claim).stems.join(' ');
      texts += claim.name + stems;
      fields.push(claim.name.length, stems.length, start, end);
      measured.push(claim);
    }
    if (measured.length === 0) return;

    const found = new Uint32Array(fields);
    this.reader.read(text, texts, found);
    for (let number = 0; number < measured.length; number++) {
      const claim = measured[number] as Claim;
      claim.signs = (claim.signs as number) | (found[number] as number) || undefined;
    }
  }
}
