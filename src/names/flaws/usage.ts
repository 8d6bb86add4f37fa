// What a page's own text says of its headings, where their form says too little.
import type { Heading } from '../../scan/types.js';
import type { Page } from '../page.js';
import { LONGEST_NAME, phraseOf } from '../phrase.js';
import { phrasesUsed, WORD } from '../phrases-used.js';

/** A shorter section is a stub or a definition, which need not repeat its term. */
const LEAST_DIFFERENT_WORDS = 45;
const LEAST_LENGTH = LEAST_DIFFERENT_WORDS * 5;
const SAMPLE_LENGTH = 5000;
/** Short enough that the endings of any language fall away. */
const STEM_LENGTH = 4;
/** A model number, a pair of eponyms and an abbreviation each show a name. */
const SIGN_OF_NAME = /[\d(–]/;
const BOLD_IN_SENTENCE = /^'*[^'].*?''',? *[\p{L}(（]/u;

function mayBeLabel({ text, level }: Heading, topLevel: number, { lexicon }: Page): boolean {
  if (!text.includes(' ') || text.length > LONGEST_NAME || SIGN_OF_NAME.test(text)) return false;
  if (lexicon.notGeneric.has(lexicon.key(text))) return false;
  const { words } = phraseOf(text);
  if (words.some((word) => lexicon.words.versus.has(word))) return false;
  return (
    level > topLevel ||
    lexicon.common.has(lexicon.key(words.at(-1) as string)) ||
    words.some((word) => lexicon.words.prepositions.has(word))
  );
}

/**
 * Headings that only label their section: phrases that the page never uses, although it says much below them.
 * It takes a second sign, too: a subsection, a preposition, or a last word such as "format".
 */
export function labelsAmongHeadings(page: Page): Set<Heading> {
  const { text, outline } = page;
  const { headings } = outline;
  const bodies = headings.map(({ end }, index) => text.slice(end, headings[index + 1]?.offset));
  const topLevel = headings.reduce((top, { level }) => Math.min(top, Math.max(2, level)), 6);
  const suspects = headings
    .map((heading, index) => ({ heading, body: bodies[index] as string }))
    .filter(({ heading, body }) => body.length >= LEAST_LENGTH && mayBeLabel(heading, topLevel, page));
  if (suspects.length === 0) return new Set();

  const prose = [text.slice(0, headings[0]?.offset), ...bodies].join('\n');
  const names = suspects.map(({ heading }) => heading.text);
  const used = phrasesUsed(prose, names, STEM_LENGTH);
  const saysMuch = (body: string) =>
    new Set(body.slice(0, SAMPLE_LENGTH).toLowerCase().match(WORD)).size >= LEAST_DIFFERENT_WORDS;
  return new Set(
    suspects
      .filter(({ heading, body }) => !used.has(heading.text) && saysMuch(body))
      .map((one) => one.heading),
  );
}

/** Headings that a sentence of their own section sets in bold, as an author does to define a term. */
export function termsAmongHeadings({ text, outline: { headings, bold } }: Page): Set<Heading> {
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
