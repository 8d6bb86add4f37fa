// Terms are words as the finder compares them: split generously, without accents, and cut down by the stemmer.
import { distinct, flatMap, remembered } from '../collections.js';
import { fnv } from '../text/fnv.js';
import { foldPunctuation } from './fold.js';
import type { Key } from './key.js';
import type { Stems } from './stems.js';

/** Scripts whose words have no spaces between them, or carry their particles. They are compared in pairs of letters. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const LETTERS = String.raw`(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}]){1,64}`;
/** A run of such a script, or a word with its hyphens, its apostrophes and the signs of "C++". */
const COMPOUND = new RegExp(
  String.raw`(${UNSPACED}{1,64})|${LETTERS}(?:['-]${LETTERS}){0,8}(?:[+#]{1,2}(?![\p{L}\p{N}]))?`,
  'gu',
);
/** Where "push-over", "PushOver", "XMLParser" and "Type99" come apart. */
const SEAM = /['-]|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L}{3})(?=\p{N})/u;
/** The "s" of "Murphy's" and the "l" of "l'eau". */
const CLITIC = /'s$|^\p{L}'(?=\p{L}{2})/iu;
const HAN = /\p{sc=Han}/gu;
const SHORTEST_KIN = 4;
const NAMES_REMEMBERED = 10_000;
const REMEMBERED = 30_000;
/** A longer run, such as a Chinese sentence, seldom comes again and would fill the memory. */
const LONGEST_REMEMBERED = 16;

export interface Word {
  term: string;
  /** In lower case, with its ending. */
  spelt: string;
  isStopWord: boolean;
  /** The term of the compound that it is a part of, closed up: that of "pushover" for both halves of "push-over". */
  compound?: string;
}

export class Terms {
  readonly of = remembered(REMEMBERED, (word) => this.plain(this.stems.stemOf(this.lexicon.singular(word))));

  /** Headings and titles recur, and callers share the answer. */
  readonly ofName = remembered(NAMES_REMEMBERED, (name) => {
    const words = this.wordsOf(name);
    const content = contentOf(words);
    // One Han character is a word too.
    const characters = (name.match(HAN) ?? []).map(this.of);
    const terms = distinct([...termsOf(content), ...characters]);
    return { words, content, terms };
  });

  private readonly wordsOfShortRun = remembered(REMEMBERED, (run) => this.wordsOfRun(run));

  constructor(
    private readonly stems: Stems,
    private readonly lexicon: { key: Key; singular(word: string): string },
  ) {}

  /** In one spelling, and with nothing that FTS5 or a GLOB would take for syntax. */
  plain(word: string): string {
    return this.lexicon.key(word).replace(/[^\p{L}\p{M}\p{N}+#]/gu, '');
  }

  wordsOf(text: string): Word[] {
    const words: Word[] = [];
    for (const run of text.split(/\s/))
      for (const word of run.length > LONGEST_REMEMBERED ? this.wordsOfRun(run) : this.wordsOfShortRun(run))
        words.push(word);
    return words;
  }

  /** The `most` that tell best what a text is about: those that come early, or often. */
  inText(text: string, most: number): string[] {
    const worth = new Map<string, number>();
    for (const [at, term] of termsOf(this.wordsOf(text).filter(isContent)).entries())
      worth.set(term, (worth.get(term) ?? 0) + 1 / Math.sqrt(at + 1));
    return [...worth]
      .sort((a, b) => b[1] - a[1])
      .slice(0, most)
      .map(([term]) => term);
  }

  /** "Return on investment" gives "roi" and "ri". A name of one word gives none. */
  initialsOf(name: string): string[] {
    const initials = (some: Word[]) => some.map(({ spelt }) => /^\p{Ll}/u.exec(spelt)?.[0] ?? '').join('');
    const { words, content } = this.ofName(name);
    const both = distinct([initials(words), initials(content)]);
    return both.filter((letters) => /^.{2,6}$/u.test(letters));
  }

  /** Stands for a whole name, in all the spellings that share its key. */
  ofKey(key: string): string {
    return `=${(fnv(key) >>> 0).toString(36)}`;
  }

  ofInitials(letters: string): string {
    return `~${letters}`;
  }

  /** A run has no spaces. */
  private wordsOfRun(run: string): Word[] {
    return flatMap([...foldPunctuation(run).matchAll(COMPOUND)], ([written, unspaced]): Word[] => {
      if (unspaced) return pairsOf([...unspaced]).map((pair) => this.wordOf(pair));
      const parts = written.replace(CLITIC, '').split(SEAM);
      const compound = parts.length > 1 ? this.of(parts.join('').toLowerCase()) : undefined;
      return parts.map((part) => this.wordOf(part.toLowerCase(), compound));
    }).filter(({ term }) => term !== '');
  }

  private wordOf(spelt: string, compound?: string): Word {
    return { term: this.of(spelt), spelt, isStopWord: this.stems.stopWords.has(spelt), compound };
  }
}

export const unaccented = ({ spelt }: Word): string =>
  spelt
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');

/** How two forms of one word must at least start alike, where the stemmer does not join them or there is none. */
export function kinStart(term: string): string | undefined {
  const letters = [...term];
  const length = Math.max(SHORTEST_KIN, Math.ceil(letters.length * 0.7));
  return letters.length < SHORTEST_KIN ? undefined : letters.slice(0, length).join('');
}

const isContent = ({ isStopWord }: Word) => !isStopWord;

/** The words that carry meaning, or all if none does. */
export const contentOf = (words: Word[]): Word[] => (words.some(isContent) ? words.filter(isContent) : words);

/** Whether `other` may be another form of the word, or one of them a compound of the other. */
export const areAkin = ({ term, start }: { term: string; start?: string }, other: string): boolean =>
  start !== undefined && other.length >= SHORTEST_KIN && (term.includes(other) || other.includes(start));

const pairsOf = (letters: string[]) =>
  letters.length > 1 ? letters.slice(1).map((letter, at) => letters[at] + letter) : letters;

const termsOf = (words: Word[]) =>
  flatMap(words, ({ term, compound }) => (compound ? [term, compound] : [term]));
