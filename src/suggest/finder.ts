// The one search for places that people are shown. It is generous, so nothing that Waymark does unasked may rest on it.
import { chunks, distinct, groupBy } from '../collections.js';
import type { Workspace } from '../context.js';
import { turnedDown } from '../decisions/standing.js';
import { linksTo } from '../model/link-hashes.js';
import { isChosen, type Rule } from '../names/types.js';
import { pageVerdicts } from '../plan/accepted.js';
import type { Candidate } from '../state/text-index.js';
import { toTitle } from '../titles.js';
import { matchesOf } from './finder-candidates.js';
import { type Query, type QueryOptions, queryOf, scopeOf } from './finder-query.js';
import { fittedWeights, GRADES, type Grade, measure, scoreOf, type Weights } from './finder-rank.js';

export { GRADES, type Grade } from './finder-rank.js';

export interface Found extends Pick<Candidate, 'anchor' | 'heading' | 'parents'> {
  target: string;
  firstWords: string;
  grade: Grade;
  /** By which the place has the name, if it has. */
  rule: Rule;
  /** Only for comparing the places of one search. */
  score: number;
}

export interface FindOptions extends QueryOptions {
  count?: number;
  /** The worst grade to return. */
  least?: Grade;
  /** For trying other weights than the fitted ones. */
  weights?: Weights;
}

interface Scored extends Pick<Found, 'grade' | 'score'> {
  match: Candidate;
}

const USUAL_COUNT = 10;

function foundAt({ title, anchor, heading, parents }: Candidate, firstWords: string, grade: Grade): Found {
  const rule = anchor === null ? 'spelling' : 'heading';
  return { target: title, anchor, heading, parents, firstWords, grade, rule, score: 0 };
}

/** Leaves out what is against the settings, a page's own wish, or a person's decision. */
function welcomeAmong(workspace: Workspace, query: Query, ranked: Scored[], count: number): Found[] {
  const { state, policy, reader } = workspace;
  if (ranked.length === 0) return [];
  const name = toTitle(query.text, reader.site);
  const isTurnedDown = turnedDown(workspace, name);
  const welcome: (Scored & { rule?: Rule })[] = [];
  for (const some of chunks(ranked, count)) {
    const titles = distinct(some.map(({ match }) => match.title));
    const pages = new Map(state.pages.byTitle(titles).map((page) => [page.title, page]));
    const decisions = groupBy(state.decisions.onPages(titles), ({ target }) => target);
    for (const one of some) {
      const { title, anchor } = one.match;
      const page = pages.get(title);
      // Another process may have just replaced it.
      if (!page) continue;
      const claim = page.digest.claims.find(
        (claim) => claim.key === query.key && (claim.via ? claim.via.section : claim.anchor) === anchor,
      );
      const isWelcome =
        !policy.skipReason(page, isChosen(claim?.rule)) &&
        !page.digest.declined.includes(name) &&
        !isTurnedDown(title, anchor) &&
        pageVerdicts(page, decisions.get(title) ?? [])(anchor) !== 'refuse';
      // A page that links to the name has its words for that reason, and does not cover it.
      const onlyLinks = one.grade === 'all' && linksTo(page.digest, name);
      if (isWelcome && !onlyLinks && welcome.length < count) welcome.push({ ...one, rule: claim?.rule });
    }
    if (welcome.length === count) break;
  }
  const firstWords = state.text.firstWords(welcome.map(({ match }) => match));
  return welcome.map(({ match, grade, score, rule }, at) => {
    const place = foundAt(match, firstWords[at] ?? '', grade);
    return { ...place, rule: rule ?? place.rule, score };
  });
}

/** For each name, the best places first. An article that has the name for its title comes before all others. */
export function findEach(workspace: Workspace, names: string[], options: FindOptions = {}): Found[][] {
  const { count = USUAL_COUNT, least = 'some', weights = fittedWeights() } = options;
  const scope = scopeOf(workspace, options, names.length);
  return names.map((words) => {
    const query = queryOf(workspace, words, scope);
    const name = toTitle(query.text, workspace.reader.site);
    const isNamed = ({ match }: Scored) => match.anchor === null && match.title === name;
    const ranked = measure(workspace, query, matchesOf(workspace, query, scope.isHurried && least !== 'some'))
      .filter(({ grade }) => GRADES.indexOf(grade) <= GRADES.indexOf(least))
      .map((one) => ({ match: one.match, grade: one.grade, score: scoreOf(one, weights) }))
      .sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)) || b.score - a.score);
    return welcomeAmong(workspace, query, ranked, count);
  });
}

export const find = (workspace: Workspace, words: string, options?: FindOptions): Found[] =>
  findEach(workspace, [words], options).flat();

/** The top of an article and its sections, in order, for a person who points at one. */
export function sectionsOn({ state }: Workspace, title: string): Found[] {
  const [first, last] = state.text.span(title);
  if (first === 0) return [];
  const entries = state.text.candidates(Array.from({ length: last - first + 1 }, (_, at) => first + at));
  const firstWords = state.text.firstWords(entries);
  return entries.map((entry, at) => foundAt(entry, firstWords[at] ?? '', 'some'));
}
