// The parts of a title or heading that an editor may use as its name.
import { distinct } from '../collections.js';
import { dropLeads, LONGEST_NAME, splitBrackets } from '../match/phrase.js';
import { LIST_NUMBER } from './flaws/numbering.js';
import type { Lexicon } from './lexicon.js';
import { completionsOf } from './shared-words.js';
import type { Claim } from './types.js';

const BREAK = /[(){}（）[\]"“”„«»「」/、，：]|[,:;.?!](?: |$)| [-–—|] /;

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

/**
 * The keys of a heading's parts: "2. Using spin locks (old) and mutexes" has those of "spin lock" and "mutex", among
 * others. Too many of them mean something else, so they are only shown to the person who has just linked to one.
 */
export function partKeysOf({ name, key, rule }: Claim, lexicon: Lexicon): string[] {
  if (rule !== 'heading' || name.length > LONGEST_NAME) return [];
  const unnumbered = name.replace(LIST_NUMBER, '');
  const parts = distinct([unnumbered, ...unnumbered.split(BREAK).map((part) => part.trim())])
    .flatMap((part) => [part, dropLeads(part, lexicon.words), ...namesOfHalves(halvesOf(part, lexicon))])
    .filter((part) => part !== name && /\p{L}/u.test(part));
  return distinct(parts.map(lexicon.key)).filter((one) => one !== key);
}
