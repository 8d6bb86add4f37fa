// The order in which a person is asked about names, in a review and on the wiki alike.
import { chunks, distinct, groupBy } from '../collections.js';
import { isAsked, isTied, type Suggestion } from './suggestions.js';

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
  const pages = [...byPage]
    .map(([page, suggestions]): Sheet => ({ kind: 'page', page, suggestions }))
    .filter(({ suggestions }) => suggestions.filter(({ withPage }) => withPage).length >= LEAST_HEADINGS);
  const askedBeside = (sheets: Sheet[]) => {
    const placed = new Set(sheets.flatMap(({ suggestions }) => suggestions));
    return bestFirst.filter((one) => isAsked(one) && !wanted.has(one) && !placed.has(one));
  };
  // Where there are many short pages, a screen for each would be mostly empty.
  const fromShort = askedBeside(pages.filter(({ suggestions }) => suggestions.length >= ROWS.mixed / 2));
  const mixed = fromShort.length > 2 * ROWS.mixed ? fromShort : askedBeside(pages);
  // A page's sheet repeats the names that are on a shared one, since a decision about the page is about them too.
  const elsewhere = new Set([...wanted, ...mixed]);
  const ownOf = ({ kind, suggestions }: Sheet) =>
    suggestions.filter((one) => kind !== 'page' || !elsewhere.has(one));
  const promiseOf = (sheet: Sheet) =>
    ownOf(sheet).reduce((sum, one) => sum + (one.candidates[0].score ?? 0), 0);
  const shared = (kind: keyof typeof ROWS, all: Suggestion[]) =>
    Array.from(chunks(all, ROWS[kind]), (suggestions): Sheet => ({ kind, suggestions }));
  const rest = [...pages.filter((sheet) => ownOf(sheet).length > 0), ...shared('mixed', mixed)];
  const promises = new Map(rest.map((sheet) => [sheet, promiseOf(sheet)]));
  return [
    ...shared('links', [...wanted]),
    ...rest.sort((a, b) => (promises.get(b) ?? 0) - (promises.get(a) ?? 0)),
  ];
}
