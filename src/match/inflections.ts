// Tells whether two names differ only in the endings that a sentence gives their words: "ручную лепку", "Ручная лепка".
import { remembered } from '../collections.js';
import { foldPunctuation } from './fold.js';
import type { Key } from './key.js';

/** A stemmer also cuts the suffixes that make other words, as from "Organe" and "Organisme", and most are longer. */
const LONGEST_ENDING = 3;
/**
 * One word alone is often another word with the same stem, as French "Vente" is beside "Vent". It is trusted only in
 * languages whose stemmers cut little but inflections, and only with a long stem: "банка" is no form of "банк".
 */
const TRUSTS_ONE_WORD = /^(?:de|ru|uk)$/;
const SHORTEST_TRUSTED_STEM = 5;
/** Fewer letters would match too much of the index. */
const SHORTEST_START = 3;
const WORDS_REMEMBERED = 50_000;

/** The keys that a name's forms may have: they begin with `start`, match the GLOB `pattern`, and are no longer. */
export type KeyShape = [start: string, pattern: string, longest: number];

export class Inflections {
  private readonly startOf = remembered(WORDS_REMEMBERED, (word) => {
    // A German plural may change the last vowel of the stem: "Raubzüge".
    const length = this.stemOf(word).length - (this.language === 'de' ? LONGEST_ENDING : 0);
    return (
      /^[\p{L}\p{N}]*/u.exec(this.lexicon.key(word.slice(0, Math.max(SHORTEST_START, length))))?.[0] ?? ''
    );
  });

  constructor(
    private readonly language: string,
    private readonly stemOf: (word: string) => string,
    private readonly lexicon: {
      key: Key;
      smallWords: ReadonlySet<string>;
      words: { articles: ReadonlySet<string> };
    },
  ) {}

  /** For finding candidates by their keys, which `compare` then judges. */
  shapeOf(name: string, key: string): KeyShape | undefined {
    const words = this.wordsOf(name);
    const [start = '', ...rest] = words.map(this.startOf);
    if (start.length < SHORTEST_START - 1 || !key.startsWith(start)) return undefined;
    return [start, `${[start, ...rest].join('*')}*`, key.length + (LONGEST_ENDING + 1) * words.length];
  }

  /** Undefined unless every word has the same stem. A `doubtful` match is for a person to judge. */
  compare(one: string, other: string): 'sure' | 'doubtful' | undefined {
    const [words, others] = [this.wordsOf(one), this.wordsOf(other)];
    const isPhrase = words.filter((word) => word.length > 2 && !this.lexicon.smallWords.has(word)).length > 1;
    const fits = (word: string, at: number) => this.isFormOf(word, others[at] ?? '', isPhrase);
    if (words.length !== others.length || !words.every(fits)) return undefined;
    const isTrusted =
      TRUSTS_ONE_WORD.test(this.language) && this.stemOf(words[0] ?? '').length >= SHORTEST_TRUSTED_STEM;
    return isPhrase || isTrusted ? 'sure' : 'doubtful';
  }

  private isFormOf(word: string, other: string, isInPhrase: boolean): boolean {
    if (word === other) return true;
    const stem = this.stemOf(word);
    // In a phrase, a suffix that both words have is no ending: the "isch" of "spezifischen" and "spezifische".
    let shared = stem.length;
    while (isInPhrase && shared < word.length && word[shared] === other[shared]) shared++;
    const fits = ({ length }: string) => length > 2 && length - shared <= LONGEST_ENDING;
    return stem === this.stemOf(other) && fits(word) && fits(other);
  }

  /** Without an opening article, as in a key. */
  private wordsOf(name: string): string[] {
    const words = foldPunctuation(name)
      .toLowerCase()
      .split(/[ -]+|(?<=')/);
    return words.length > 1 && this.lexicon.words.articles.has(words[0] ?? '') ? words.slice(1) : words;
  }
}
