// Grades and scores the entries that match a query. The score is a weighted sum of a few plain measures.
import type { Workspace } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { linksTo } from '../model/link-hashes.js';
import { sourceOfCopy } from '../names/copies.js';
import { packageFile } from '../package.js';
import { everyWord, type Match, shareOf } from './finder-candidates.js';
import type { Query } from './finder-query.js';

/**
 * From the best: a name with the same key; another form of the heading, with the same words; all words in names,
 * parents and the title; all words, counting the text; some of the words.
 */
export const GRADES = ['exact', 'form', 'name', 'all', 'some'] as const;
export type Grade = (typeof GRADES)[number];

export interface Measured {
  match: Match;
  grade: Grade;
  measures: Record<string, number>;
}

function trigramsOf(text: string): Set<string> {
  const padded = ` ${text.toLowerCase()} `;
  const trigrams = new Set<string>();
  for (let at = 0; at + 3 <= padded.length; at++) trigrams.add(padded.slice(at, at + 3));
  return trigrams;
}

export function measure(
  workspace: Workspace,
  query: Query,
  matches: Match[],
  from?: IndexedPage,
): Measured[] {
  const { terms, namer } = workspace.reader;
  const all = everyWord(query);
  const asked = new Set(query.words.flatMap(({ ways }) => ways.flat()));
  const trigrams = trigramsOf(query.text);
  const known = new Map<string, { bits: number; used: number; alike: number; size: number }>();
  /** Which of the query's words the name has, and the share of its own words that the query has. */
  const compare = (name: string) => {
    let result = known.get(name);
    if (result) return result;
    const has = new Set(terms.inName(name));
    const content = terms.contentOf(name);
    const its = trigramsOf(name);
    let common = 0;
    for (const trigram of its) if (trigrams.has(trigram)) common++;
    result = {
      bits: query.words.reduce(
        (bits, { ways }, at) => bits | (Number(ways.some((way) => way.every((term) => has.has(term)))) << at),
        0,
      ),
      used:
        content.filter(({ term, compound }) => asked.has(term) || asked.has(compound ?? '')).length /
        Math.max(1, content.length),
      alike: (2 * common) / (its.size + trigrams.size || 1),
      size: content.length,
    };
    known.set(name, result);
    return result;
  };
  const perPage = new Map<number, number>();
  for (const m of matches) perPage.set(m.page, (perPage.get(m.page) ?? 0) + shareOf(query, m.anywhere) ** 2);
  const pages = new Map(workspace.state.pages.byId([...perPage.keys()]).map((p) => [p.id, p]));

  return matches.map((match) => {
    const { title, heading, parents, isExact, hasInitials, length } = match;
    const [own, page] = [compare(heading ?? title), compare(title)];
    const inParents = parents.reduce((bits, parent) => bits | compare(parent).bits, 0);
    const named = own.bits | match.inNames | page.bits | inParents;
    const anywhere = named | match.anywhere;
    const isTop = heading === null;
    const hasAll = (bits: number) => all > 0 && bits === all;
    const grade: Grade = isExact
      ? 'exact'
      : hasAll(own.bits) && own.used === 1
        ? 'form'
        : hasAll(named)
          ? 'name'
          : hasAll(anywhere) || hasInitials
            ? 'all'
            : 'some';
    const p = pages.get(match.page) as IndexedPage;
    const measures = {
      exact: Number(isExact),
      exactTop: Number((isExact || grade === 'form') && isTop),
      exactHeading: Number(isExact && own.used === 1),
      form: Number(hasAll(own.bits) && own.used === 1),
      initials: Number(hasInitials),
      found: shareOf(query, anywhere),
      allFound: Number(hasAll(anywhere)),
      named: shareOf(query, named),
      inHeading: shareOf(query, own.bits),
      inMarked: shareOf(query, match.inNames & ~own.bits),
      titleAdds: isTop ? 0 : shareOf(query, page.bits & ~own.bits),
      parentsAdd: shareOf(query, inParents & ~own.bits),
      inTitle: shareOf(query, page.bits),
      headingUsed: own.used,
      headingAll: Number(own.used === 1),
      headingAny: Number(own.bits > 0),
      titleUsed: isTop ? 0 : page.used,
      bothUsed: isTop ? 0 : page.used * own.used,
      headingAlike: own.alike,
      titleAlike: page.alike,
      headingWords: Math.log(1 + own.size),
      titleWords: Math.log(1 + page.size),
      length: Math.log(1 + length),
      pageSize: Math.log(1 + p.size),
      depth: parents.length,
      top: Number(isTop),
      id: Number(length === 0),
      copy: Number(sourceOfCopy(title) !== undefined),
      subpage: Number(title.includes('/')),
      digits: Number(/\d{4}/.test(title) && !/\d{4}/.test(query.text)),
      repeat: Number(match.anchor !== null && /_\d+$/.test(match.anchor) && !/\d$/.test(heading ?? '')),
      generic: Number(heading !== null && namer.lexicon.common.get(namer.key(heading)) === 'generic'),
      pageHits: Math.log(perPage.get(match.page) ?? 1 + 0.01),
      ownPage: Number(from?.title === title),
      linked: Number(from !== undefined && linksTo(from.digest, title)),
      linksBack: Number(from !== undefined && linksTo(p.digest, from.title)),
      outlinks: Math.log(p.digest.links.length),
    };
    measures.pageHits = Math.log(0.1 + (perPage.get(match.page) ?? 0));
    return { match, grade, measures };
  });
}

let weights: Record<string, number> | undefined;

export function scoreOf({ measures }: Measured, given?: Record<string, number>): number {
  weights ??= JSON.parse(packageFile('config/finder-weights.json')) as Record<string, number>;
  let score = 0;
  for (const name in measures) score += (measures[name] as number) * ((given ?? weights)[name] ?? 0);
  return score;
}
