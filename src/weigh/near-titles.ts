// Finds the article that a red link probably means: with a typo, in another word order, or without a qualifier.
// Titles are compared by their letter triples, of which the rare ones count most.
import { distance } from 'fastest-levenshtein';
import { distinct, largestFirst, remembered } from '../collections.js';
import { editsBetween } from '../match/edits.js';
import { areToldApart, isTypo } from '../match/typo.js';
import { wordsOf } from '../match/words.js';
import type { NearTitle } from '../model/index.js';
import { possibleSourceOfCopy } from '../names/copies.js';

/** A less alike title is not worth weighing. */
const LEAST_LIKENESS = 0.4;
const LEAST_LEAD = 0.05;
/** A triple that more titles have than this finds no candidates, which keeps the time linear. */
const MOST_POSTINGS = 60;
const MOST_CANDIDATES = 8;
const MOST_CHANGED_BY_TYPO = 4;
/** What a word has beyond this is a second word, as in "Waterfall" and "Water". */
const LONGEST_ENDING = 3;
const WORDS_REMEMBERED = 50_000;

/** A subpage, or a namespace or wiki that a dump does not list: "/Archive", "Portal:Energy", "es:Compost". */
const PREFIXED = /^\/|^[^ :]+:\S/;

const plainWordsOf = (title: string) =>
  wordsOf(/[^ -~]/.test(title) ? title.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : title);

/** The qualifier in "Mercury (planet)" and the parent in "Wishlist/Camera" count for less. */
const coreOf = (title: string) => title.replace(/^.*\/(?=[^/]{3})| \([^()]*\)$/g, '');

function isFormOf(word: string, other: string): boolean {
  if (word.length < 4 || other.length < 4) return word === other;
  if (Math.abs(word.length - other.length) > LONGEST_ENDING) return false;
  // A typo changes the first letter only by a swap. Most pairs end here, which spares the slow test.
  if (word[0] !== other[0] && word[0] !== other[1]) return false;
  return word.startsWith(other) || other.startsWith(word) || isTypo(word, other);
}

/** Short words such as "of" come and go when the others change their order. */
const tellingWordsOf = (title: string) => plainWordsOf(title.replace(/ \p{Ll}{1,2}(?= )/gu, ''));

/** A word more or less makes another topic: "United States Senate" is not "United States". */
function mayMean(link: string, title: string): boolean {
  if (isTypo(link, title)) return true;
  const linked = tellingWordsOf(link);
  const covers = (words: string[], others: string[]) =>
    others.every((other) => words.some((word) => isFormOf(word, other)));
  const hasSameWords = (own: string[]) => covers(own, linked) && covers(linked, own);
  return (
    distinct([title, coreOf(title)])
      .map(tellingWordsOf)
      .some(hasSameWords) && !areToldApart(link, title)
  );
}

/** One slip spoils up to four triples, which may be all that a short title has. */
function likenessOfTypo(link: string, title: string): number {
  // The quick test spares most titles the slow one.
  if (distance(link, title) > MOST_CHANGED_BY_TYPO || !isTypo(link, title)) return 0;
  return 1 - (2 * editsBetween(link.toLowerCase(), title.toLowerCase())) / title.length;
}

interface Title {
  text: string;
  /** The ids of its triples, each once. */
  triples: number[];
  /** Those of its core, worked out when it is first a candidate. Null if the core is the whole title. */
  core?: number[] | null;
}

export class TitleFinder {
  private readonly ids = new Map<string, number>();
  private readonly titles: Title[];
  /** For each triple, the titles that have it. Triples that only links have come later, and have no entry. */
  private readonly postings: number[][] = [];
  private readonly weights: Float64Array;
  private readonly unknownWeight: number;
  private readonly tripleCounts: Uint16Array;
  /** Room for the work on one link. */
  private readonly shared: Float32Array;
  private readonly merits: Float64Array;
  private readonly touched: Int32Array;

  private readonly triplesOfWord = remembered(WORDS_REMEMBERED, (word) => {
    const padded = ` ${word} `;
    const triples: number[] = [];
    for (let at = 0; at < word.length; at++) {
      const triple = padded.slice(at, at + 3);
      const id = this.ids.get(triple) ?? this.ids.size;
      if (id === this.ids.size) this.ids.set(triple, id);
      triples.push(id);
    }
    return triples;
  });

