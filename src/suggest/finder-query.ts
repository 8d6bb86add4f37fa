// What the finder looks for: each word of a query, in all the ways that a page may have written it.
import { distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import { LONGEST_NAME } from '../match/phrase.js';
import type { Word } from '../match/terms.js';
import { isTypo } from '../match/typo.js';
import type { AnyOf, TextIndex } from '../state/text-index.js';

export interface QueryWord {
  ways: AnyOf;
  /** How much finding it tells: the logarithm of how many entries there are for each that has it. */
  rarity: number;
  /** The first entries that have it. */
  ids: number[];
  /** No page has it, so its ways are words that are spelt nearly so. */
  isGuessed: boolean;
}

export interface Query {
  text: string;
  key: string;
  words: QueryWord[];
}

const MOST_WORDS = 12;
/** A word that more entries have is judged by how closely these follow one another. */
export const MOST_IDS = 300;
const MOST_WAYS = 24;
const SHORTEST_PART = 3;
const SHORTEST_TYPO = 4;

/** "Pushover" may be written apart. */
function halvesOf({ state, reader }: Workspace, { spelt }: Word): AnyOf {
  const letters = [...spelt];
  const pairs: AnyOf = [];
  for (let at = SHORTEST_PART; at <= letters.length - SHORTEST_PART; at++)
    pairs.push([letters.slice(0, at), letters.slice(at)].map((half) => reader.terms.of(half.join(''))));
  const known = pairs.length > 0 ? state.text.known(pairs.flat()) : undefined;
  return pairs.filter((pair) => pair.every((term) => known?.has(term)));
}

/** Half a word may be shorter than its stem, or longer: "enam" and "enameli". */
function completionsOf(index: TextIndex, start: string): string[] {
  const letters = [...start];
  const shorter = [1, 2, 3].map((cut) => letters.slice(0, Math.max(SHORTEST_PART + 1, letters.length - cut)));
  const stems = index.known(shorter.map((stem) => stem.join('')));
  return [...index.starting(start, MOST_WAYS), ...stems];
}

function guessesFor(index: TextIndex, { term }: Word): string[] {
  if ([...term].length < SHORTEST_TYPO || /\d/.test(term)) return [];
  const typos = index.alike(term).filter((other) => isTypo(term, other));
  return typos.length > 0 ? typos.slice(0, MOST_WAYS) : index.starting(term, MOST_WAYS);
}

/** With `typing`, the last word may be only the start of one. */
export function queryOf(workspace: Workspace, given: string, typing: boolean): Query {
  const { terms, namer } = workspace.reader;
  const index = workspace.state.text;
  const text = given.slice(0, LONGEST_NAME).toWellFormed().normalize('NFC').replaceAll('_', ' ');
  const all = terms.wordsOf(text).slice(0, MOST_WORDS);
  const unfinished = typing && !/\s$/.test(text) ? all.at(-1) : undefined;
  // A last word such as "an" may become "anneal", or be the article. Others narrow the search enough.
  const content = all.filter(({ isStopWord }) => !isStopWord);
  const [first, last] = index.span();

  const words = (content.length > 0 ? content : all)
    .filter(({ term }, at, kept) => kept.findLastIndex((other) => other.term === term) === at)
    .map((word): QueryWord => {
      const at = all.indexOf(word);
      // "Push over" may be written as one word.
      const joined = [all.slice(Math.max(0, at - 1), at + 1), all.slice(at, at + 2)]
        .filter((pair) => pair.length === 2)
        .map((pair) => terms.of(pair.map(({ spelt }) => spelt).join('')));
      const own = [word.term, ...(word.compound ? [word.compound] : []), ...joined];
      if (word === unfinished) own.push(...completionsOf(index, namer.key(word.spelt)));
      let ways = [...distinct(own).map((term) => [term]), ...halvesOf(workspace, word)];
      let ids = index.search({ allOf: [ways], most: MOST_IDS });
      const guesses = ids.length === 0 ? guessesFor(index, word) : [];
      if (guesses.length > 0) {
        ways = guesses.map((term) => [term]);
        ids = index.search({ allOf: [ways], most: MOST_IDS });
      }
      const among = (ids.length === MOST_IDS ? (ids.at(-1) as number) : last) - first + 1;
      return {
        ways,
        ids,
        rarity: Math.log(1 + among / Math.max(1, ids.length)),
        isGuessed: guesses.length > 0,
      };
    });
  return { text, key: namer.key(text.trim()), words };
}
