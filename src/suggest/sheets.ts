// What Special:WaymarkSuggestions shows: the sheets of a review, in its order.

import type { Context } from '../context.js';
import { turnedDown } from '../decisions/standing.js';
import { messageOf, WaymarkError } from '../errors.js';
import type { Action } from '../plan/types.js';
import { firstWordsOf, type Sentence } from '../read/excerpt.js';
import { LIKELY } from '../weigh/index.js';
import { pagesLinkingTo } from '../wiki/listings.js';
import { readPages } from '../wiki/revisions.js';
import { agendaOf, type Linkers, linkersOf, namesOf, TICKED, wantedAmong } from './agenda.js';
import { detailsOf } from './details.js';
import { SuggestionList } from './suggestion-list.js';
import { isSuggested, type Suggestion, suggestions } from './suggestions.js';

/** A place that a name could point to. The extension leaves out what its reader may not see. */
interface Row extends Action {
  /** Its index in the answer's `sheets`. */
  sheet: number;
  spellings: string[];
  ticked: boolean;
  withPage?: boolean;
  firstWords?: string;
  linkers: string[];
  quote?: { page: string; sentence: Sentence };
}

/** A page of the list ends after so many names, and a sheet is cut there. */
const MOST_NAMES = 50;
const CANDIDATES_PER_NAME = 8;
const MOST_LINKERS = 200;

/** The `why` of an unlikely name is what speaks against it already. */
const reasonsFor = ({ why = [], against = [], score = 0 }: Action): string[] =>
  score >= LIKELY && against.length > 0 ? [...why, `against it: ${against.join('; ')}`] : why;

export class Sheets {
  private readonly list: SuggestionList;
  private linkers: Linkers = new Map();
  private total = 0;

  constructor(private readonly context: Context) {
    const { wiki, state, log } = context;
    const { signal } = wiki;
    this.list = new SuggestionList(
      async () => {
        const all = await suggestions(context, { signal });
        this.linkers = await pagesLinkingTo(wiki, wantedAmong(all, new Set(state.links.titles())));
        this.total = all.flatMap(({ actions }) => actions).filter(isSuggested).length;
        return agendaOf(all, this.linkers);
      },
      (suggestion) => this.isSettled(suggestion),
      (error) => signal?.aborted || log.error(`Cannot list the suggestions: ${messageOf(error)}`),
    );
  }

  /** The rows are undefined while it is too early to tell. */
  async from(cursor: string): Promise<[rows: Row[] | undefined, more?: object]> {
    const isIndexed = this.context.state.get('indexedAt') !== undefined;
    const page = isIndexed ? await this.list.page(cursor, MOST_NAMES) : undefined;
    if (!page) return [undefined];
    const shown = page.sheets.flatMap(({ suggestions }, sheet) =>
      suggestions.slice(0, MOST_NAMES).map((one) => ({
        ...one,
        candidates: one.candidates.slice(0, CANDIDATES_PER_NAME),
        sheet,
        linked: namesOf(one),
      })),
    );
    const { wiki, reader } = this.context;
    const questions = shown.map(({ name, candidates, linked }) => ({
      name,
      destinations: candidates,
      linked,
    }));
    const details = await detailsOf(questions, this.linkers, reader, (titles) =>
      // The names can be decided without their text.
      readPages(wiki, 'titles', titles).catch((error) =>
        error instanceof WaymarkError ? [] : Promise.reject(error),
      ),
    );
    const rows = shown.flatMap(({ candidates, sheet, linked, withPage }, at) =>
      candidates.map((action, place): Row => {
        const excerpt = details[at]?.excerpts[place];
        return {
          ...action,
          why: reasonsFor(action),
          sheet,
          spellings: linked.filter((name) => name !== action.title),
          ticked: (action.score ?? 0) >= TICKED,
          withPage,
          firstWords: excerpt ? firstWordsOf(excerpt) : undefined,
          linkers: linkersOf(linked, this.linkers).slice(0, MOST_LINKERS),
          quote: details[at]?.links.find(({ quote }) => quote)?.quote,
        };
      }),
    );
    const sheets = page.sheets.map(({ suggestions, ...sheet }) => ({
      ...sheet,
      more: Math.max(0, suggestions.length - MOST_NAMES),
    }));
    return [rows, { sheets, total: this.total, next: page.isLast ? undefined : sheets.at(-1)?.after }];
  }

  private isSettled(suggestion: Suggestion): boolean {
    const { state, reader } = this.context;
    const { name, candidates } = suggestion;
    const isTurnedDown = turnedDown(this.context, name);
    const onPage = suggestion.withPage ? state.decisions.onPages([candidates[0].target]) : [];
    return (
      state.pages.existing([name]).size > 0 ||
      onPage.some(({ anchor }) => anchor === null) ||
      candidates.every(({ target, fragment }) => isTurnedDown(target, fragment)) ||
      state.decisions
        .about([reader.namer.key(name)], [])
        .some((one) => one.name === name && (one.verdict === 'refuse' || one.target !== null))
    );
  }
}
