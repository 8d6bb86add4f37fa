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
/** At the same score, names of this many words were good this much less often. Most are harmless. */
const LONG_NAME = { words: 5, chance: 0.4 };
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

/** A harmless name scores 0.4 too, so the chance of a good one falls faster than the score. */
const chanceOf = ({ candidates, name }: Suggestion) =>
  (candidates[0].score ?? 0) ** 2 * (name.split(' ').length < LONG_NAME.words ? 1 : LONG_NAME.chance);

const sumOf = (suggestions: Suggestion[], worthOf: (one: Suggestion) => number) =>
  suggestions.reduce((sum, one) => sum + worthOf(one), 0);

/** The sheets that promise most good names come first. A name counts for more with each red link that it mends. */
export function agendaOf(bestFirst: Suggestion[], linkers: Linkers): Sheet[] {
  const linksTo = (one: Suggestion) => (isAsked(one) ? linkersOf(namesOf(one), linkers).length : 0);
  const wanted = new Map(bestFirst.filter(linksTo).map((one) => [one, linksTo(one)]));
  const worthOf = (one: Suggestion) => chanceOf(one) * (1 + Math.log2(1 + (wanted.get(one) ?? 0)));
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
  // Where many pages promise less than one good name each, their best names share sheets.
  const fromPoorPages = askedBeside(pages.filter(({ suggestions }) => sumOf(suggestions, chanceOf) >= 1));
  const mixed = fromPoorPages.length > 2 * ROWS.mixed ? fromPoorPages : askedBeside(pages);
  // A page's sheet repeats the names that are on a shared one, since a decision about the page is about them too.
  const elsewhere = new Set([...wanted.keys(), ...mixed]);
  const ownOf = ({ kind, suggestions }: Sheet) =>
    suggestions.filter((one) => kind !== 'page' || !elsewhere.has(one));
  const shared = (kind: keyof typeof ROWS, all: Suggestion[]) =>
    Array.from(chunks(all, ROWS[kind]), (suggestions): Sheet => ({ kind, suggestions }));
  return [
    ...shared(
      'links',
      [...wanted.keys()].sort((a, b) => worthOf(b) - worthOf(a)),
    ),
    ...pages.filter((sheet) => ownOf(sheet).length > 0 || sheet.suggestions.length >= ROWS.mixed / 2),
    ...shared('mixed', mixed),
  ]
    .map((sheet) => ({ sheet, promise: sumOf(ownOf(sheet), worthOf) }))
    .sort((a, b) => b.promise - a.promise)
    .map(({ sheet }) => sheet);
}
