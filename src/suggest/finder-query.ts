// What the finder looks for: each word of a query, in all the ways that a page may have written it.
import { distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import { LONGEST_NAME } from '../match/phrase.js';
import { contentOf, kinStart, unaccented, type Word } from '../match/terms.js';
import { isTypo } from '../match/typo.js';
import type { IndexedPage } from '../model/index.js';
import type { AnyOf, Span, TextIndex } from '../state/text-index.js';

interface QueryWord {
  term: string;
  /** What its kin start with, unless it is too short to have any. */
  start?: string;
  ways: AnyOf;
  /** How much finding it tells: the logarithm of how many entries there are for each that has it. */
  rarity: number;
  /** The first entries that have it. */
  ids: number[];
}

/** What the queries of one call have in common. */
interface Scope {
  from?: IndexedPage;
  /** The entries of `from`. */
  ownPage?: Span;
  within: Span;
  /** How many entries one search of the index gives at most. */
  depth: number;
  typing?: boolean;
  /** Places with only some of the words are then not gathered unless they are asked for, which may change the order. */
  isHurried: boolean;
}

export interface Query extends Scope {
  text: string;
  key: string;
  words: QueryWord[];
}

const MOST_WORDS = 12;
const FULL_DEPTH = 300;
const LEAST_DEPTH = 10;
const SHARED_DEPTH = 3000;
const MOST_UNHURRIED = 30;
const MOST_WAYS = 24;
/** The page that has the link has its typo too. */
const MOST_WITH_TYPO = 2;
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

/** The terms of names that a word may be a typo of, unless it is in a name itself. */
function guessesFor(index: TextIndex, word: Word): string[] {
  const spelt = unaccented(word);
  if ([...spelt].length < SHORTEST_TYPO || /\d/.test(spelt) || index.known([word.term]).size > 0) return [];
  const typos = index.alike(spelt).filter(([other]) => isTypo(spelt, other));
  return distinct(typos.map(([, term]) => term)).slice(0, MOST_WAYS);
}

export interface QueryOptions {
  /** The title of the page that the link stands on. */
  from?: string;
  /** The title of the only page to search. */
  on?: string;
  /** The last word may be only the start of one. */
  typing?: boolean;
}

/** The names of a long list share a bound on the work, so each is searched less deeply. */
export function scopeOf({ state }: Workspace, { from: title, on, typing }: QueryOptions, names = 1): Scope {
  const [from] = title ? state.pages.byTitle([title]) : [];
  const isLong = names > MOST_UNHURRIED;
  return {
    ...{ from, typing },
    ownPage: from && state.text.span(from.title),
    within: state.text.span(on),
    depth: isLong ? Math.max(LEAST_DEPTH, Math.floor(SHARED_DEPTH / names)) : FULL_DEPTH,
    isHurried: isLong || typing === true,
  };
}

/** The word, and the word closed up with a neighbour: "push over" may be written "pushover". */
function ownTerms({ reader }: Workspace, all: Word[], word: Word): string[] {
  const at = all.indexOf(word);
  const [before, after] = [all[at - 1]?.spelt, all[at + 1]?.spelt];
  const joined = [before && before + word.spelt, after && word.spelt + after];
  return [word.term, word.compound, ...joined.map((pair) => pair && reader.terms.of(pair))].filter(
    (term): term is string => Boolean(term),
  );
}

export function queryOf(workspace: Workspace, given: string, scope: Scope): Query {
  const { terms, namer } = workspace.reader;
  const index = workspace.state.text;
  const { within, depth, typing } = scope;
  const text = given.slice(0, LONGEST_NAME).toWellFormed().normalize('NFC').replaceAll('_', ' ');
  const all = terms.wordsOf(text).slice(0, MOST_WORDS);
  const unfinished = typing && !/\s$/.test(text) ? all.at(-1) : undefined;

  const words = contentOf(all)
    .filter(({ term }, at, kept) => kept.findLastIndex((other) => other.term === term) === at)
    .map((word): QueryWord => {
      const own = ownTerms(workspace, all, word);
      if (word === unfinished) own.push(...completionsOf(index, terms.plain(word.spelt)));
      const ways = [...distinct(own).map((term) => [term]), ...halvesOf(workspace, word)];
      const search = () => index.search({ anywhere: [ways], within, most: depth });
      let ids = search();
      const guesses = ids.length <= MOST_WITH_TYPO ? guessesFor(index, word) : [];
      if (guesses.length > 0) {
        ways.push(...guesses.map((term) => [term]));
        ids = search();
      }
      // Of a common word only the first ids are read, and how far they reach tells how common it is.
      const reach = (ids.length === depth ? (ids.at(-1) as number) : within[1]) - within[0] + 1;
      const rarity = Math.log(1 + reach / Math.max(1, ids.length));
      return { term: word.term, start: kinStart(word.term), ways, ids, rarity };
    });
  return { ...scope, text, key: namer.key(text.trim()), words };
}
