import { editsBetween } from './edits.js';
import { wordsOf } from './words.js';

const MOST_OFFERED = 3;

/** Those of `known` that `typed` most likely means: in another case or word order, misspelt, or cut short. */
export function likelyMeant(typed: string, known: Iterable<string>): string[] {
  const words = wordsOf(typed, 'runs');
  if (words.length === 0) return [];
  const [joined, sorted] = [words.join(''), words.toSorted().join('')];
  const allowed = joined.length < 5 ? 1 : Math.max(2, Math.floor(joined.length / 5));
  const costOf = (candidate: string) => {
    const its = wordsOf(candidate, 'runs');
    const edits = Math.min(editsBetween(joined, its.join('')), editsBetween(sorted, its.toSorted().join('')));
    if (edits <= allowed) return edits;
    return words.every((word, at) => its[at] === word) ? allowed + 1 : Infinity;
  };
  const near = [...new Set(known)]
    .map((candidate) => ({ candidate, cost: costOf(candidate) }))
    .filter(({ candidate, cost }) => candidate !== typed && cost < Infinity)
    .sort((a, b) => a.cost - b.cost || a.candidate.length - b.candidate.length);
  return near
    .filter(({ cost }) => cost === near[0]?.cost)
    .slice(0, MOST_OFFERED)
    .map(({ candidate }) => candidate);
}

/** A sentence to append to a message, with its leading space; empty if nothing is meant. */
export const askAbout = (meant: string[]): string =>
  meant.length > 0 ? ` Did you mean ${meant.map((one) => `"${one}"`).join(' or ')}?` : '';

export const didYouMean = (typed: string, known: Iterable<string>): string =>
  askAbout(likelyMeant(typed, known));
