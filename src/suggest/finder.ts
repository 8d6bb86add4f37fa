// The one search for places that people are shown. It is generous, so nothing that Waymark does unasked may rest on it.
import { remembered } from '../collections.js';
import type { Workspace } from '../context.js';
import { turnedDown } from '../decisions/standing.js';
import type { IndexedPage } from '../model/index.js';
import { linksTo } from '../model/link-hashes.js';
import { isChosen, type Rule } from '../names/types.js';
import { pageVerdicts } from '../plan/accepted.js';
import type { Candidate } from '../state/text-index.js';
import { toTitle } from '../titles.js';
import { matchesOf } from './finder-candidates.js';
import { type QueryOptions, queryOf } from './finder-query.js';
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

const USUAL_COUNT = 10;

export const hasAllWords = ({ grade }: Pick<Found, 'grade'>): boolean => grade !== 'some';

function foundAt({ title, anchor, heading, parents }: Candidate, firstWords: string, grade: Grade): Found {
  const rule = anchor === null ? 'spelling' : 'heading';
  return { target: title, anchor, heading, parents, firstWords, grade, rule, score: 0 };
}

/** The best places first. Nothing is offered against the settings, a page's own wish, or a person's decision. */
export function find(workspace: Workspace, words: string, options: FindOptions = {}): Found[] {
  const { state, policy, reader } = workspace;
  const { count = USUAL_COUNT, least = 'some', weights = fittedWeights() } = options;
  const query = queryOf(workspace, words, options);
  const name = toTitle(query.text, reader.site);
  const isNamed = ({ title, anchor }: Candidate) => anchor === null && title === name;
  const ranked = measure(workspace, query, matchesOf(workspace, query, least !== 'some'))
    .filter(({ grade }) => GRADES.indexOf(grade) <= GRADES.indexOf(least))
    .map((one) => ({ ...one, score: scoreOf(one, weights) }))
    .sort((a, b) => Number(isNamed(b.match)) - Number(isNamed(a.match)) || b.score - a.score);

  const about = remembered(Infinity, (title) => {
    const page = state.pages.byTitle([title])[0] as IndexedPage;
    const verdictAt = pageVerdicts(page, state.decisions.onPages([title]));
    return { page, verdictAt, firstWords: state.text.firstWords(page.id) };
  });
  const isTurnedDown = turnedDown(workspace, name);
  const found: Found[] = [];
  for (const { match, grade, score } of ranked) {
    if (found.length >= count) break;
    const { page, verdictAt, firstWords } = about(match.title);
    const place = foundAt(match, firstWords(match.id), grade);
    const claim = page.digest.claims.find(
      ({ key, anchor, via }) => key === query.key && (via ? via.section : anchor) === match.anchor,
    );
    const isWelcome =
      !policy.skipReason(page, isChosen(claim?.rule)) &&
      !page.digest.declined.includes(name) &&
      !isTurnedDown(match.title, match.anchor) &&
      verdictAt(match.anchor) !== 'refuse';
    // A page that links to the name has its words for that reason, and does not cover it.
    const onlyLinks = grade === 'all' && linksTo(page.digest, name);
    if (isWelcome && !onlyLinks) found.push({ ...place, rule: claim?.rule ?? place.rule, score });
  }
  return found;
}

/** The top of an article and its sections, in order, for a person who points at one. */
export function sectionsOn({ state }: Workspace, title: string): Found[] {
  const [page] = state.pages.byTitle([title]);
  const [first, last] = state.text.span(title);
  if (!page || first === 0) return [];
  const firstWords = state.text.firstWords(page.id);
  return state.text
    .candidates(Array.from({ length: last - first + 1 }, (_, at) => first + at))
    .map((entry) => foundAt(entry, firstWords(entry.id), 'some'));
}
