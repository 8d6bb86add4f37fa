// Terms are words as the finder compares them: split generously, without accents, and cut down by the stemmer.
import { distinct, remembered } from '../collections.js';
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
const REMEMBERED = 50_000;

export interface Word {
  term: string;
  /** In lower case, with its ending. */
  spelt: string;
  isStopWord: boolean;
  /** The term of the compound that it is a part of, closed up: that of "pushover" for both halves of "push-over". */
  compound?: string;
}

export class Terms {
  readonly of = remembered(REMEMBERED, (word) =>
    this.lexicon.key(this.stems.stemOf(this.lexicon.singular(word))).replace(/[^\p{L}\p{M}\p{N}+#]/gu, ''),
  );

  private readonly partsOf = remembered(REMEMBERED, (written): Word[] => {
    const parts = written.replace(CLITIC, '').split(SEAM);
    const compound = parts.length > 1 ? this.of(parts.join('').toLowerCase()) : undefined;
    return parts.map((part) => ({ ...this.wordOf(part.toLowerCase()), compound }));
  });

  constructor(
    private readonly stems: Stems,
    private readonly lexicon: { key: Key; singular(word: string): string },
  ) {}

  wordsOf(text: string): Word[] {
    const words: Word[] = [];
    for (const [written, unspaced] of foldPunctuation(text).matchAll(COMPOUND)) {
      if (!unspaced) words.push(...this.partsOf(written));
      else {
        const letters = [...unspaced];
        for (let at = 0; at < Math.max(1, letters.length - 1); at++)
          words.push(this.wordOf(letters.slice(at, at + 2).join('')));
      }
    }
    return words.filter(({ term }) => term !== '');
  }

  /** The words that carry meaning, or all if none does. */
  contentOf(text: string): Word[] {
    const words = this.wordsOf(text);
    const content = words.filter(({ isStopWord }) => !isStopWord);
    return content.length > 0 ? content : words;
  }

  /** All that a name is found by. One Han character is a word too. */
  inName(name: string): string[] {
    return distinct([...termsOf(this.contentOf(name)), ...(name.match(HAN) ?? []).map(this.of)]);
  }

  inText(text: string): string[] {
    return distinct(termsOf(this.wordsOf(text), false));
  }

  /** "Return on investment" gives "roi" and "ri". A name of one word gives none. */
  initialsOf(name: string): string[] {
    const initials = (words: Word[]) => words.map(({ spelt }) => /^\p{Ll}/u.exec(spelt)?.[0] ?? '').join('');
    const both = distinct([initials(this.wordsOf(name)), initials(this.contentOf(name))]);
    return both.filter((letters) => /^.{2,6}$/u.test(letters));
  }

  /** Stands for a whole name, in all the spellings that share its key. */
  ofKey(key: string): string {
    return `=${(fnv(key) >>> 0).toString(36)}`;
  }

  private wordOf(spelt: string): Word {
    return { term: this.of(spelt), spelt, isStopWord: this.stems.stopWords.has(spelt) };
  }
}

function termsOf(words: Word[], withStopWords = true): string[] {
  const terms: string[] = [];
  for (const { term, compound, isStopWord } of words) {
    if (withStopWords || !isStopWord) terms.push(term);
    if (compound) terms.push(compound);
  }
  return terms;
}
