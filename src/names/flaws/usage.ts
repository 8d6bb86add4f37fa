// What a page's own text says of its headings, where their form says too little.
import type { Heading } from '../../scan/types.js';
import { literal } from '../../text/pattern.js';
import type { SourcePage } from '../page.js';
import { LONGEST_NAME } from '../phrase.js';

/** A shorter section is a stub or a definition, which need not repeat its term. */
const LEAST_DIFFERENT_WORDS = 60;
const LEAST_LENGTH = LEAST_DIFFERENT_WORDS * 5;
const SAMPLE_LENGTH = 4000;
/** Each reads the whole page, and time must stay linear. */
const MOST_SEARCHES = 100;
/** Short enough that the endings of any language fall away. */
const STEM_LENGTH = 4;
/** A model number, a pair of eponyms and an abbreviation each show a name. */
const SIGN_OF_NAME = /[\d(–]/;
const BOLD_IN_SENTENCE = /^'*[^'].*?''',? *[\p{L}(（]/u;

function mayBeLabel({ text, level }: Heading, topLevel: number, { lexicon }: SourcePage): boolean {
  if (!text.includes(' ') || text.length > LONGEST_NAME || SIGN_OF_NAME.test(text)) return false;
  const words = text.toLowerCase().split(' ');
  const hasSecondSign =
    level > topLevel ||
    lexicon.common.has(lexicon.key(words.at(-1) as string)) ||
    words.some((word) => lexicon.words.prepositions.has(word));
  return (
    hasSecondSign &&
    !words.some((word) => lexicon.words.versus.has(word)) &&
    !lexicon.notGeneric.has(lexicon.key(text))
  );
}

function saysMuch(body: string): boolean {
  const words = new Set<string>();
  for (let start = 0, end = 0; start < SAMPLE_LENGTH && end >= 0; start = end + 1) {
    end = body.indexOf(' ', start);
    if (words.add(body.slice(start, end)).size === LEAST_DIFFERENT_WORDS) return true;
  }
  return false;
}

/** Matches the phrase with any endings, and with markup between its words. */
const patternOf = (phrase: string): RegExp =>
  new RegExp(
    phrase
      .split(/[ -]+/)
      .map((word) => literal(word.replace(/(?<=...)s$/, '').slice(0, STEM_LENGTH)))
      .join(`[^\\s,.;-]{0,20}[\\s-]['[]{0,7}`),
    'i',
  );

/**
 * Headings that only label their section: phrases that the page never uses, although it says much below them.
 * It takes a second sign, too: a subsection, a preposition, or a last word such as "format".
 */
export function labelsAmongHeadings(page: SourcePage): Set<Heading> {
  const { text, outline } = page;
  const { headings } = outline;
  const bodies = headings.map(({ end }, index) => text.slice(end, headings[index + 1]?.offset));
  const topLevel = headings.reduce((top, { level }) => Math.min(top, Math.max(2, level)), 6);
  const labels = new Set<Heading>();
  let searches = 0;
  for (const [index, heading] of headings.entries()) {
    const body = bodies[index] as string;
    if (body.length < LEAST_LENGTH || !mayBeLabel(heading, topLevel, page) || !saysMuch(body)) continue;
    // Most uses are plain, and compiling a pattern costs more than this search.
    if (body.includes(heading.text.slice(1).toLowerCase())) continue;
    if (++searches > MOST_SEARCHES) break;
    const pattern = patternOf(heading.text);
    if (![body, text.slice(0, headings[0]?.offset), ...bodies].some((part) => pattern.test(part)))
      labels.add(heading);
  }
  return labels;
}

/** Headings that a sentence of their own section sets in bold, as an author does to define a term. */
export function termsAmongHeadings({ text, outline: { headings, bold } }: SourcePage): Set<Heading> {
  const terms = new Set<Heading>();
  let next = 0;
  for (const { text: term, offset } of bold) {
    while ((headings[next]?.offset ?? Infinity) <= offset) next++;
    const heading = headings[next - 1];
    if (heading?.text.length !== term.length || heading.text.toLowerCase() !== term.toLowerCase()) continue;
    if (BOLD_IN_SENTENCE.test(text.slice(offset, offset + 2 * LONGEST_NAME))) terms.add(heading);
  }
  return terms;
}
