// Words as weighing compares them: in lower case, without stop words, and cut down to their stems.

import { createRequire } from 'node:module';
import { remembered } from '../collections.js';
import { wordsOf } from './words.js';

/** For each wiki language: its list in the package `stopword`, and its stemmer in `@orama/stemmers`, if any. */
const LIBRARY_NAMES = new Map(
  `af:afr ar:ara:arabic bg:bul:bulgarian bn:ben br:bre ca:cat cs:ces da:dan:danish de:deu:german el:ell:greek
  en:eng:english eo:epo es:spa:spanish et:est eu:eus fa:fas fi:fin:finnish fr:fra:french ga:gle:irish gl:glg gu:guj ha:hau
  he:heb hi:hin:indian hr:hrv hu:hun:hungarian hy:hye:armenian id:ind:indonesian it:ita:italian ja:jpn ko:kor ku:kur la:lat
  lt:lit:lithuanian lv:lav mr:mar ms:msa my:mya nb:nob:norwegian nl:nld:dutch nn:nob:norwegian no:nob:norwegian pa:panGu
  pl:pol pt:por:portuguese ro:ron:romanian ru:rus:russian sk:slk sl:slv so:som st:sot sv:swe:swedish sw:swa th:tha tl:tgl
  tr:tur:turkish uk:ukr:ukrainian ur:urd vi:vie yo:yor zh:zho zu:zul`
    .split(/\s+/)
    .map((entry) => [entry.slice(0, 2), entry.split(':').slice(1)]),
);
const SHORTEST_STEM = 3;
/** This also does for a stemmer where a language has none. */
const LONGEST_STEM = 6;
const WORDS_REMEMBERED = 50_000;
/** Headings and labels recur. Few are kept, as a name can keep its page's outline alive. */
const NAMES_REMEMBERED = 4096;

/** Takes one more code unit where the cut would split a surrogate pair. */
const startOf = (word: string, length: number) =>
  word.slice(0, (word.codePointAt(length - 1) ?? 0) > 0xffff ? length + 1 : length);

/** A name's words. Callers share it, and so must not change it. */
export interface Wording {
  /** In lower case. */
  words: string[];
  /** Of the words that carry meaning, or of all words if none does. */
  stems: string[];
  /** The stem of the first word. */
  opener?: string;
  onlyStopWords: boolean;
}

export class Stems {
  readonly stopWords: ReadonlySet<string>;
  protected readonly stemmer?: (word: string) => string;
  private readonly entryOf = remembered(WORDS_REMEMBERED, (word) => ({
    word,
    stem: this.stem(word),
    isStopWord: this.stopWords.has(word),
  }));

  readonly wordingOf = remembered(NAMES_REMEMBERED, (name): Wording => {
    const words = wordsOf(name);
    const stems: string[] = [];
    let opener: string | undefined;
    for (let at = 0; at < words.length; at++) {
      const { word, stem, isStopWord } = this.entryOf(words[at] as string);
      // Names then share one copy of the word.
      words[at] = word;
      opener ??= stem;
      if (!isStopWord) stems.push(stem);
    }
    const onlyStopWords = stems.length === 0;
    return {
      words,
      stems: onlyStopWords ? words.map((word) => this.entryOf(word).stem) : stems,
      opener,
      onlyStopWords,
    };
  });

  /** English stop words count on every wiki, as English headings appear everywhere. */
  constructor(language: string) {
    const require = createRequire(import.meta.url);
    const [list = '', stemmer] = LIBRARY_NAMES.get(language) ?? [];
    const lists: Record<string, string[]> = require('stopword');
    this.stopWords = new Set([...(lists[list] ?? []), ...(lists.eng ?? [])]);
    if (stemmer) this.stemmer = require(`@orama/stemmers/${stemmer}`).stemmer;
  }

  of(name: string): string[] {
    return this.wordingOf(name).stems;
  }

  /** What the language's stemmer makes of a word in lower case. With no stemmer, that is the word. */
  stemOf(word: string): string {
    return this.stemmer?.(word) ?? word;
  }

  /** What is left of the word without its ending. With no stemmer, that is all of it. */
  rootOf(word: string): string {
    const full = this.stemOf(word);
    let length = SHORTEST_STEM;
    while (length < full.length && full[length] === word[length]) length++;
    return startOf(word, length);
  }

  /** Always the start of the word, so that a plain search of a text finds the word's other forms. */
  private stem(word: string): string {
    return word.length <= SHORTEST_STEM ? word : startOf(this.rootOf(word), LONGEST_STEM);
  }
}
