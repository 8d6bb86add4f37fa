// The order in which a person is asked about names, in a review and on the wiki alike.
import { chunks, distinct, groupBy } from '../collections.js';
import { isFromHeading, isSuggested, isTied, type Suggestion } from './suggestions.js';

/** For each title, the pages that link to it. */
export type Linkers = Map<string, string[]>;

/** What is decided on one screen. */
export interface Sheet {
  /** Names that red links wait for, the names of one `page`, or those of pages that have too few for a sheet. */
  kind: 'links' | 'page' | 'mixed';
  page?: string;
  suggestions: Suggestion[];
}

/** As many as fit on a laptop's screen. A red link takes a line more, for its sentence. */
const ROWS = { links: 7, mixed: 10 };
/** A single heading says nothing about its page. */
const LEAST_HEADINGS = 2;
/** From this score a name is more likely good than not, and its box is ticked. */
export const TICKED = 0.5;

export const namesOf = ({ name, spellings }: Suggestion): string[] => [name, ...spellings];

export const linkersOf = (names: string[], linkers: Linkers): string[] =>
  distinct(names.flatMap((name) => linkers.get(name) ?? []));

const isAsked = ({ actions }: Suggestion) => actions.some((action) => isSuggested(action) || isTied(action));

/** The titles whose linkers the order goes by, among those that something links to in vain. */
export const wantedAmong = (suggestions: Suggestion[], red: Set<string>): string[] =>
  suggestions
    .filter(isAsked)
    .flatMap(namesOf)
    .filter((name) => red.has(name));

/** Red links come first, the most linked at the top. Then come the sheets from which most good names can be expected. */
export function agendaOf(bestFirst: Suggestion[], linkers: Linkers): Sheet[] {
  const linksTo = (one: Suggestion) => (isAsked(one) ? linkersOf(namesOf(one), linkers).length : 0);
  const wanted = new Set(bestFirst.filter(linksTo).sort((a, b) => linksTo(b) - linksTo(a)));
  const byPage = groupBy(
    bestFirst.filter(({ candidates }) => !isTied(candidates[0])),
    ({ candidates }) => candidates[0].target,
  );
  // A page's sheet repeats its wanted names, since a decision about the page is one about them too.
  const pages = [...byPage]
    .map(([page, suggestions]): Sheet => ({ kind: 'page', page, suggestions }))
    .filter(
      ({ suggestions }) =>
        suggestions.filter(({ actions }) => actions.some(isFromHeading)).length >= LEAST_HEADINGS &&
        !suggestions.every((one) => wanted.has(one)),
    );
  const placed = new Set([...wanted, ...pages.flatMap(({ suggestions }) => suggestions)]);
  const rest = bestFirst.filter((one) => !placed.has(one) && isAsked(one));
  const shared = (kind: keyof typeof ROWS, all: Suggestion[]) =>
    Array.from(chunks(all, ROWS[kind]), (suggestions): Sheet => ({ kind, suggestions }));
  const promiseOf = ({ suggestions }: Sheet) =>
    suggestions.reduce((sum, one) => sum + (wanted.has(one) ? 0 : (one.candidates[0].score ?? 0)), 0);
  return [
    ...shared('links', [...wanted]),
    ...[...pages, ...shared('mixed', rest)].sort((a, b) => promiseOf(b) - promiseOf(a)),
  ];
}
