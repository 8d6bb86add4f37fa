import { type Offer, type Page, sectionFinder, TITLE_PLACE } from '../page.js';
import { dropLeads, splitBrackets, UNSPACED } from '../phrase.js';
import { completionsOf } from '../shared-words.js';

/** "Implicit and explicit parameters" offers "Implicit", "Implicit parameters" and "Explicit parameters". */
export function halfNames(page: Page): Offer[] {
  const { words } = page.lexicon;
  const { title } = page;
  const conjunctions = [...words.conjunctions].filter(
    (word) => title.includes(word) || title.toLowerCase().includes(word),
  );
  const tokens = (splitBrackets(title)?.[0] ?? title).split(' ');
  const joinsWords = (word: string, at: number) =>
    at > 0 &&
    at < tokens.length - 1 &&
    word !== word.toUpperCase().replace('&', '') &&
    conjunctions.includes(word.toLowerCase());
  let marked = tokens.map((word, at) => (joinsWords(word, at) ? '\n' : word)).join(' ');
  for (const word of conjunctions) if (UNSPACED.test(word)) marked = marked.replaceAll(word, '\n');
  if (!marked.includes('\n')) return [];

  const halves = dropLeads(marked, words)
    .split(/\n|, |、/)
    .map((half) => half.trim())
    .filter(Boolean);
  if (halves.length < 2) return [];
  const sectionNamed = sectionFinder(page);
  return halves
    .flatMap((half, index) => [half.replace(/-$/, ''), ...completionsOf(halves, index)])
    .map((name) => ({ name, rule: 'half', place: { ...TITLE_PLACE, anchor: sectionNamed(name) ?? null } }));
}
