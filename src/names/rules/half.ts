import type { Lexicon } from '../lexicon.js';
import { type FoundName, type SourcePage, sectionFinder, TITLE_POSITION } from '../page.js';
import { dropLeads, splitBrackets } from '../phrase.js';
import { RANK } from '../rank.js';
import { completionsOf } from '../shared-words.js';
import type { RuleDefinition } from './rule.js';

function halvesOf(title: string, { words, unspacedConjunction }: Lexicon): string[] {
  const tokens = (splitBrackets(title)?.[0] ?? title).split(' ');
  // In capitals it is a name: "Logical AND gate", "Vitamin E deficiency".
  const joins = (word: string, at: number) =>
    at > 0 &&
    at < tokens.length - 1 &&
    words.conjunctions.has(word.toLowerCase()) &&
    !/^\p{Lu}+$/u.test(word);
  if (!tokens.some(joins) && title.search(unspacedConjunction) < 0) return [];
  const marked = tokens
    .map((word, at) => (joins(word, at) ? '\n' : word))
    .join(' ')
    .replace(unspacedConjunction, '\n');
  if (!marked.includes('\n')) return [];
  return dropLeads(marked, words)
    .split(/\n|, |、/)
    .map((half) => half.trim())
    .filter(Boolean);
}

/** "Implicit and explicit parameters" offers "Implicit", "Implicit parameters" and "Explicit parameters". */
function halfNames(page: SourcePage): FoundName[] {
  const halves = halvesOf(page.title, page.lexicon);
  if (halves.length < 2) return [];
  const sectionNamed = sectionFinder(page);
  return halves
    .flatMap((half, index) => [half.replace(/-$/, ''), ...completionsOf(halves, index)])
    .map((name) => ({
      name,
      rule: 'half',
      position: { ...TITLE_POSITION, anchor: sectionNamed(name) ?? null },
    }));
}

const SIGIL = /^[%$@!\\/](?=\p{L}{3})/u;

/** "%freeze" without its sigil, and "Acme style guide" without the name of the wiki that it is on. */
function shortTitleNames({ title, lexicon }: SourcePage): FoundName[] {
  const first = title.split(' ', 1)[0] as string;
  const name = lexicon.wikiName.has(first.toLowerCase())
    ? title.slice(first.length + 1)
    : title.replace(SIGIL, '');
  return name === title ? [] : [{ name, rule: 'half', position: TITLE_POSITION }];
}

/** The parts of a title that editors use as names. */
export const half: RuleDefinition<'half'> = {
  id: 'half',
  words: 'Half of the title',
  rank: () => RANK.weak,
  follows: true,
  model: () => 'otherNames',
  find: (page) => halfNames(page).concat(shortTitleNames(page)),
};
