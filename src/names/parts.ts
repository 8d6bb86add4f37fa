// The halves of a title such as "Locks and fences".
import { dropLeads, splitBrackets } from '../match/phrase.js';
import type { Lexicon } from './lexicon.js';
import { completionsOf } from './shared-words.js';

export function halvesOf(title: string, { words, unspacedConjunction }: Lexicon): string[] {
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

/** Each half alone, and with the words that it may share with the others. */
export const namesOfHalves = (halves: string[]): string[] =>
  halves.flatMap((half, index) => [half.replace(/-$/, ''), ...completionsOf(halves, index)]);
