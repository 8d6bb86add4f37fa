// "Static vs dynamic typing" and "Python 2 vs 3" write a word once for all their parts.

import type { Use } from '../match/phrases-used.js';
import { wordsOf } from '../match/words.js';
import type { Lexicon } from './lexicon.js';

const MOST_SHARED_WORDS = 3;

/** What `parts[index]` may be short for: with the last part's ending, then with the first part's start. */
export function completionsOf(parts: string[], index: number): string[] {
  // "pre- and post-order" leaves a hyphen hanging.
  const part = (parts[index] as string).replace(/-$/, '');
  const own = new Set(part.toLowerCase().split(/[ -]/));
  const isNew = (shared: string) =>
    !shared
      .toLowerCase()
      .split(/[ -]/)
      .some((word) => own.has(word));
  const cutsOf = (text: string) => [...text.matchAll(/[ -]/g)].map((match) => match.index);
  const first = parts[0] as string;
  const last = parts.at(-1) as string;
  const endings =
    index < parts.length - 1
      ? cutsOf(last)
          .slice(-MOST_SHARED_WORDS)
          .map((cut) => last.slice(cut))
      : [];
  const starts =
    index > 0
      ? cutsOf(first)
          .slice(0, MOST_SHARED_WORDS)
          .reverse()
          .map((cut) => first.slice(0, cut + 1))
      : [];
  return [
    ...endings.filter(isNew).map((ending) => part + ending),
    ...starts.filter(isNew).map((start) => start + part),
  ];
}

/** Sections "Static" and "Dynamic" show that "Static vs dynamic typing" shares "typing". Undefined unless every part has one. */
export function completedBySections(
  parts: string[],
  hasSection: (name: string) => unknown,
): { name: string; section: string }[] | undefined {
  const [first = '', last = ''] = [parts[0], parts.at(-1)];
  const bare = first.replace(/-$/, '');
  for (const completion of completionsOf(parts, 0)) {
    const ending = completion.slice(bare.length);
    const sections = [
      ...parts.slice(0, -1).map((part) => part.replace(/-$/, '')),
      last.slice(0, -ending.length),
    ];
    if (sections.every(hasSection)) return sections.map((section) => ({ name: section + ending, section }));
  }
  return undefined;
}

/** "3" in "Python 2 vs 3", and "B" in "Plan A vs B". */
const NO_NAME_ALONE = /^(?:[vV]?[\d.]+\w?|\p{L}|[IVX]{2,4})$/u;

/** Whether a side can be short for a completion. "Green tea vs coffee" is about coffee, and never green coffee. */
export const isCompletion = (side: string, completion: string): boolean =>
  NO_NAME_ALONE.test(side) || side.endsWith('-') || completion.startsWith(side);

/**
 * The completion that the page's text shows `side` to be short for. When in doubt there is none, and the side
 * stands as it is written.
 */
export function completionUsed(
  side: string,
  completions: string[],
  uses: Map<string, Use[]>,
  { words, singular }: Lexicon,
): string | undefined {
  const all = uses.get(side.replace(/-$/, '')) ?? [];
  const compared = ({ before, after }: Use) =>
    [before, after].some((word) => words.versus.has(word) || words.conjunctions.has(word));
  return completions.find((completion) => {
    const found = uses.get(completion) ?? [];
    if (NO_NAME_ALONE.test(side) || side.endsWith('-')) return found.length > 0;
    if (!isCompletion(side, completion)) return false;
    const written = wordsOf(completion, 'runsWithPlus').at(-1);
    const isPhrase = ({ before, last, inCode, after }: Use) => {
      if (inCode || words.articles.has(after)) return false;
      if (last === singular(last)) return true;
      // What looks like a plural may be a verb: "a mutex locks data", but "static libraries are copied".
      return !words.articles.has(before) && (last === written || words.copulas.has(after));
    };
    const inPhrase = found.filter(isPhrase).length;
    return inPhrase > all.filter((use) => !compared(use)).length - inPhrase && inPhrase > 0;
  });
}