  constructor(titles: string[]) {
    this.titles = titles.map((text, index) => {
      const triples = this.triplesOf(plainWordsOf(text));
      while (this.postings.length < this.ids.size) this.postings.push([]);
      for (const id of triples) (this.postings[id] as number[]).push(index);
      // A copy has no room to grow, and so takes half the memory.
      return { text, triples: triples.slice(), core: undefined };
    });
    const weightOf = (count: number) => Math.log(1 + titles.length / count);
    this.weights = new Float64Array(this.postings.map(({ length }) => weightOf(length)));
    this.unknownWeight = weightOf(2);
    this.tripleCounts = new Uint16Array(this.titles.map(({ triples }) => triples.length));
    this.shared = new Float32Array(titles.length);
    this.merits = new Float64Array(titles.length);
    this.touched = new Int32Array(titles.length);
  }

  nearest(link: string): Pick<NearTitle, 'target' | 'likeness' | 'lead'> | undefined {
    if (PREFIXED.test(link)) return undefined;
    const wanted = this.triplesOf(plainWordsOf(link));
    const candidates = this.candidates(wanted).map((title) => ({
      title,
      likeness: Math.max(this.likenessOf(title, wanted), likenessOfTypo(link, title.text)),
    }));
    if (!candidates.some(({ likeness }) => likeness >= LEAST_LIKENESS)) return undefined;
    const ranked = candidates.sort((a, b) => b.likeness - a.likeness);
    const best = ranked.find(
      ({ title, likeness }) => likeness >= LEAST_LIKENESS && mayMean(link, title.text),
    );
    // A red link to "Kilns-fr" asks for a translation.
    if (!best || best.title.text === possibleSourceOfCopy(link)) return undefined;
    const second = ranked.find((other) => other !== best && !areToldApart(link, other.title.text));
    // "Mercury" lacks a qualifier only if there is one Mercury.
    if (second && best.likeness - second.likeness < LEAST_LEAD && mayMean(link, second.title.text))
      return undefined;
    const rounded = (value: number) => Math.round(value * 100) / 100;
    return {
      target: best.title.text,
      likeness: rounded(best.likeness),
      lead: rounded(best.likeness - (second?.likeness ?? 0)),
    };
  }

  private triplesOf(words: string[]): number[] {
    const triples: number[] = [];
    for (const word of words)
      for (const id of this.triplesOfWord(word)) if (!triples.includes(id)) triples.push(id);
    return triples;
  }

  private candidates(wanted: number[]): Title[] {
    const { shared, merits, touched, tripleCounts } = this;
    const count = this.addUpShared(wanted);
    let least = 0;
    for (let at = 0; at < count; at++) {
      const index = touched[at] as number;
      merits[index] = (shared[index] as number) / ((tripleCounts[index] as number) + wanted.length);
      shared[index] = 0;
      least = Math.max(least, (merits[index] as number) / 2);
    }
    const best: number[] = [];
    for (let at = 0; at < count; at++) {
      const index = touched[at] as number;
      if ((merits[index] as number) >= least) best.push(index);
    }
    return largestFirst(best, merits, MOST_CANDIDATES).map((index) => this.titles[index] as Title);
  }

  /** Fills `shared` with the weight of the triples that each title has too. Returns how many titles it `touched`. */
  private addUpShared(wanted: number[]): number {
    const { shared, touched, weights, postings } = this;
    let count = 0;
    for (const id of wanted) {
      const titles = id < postings.length ? postings[id] : undefined;
      if (!titles || titles.length > MOST_POSTINGS) continue;
      for (let at = 0; at < titles.length; at++) {
        const index = titles[at] as number;
        if (shared[index] === 0) touched[count++] = index;
        shared[index] = (shared[index] as number) + (weights[id] as number);
      }
    }
    return count;
  }

  private likenessOf(title: Title, wanted: number[]): number {
    if (title.core === undefined) {
      const core = coreOf(title.text);
      title.core = core === title.text ? null : this.triplesOf(plainWordsOf(core));
    }
    const { core } = title;
    const whole = this.overlap(wanted, title.triples);
    return core ? Math.max(whole, 0.9 * this.overlap(wanted, core)) : whole;
  }

  /** Dice's coefficient, with weights. */
  private overlap(a: number[], b: number[]): number {
    const { weights, unknownWeight } = this;
    let both = 0;
    let all = 0;
    for (const id of b) all += id < weights.length ? (weights[id] as number) : unknownWeight;
    for (const id of a) {
      all += id < weights.length ? (weights[id] as number) : unknownWeight;
      if (id < weights.length && b.includes(id)) both += weights[id] as number;
    }
    return (2 * both) / (all || 1);
  }
}
