// Finds the article that a red link probably means: with a typo, in another word order, or without a qualifier.
// Titles are compared by their letter triples, of which the rare ones count most.
import { distance } from 'fastest-levenshtein';
import type { NearTitle } from '../model/index.js';
import { possibleSourceOfCopy } from '../names/copies.js';
import { wordsOf } from '../text/stems.js';

/** A less alike title is not worth weighing. */
const LEAST_LIKENESS = 0.4;
const LEAST_LEAD = 0.05;
/** A triple that more titles have than this finds no candidates, which keeps the time linear. */
const MOST_POSTINGS = 60;
const MOST_CANDIDATES = 8;

/** A subpage, or a namespace or wiki that a dump does not list: "/Archive", "Portal:Energy", "es:Compost". */
const PREFIXED = /^\/|^[^ :]+:\S/;

const plainWordsOf = (title: string) => wordsOf(title.normalize('NFD').replace(/[\u0300-\u036f]/g, ''));

function triplesOf(title: string): Set<string> {
  const triples = new Set<string>();
  for (const word of plainWordsOf(title)) {
    const padded = ` ${word} `;
    for (let at = 0; at + 3 <= padded.length; at++) triples.add(padded.slice(at, at + 3));
  }
  return triples;
}

/** The qualifier in "Mercury (planet)" and the parent in "Wishlist/Camera" count for less. */
const coreOf = (title: string) => title.replace(/^.*\/(?=[^/]{3})| \([^()]*\)$/g, '');
const numbersOf = (title: string): string[] => title.match(/\d+/g) ?? [];

function isFormOf(word: string, other: string): boolean {
  if (word.length < 4 || other.length < 4) return word === other;
  return (
    word.startsWith(other) ||
    other.startsWith(word) ||
    4 * distance(word, other) <= Math.max(word.length, other.length)
  );
}

/** "Red cedar" is neither "Red elder" nor "Cedar": a link that brings a word of its own must share two. */
function mayMean(link: string, title: string): boolean {
  const [wanted, own] = [plainWordsOf(link), plainWordsOf(title)];
  const letters = wanted.join('');
  if (distance(letters, own.join('')) <= Math.max(1, letters.length / 8)) return true;
  const telling = wanted.filter((word) => !/^[a-z]{1,2}$/.test(word));
  const shared = telling.filter((word) => own.some((other) => isFormOf(word, other))).length;
  return shared >= Math.min(2, telling.length);
}

export class TitleFinder {
  private readonly ids = new Map<string, number>();
  /** For each triple, the titles that have it. */
  private readonly postings: number[][] = [];
  private readonly triples: number[][] = [];
  /** Each triple's weight, at its id plus 1, so that the first place is for a triple that no title has. */
  private readonly weights: Float64Array;
  private readonly cores = new Map<number, number[]>();
  private readonly shared: Float32Array;

  constructor(private readonly titles: string[]) {
    for (const [index, title] of titles.entries()) {
      const own = Array.from(triplesOf(title), (triple) => {
        if (!this.ids.has(triple)) this.ids.set(triple, this.postings.push([]) - 1);
        return this.ids.get(triple) as number;
      });
      for (const id of own) this.postings[id]?.push(index);
      this.triples.push(own);
    }
    const counts = [2, ...this.postings.map(({ length }) => length)];
    this.weights = Float64Array.from(counts, (count) => Math.log(1 + titles.length / count));
    this.shared = new Float32Array(titles.length);
  }

  nearest(link: string): Pick<NearTitle, 'target' | 'likeness' | 'lead'> | undefined {
    if (PREFIXED.test(link)) return undefined;
    const wanted = this.idsOf(link);
    const numbers = numbersOf(link);
    const ranked = this.candidates(wanted)
      .map((index) => {
        const target = this.titles[index] as string;
        const [own, core] = [numbersOf(target), coreOf(target)];
        // "Lock 2" is no typo of "Lock 3".
        if (own.length > 0 && numbers.some((number) => !own.includes(number))) return { target, likeness: 0 };
        const whole = this.likeness(wanted, this.triples[index] as number[]);
        return {
          target,
          likeness:
            core === target ? whole : Math.max(whole, 0.9 * this.likeness(wanted, this.coreIds(index, core))),
        };
      })
      .sort((a, b) => b.likeness - a.likeness);
    const best = ranked.find(({ target, likeness }) => likeness >= LEAST_LIKENESS && mayMean(link, target));
    // A red link to "Kilns-fr" asks for a translation.
    if (!best || best.target === possibleSourceOfCopy(link)) return undefined;
    const second = ranked.find((other) => other !== best);
    // "Mercury" lacks a qualifier only if there is one Mercury.
    if (second && best.likeness - second.likeness < LEAST_LEAD && mayMean(link, second.target))
      return undefined;
    const rounded = (value: number) => Math.round(value * 100) / 100;
    return {
      target: best.target,
      likeness: rounded(best.likeness),
      lead: rounded(best.likeness - (second?.likeness ?? 0)),
    };
  }

  /** A triple that no title has is -1. */
  private idsOf(title: string): number[] {
    return Array.from(triplesOf(title), (triple) => this.ids.get(triple) ?? -1);
  }

  private coreIds(index: number, core: string): number[] {
    const ids = this.cores.get(index) ?? this.idsOf(core);
    this.cores.set(index, ids);
    return ids;
  }

  private candidates(wanted: number[]): number[] {
    const { shared, triples, weights } = this;
    const touched: number[] = [];
    for (const id of wanted) {
      const titles = id < 0 ? undefined : this.postings[id];
      if (!titles || titles.length > MOST_POSTINGS) continue;
      const weight = weights[id + 1] as number;
      for (const index of titles) {
        if (shared[index] === 0) touched.push(index);
        shared[index] = (shared[index] as number) + weight;
      }
    }
    let bar = 0;
    const likely: { index: number; merit: number }[] = [];
    for (const index of touched) {
      const merit = (shared[index] as number) / ((triples[index] as number[]).length + wanted.length);
      shared[index] = 0;
      bar = Math.max(bar, merit / 2);
      if (merit >= bar) likely.push({ index, merit });
    }
    return likely
      .filter(({ merit }) => merit >= bar)
      .sort((a, b) => b.merit - a.merit || a.index - b.index)
      .slice(0, MOST_CANDIDATES)
      .map(({ index }) => index);
  }

  /** Dice's coefficient, with weights. */
  private likeness(a: number[], b: number[]): number {
    const { weights } = this;
    let both = 0;
    let all = 0;
    for (const id of b) all += weights[id + 1] as number;
    for (const id of a) {
      all += weights[id + 1] as number;
      if (id >= 0 && b.includes(id)) both += weights[id + 1] as number;
    }
    return (2 * both) / (all || 1);
  }
}
