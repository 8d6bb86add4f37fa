// Grades and scores the entries that match a query. The score is a weighted sum of a few plain measures.
import { distinct, remembered } from '../collections.js';
import type { Workspace } from '../context.js';
import { areAkin } from '../match/terms.js';
import { linksTo } from '../model/link-hashes.js';
import { sourceOfCopy } from '../names/copies.js';
import { packageFile } from '../package.js';
import { everyWord, type Match, shareOf } from './finder-candidates.js';
import type { Query } from './finder-query.js';

/**
 * From the best: a name with the same key; a heading or title with the same words in another form or order; all words
 * in names, parents and the title; all words, counting the text; some of the words.
 */
export const GRADES = ['exact', 'form', 'name', 'all', 'some'] as const;
export type Grade = (typeof GRADES)[number];

/** By the name of a measure. */
export type Weights = Record<string, number>;

interface Measured {
  match: Match;
  grade: Grade;
  measures: Record<string, number>;
}

/** As numbers, which are several times quicker to compare than strings. */
function trigramsOf(text: string): number[] {
  const padded = ` ${text.toLowerCase()} `;
  const trigrams: number[] = [];
  for (let at = 2; at < padded.length; at++)
    trigrams.push(
      (padded.charCodeAt(at - 2) << 20) ^ (padded.charCodeAt(at - 1) << 10) ^ padded.charCodeAt(at),
    );
  return trigrams;
}

/** Compares names with the query. `has` and `akin` have a bit for each of the query's words. */
function comparer({ reader }: Workspace, { words, text }: Query) {
  const asked = new Set(words.flatMap(({ ways }) => ways.flat()));
  const trigrams = trigramsOf(text);
  return remembered(Infinity, (name) => {
    const { terms, content } = reader.terms.ofName(name);
    const isOwn = (term: string) => terms.includes(term);
    let [has, akin, used, common] = [0, 0, 0, 0];
    for (const [at, word] of words.entries()) {
      for (const way of word.ways) if (way.every(isOwn)) has |= 1 << at;
      for (const term of terms) if (areAkin(word, term)) akin |= 1 << at;
    }
    for (const { term, compound = '' } of content) if (asked.has(term) || asked.has(compound)) used++;
    const its = trigramsOf(name);
    for (const trigram of trigrams) if (its.includes(trigram)) common++;
    return {
      has,
      akin,
      /** The share of the name's words that the query has. */
      used: used / Math.max(1, content.length),
      alike: Math.min(1, (2 * common) / (its.length + trigrams.length)),
      size: content.length,
    };
  });
}

export function measure(workspace: Workspace, query: Query, matches: Match[]): Measured[] {
  if (matches.length === 0) return [];
  const { from } = query;
  const numbers = query.text.match(/\d+/g);
  const compare = comparer(workspace, query);
  const share = (bits: number) => shareOf(query, bits);
  const hasAll = (bits: number) => bits > 0 && bits === everyWord(query);
  const facts = workspace.state.text.pageFacts(distinct(matches.map(({ title }) => title)));
  const perPage = new Map<string, number>();
  const bestOnPage = new Map<string, number>();
  for (const { title, anywhere, inNames } of matches) {
    const found = share(anywhere | inNames);
    perPage.set(title, (perPage.get(title) ?? 0) + found ** 2);
    bestOnPage.set(title, Math.max(bestOnPage.get(title) ?? 0, found));
  }
  const isLinked = remembered(Infinity, (title) => from !== undefined && linksTo(from.digest, title));

  return matches.map((match) => {
    const { title, heading, parents, isExact, hasInitials, length } = match;
    const { linkers = 0, labels = 0, size = 0 } = facts.get(title) ?? {};
    const isTop = heading === null;
    const [own, page] = [compare(heading ?? title), compare(title)];
    let named = own.has | page.has | (hasAll(match.inNames) ? match.inNames : 0);
    for (const parent of hasAll(named) ? [] : parents) named |= compare(parent).has;
    const found = named | match.inNames | match.anywhere;
    const isForm = hasAll(own.has) && own.used === 1;
    const earned = [isExact, isForm, hasAll(named), hasAll(found) || hasInitials, true];
    const isNear = title === from?.title ? isExact || isForm : isLinked(title);
    // `npm run train:finder` gives each of these its weight. Words count by their rarity.
    const measures = {
      exact: Number(isExact),
      wholeTitle: Number(isTop && (isExact || isForm)),
      form: Number(isForm),
      found: share(found),
      allFound: Number(hasAll(found)),
      named: share(named),
      inHeading: share(own.has),
      akinAdds: share((own.akin | page.akin) & ~found),
      headingAdds: isTop ? 0 : share((own.has | own.akin) & ~page.has),
      headingUsed: own.used,
      titleUsed: isTop ? 0 : page.used,
      titleAll: Number(!isTop && page.used === 1),
      bothUsed: isTop ? 0 : page.used * own.used,
      headingAlike: own.alike,
      titleAlike: page.alike,
      titleWords: Math.log(1 + page.size),
      length: Math.log(1 + length),
      pageSize: Math.log(1 + size),
      sameNumbers: Number(numbers?.every((number) => `${title} ${heading}`.includes(number)) ?? false),
      top: Number(isTop),
      copy: Number(sourceOfCopy(title) !== undefined),
      repeat: Number(/_\d+$/.test(match.anchor ?? '') && !/\d$/.test(heading ?? '')),
      pageHits: Math.log(0.1 + (perPage.get(title) ?? 0)),
      pageBest: bestOnPage.get(title) ?? 0,
      near: Number(isNear),
      nearAndNamed: isNear ? share(named) : 0,
      linkers: Math.log(1 + linkers),
      labels: Math.log(1 + labels),
    };
    return { match, grade: GRADES[earned.indexOf(true)] as Grade, measures };
  });
}

let fitted: Weights | undefined;

export function fittedWeights(): Weights {
  fitted ??= JSON.parse(packageFile('config/finder-weights.json')) as Weights;
  return fitted;
}

export function scoreOf({ measures }: Measured, weights: Weights): number {
  let score = 0;
  for (const name in measures) score += (measures[name] as number) * (weights[name] ?? 0);
  return score;
}
