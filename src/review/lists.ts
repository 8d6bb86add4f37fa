// What a review shows, gathered from a dry run.

import { groupBy } from '../collections.js';
import type { Workspace } from '../context.js';
import { obstaclesToAccepting } from '../decisions/obstacles.js';
import type { Action, PagePlan } from '../plan/types.js';
import { bestFirst } from '../report/outcomes.js';
import { agendaOf, type Linkers, linkersOf, namesOf, TICKED, wantedAmong } from '../suggest/agenda.js';
import {
  awaitsDecision,
  isSuggested,
  isTied,
  type Suggestion,
  suggestionsAmong,
  waitingAmong,
} from '../suggest/suggestions.js';
import { LIKELY } from '../weigh/index.js';
import type { Item, NameView, Option, Sheet } from './page/protocol.js';
import { namesWithPages } from './page-names.js';

export type Lists = { agenda: Sheet[] } & Record<NameView, Item[]>;

/** Obstacles that only the plan may know of, since it has asked the wiki. */
const BARRED = new Set([
  'exists',
  'deleted',
  'protected',
  'invalid',
  'interwiki',
  'namespace',
  'other-title',
]);
/** An accepted name could not point to a page that has one of these. */
const SILENT = new Set(['self', 'duplicate', 'nobots', 'excluded', 'generated', 'restricted']);

const LEAST_WITH_PREFIX = 5;
/** Far more than one sitting gets through. The rest move up in later reviews. */
const MOST_SHEETS = 2000;
const MOST_ROWS = 1000;
/** A red link that more pages have cannot be set aside. */
const MOST_LINKERS = 10;

const optionOf = ({ target, fragment, rule, score, why = [], against = [] }: Action): Option => ({
  target,
  fragment,
  rule: rule ?? '',
  score,
  // The `why` of an unlikely name is what speaks against it.
  pros: (score ?? 1) < LIKELY ? [] : why,
  cons: against,
});

const isRedirect = ({ rule }: Action) => rule !== null && rule !== 'create-page';
const stands = ({ action, reason }: Action) =>
  reason === 'up-to-date' || (action === 'update' && reason !== 'gone');
/** What was not weighed rests on a declaration or a link, and is least in doubt. */
const worstFirst = (a: Item, b: Item) => (a.places[0]?.score ?? 1) - (b.places[0]?.score ?? 1);
const plannedFirst = (a: Action, b: Action) =>
  Number(b.action === 'create') - Number(a.action === 'create') || bestFirst(a, b);

const prefixOf = (title: string) => /^[^:]+(?=:\S)/.exec(title)?.[0].toLowerCase();

/** A dump lists no interwiki prefixes and no aliases of namespaces, so links with those look red. */
function unlistedPrefixes(redLinks: Iterable<string>): Set<string | undefined> {
  const groups = [...groupBy(redLinks, prefixOf)];
  return new Set(
    groups.flatMap(([prefix, { length }]) => (prefix && length >= LEAST_WITH_PREFIX ? prefix : [])),
  );
}

export function withLinkers(names: string[], linkers: Linkers): Pick<Item, 'wantedBy' | 'linkers'> {
  const pages = linkersOf(names, linkers);
  return pages.length > 0 ? { wantedBy: pages.length, linkers: pages.slice(0, MOST_LINKERS) } : {};
}

export class Gatherer {
  private readonly actions: Action[] = [];
  private redLinks?: Set<string>;

  constructor(private readonly workspace: Workspace) {}

  /** Only once the index is complete. */
  private get red(): Set<string> {
    this.redLinks ??= new Set(this.workspace.state.links.titles());
    return this.redLinks;
  }

  readonly add = ({ actions }: PagePlan): void => {
    for (const action of actions.filter(isRedirect)) {
      if (
        awaitsDecision(action) ||
        action.action === 'create' ||
        stands(action) ||
        this.red.has(action.title)
      )
        this.actions.push(action);
    }
  };

  /** `workspace` has a throwaway copy of the state. */
  async lists(workspace: Workspace, linkersFor: (titles: string[]) => Promise<Linkers>): Promise<Lists> {
    const { state, reader, settings } = workspace;
    const { key } = reader.namer;
    const decided = new Set(
      state.decisions
        .all()
        .flatMap((one) => (one.scope === 'name' && (one.verdict === 'refuse' || one.target) ? one.name : [])),
    );
    const open = this.actions.filter(({ title }) => !decided.has(title));
    const isDump = reader.site.extensions === undefined;
    const foreign = unlistedPrefixes(isDump ? this.red : []);
    const red = [...this.red].filter((title) => !decided.has(title) && !foreign.has(prefixOf(title)));
    const redByKey = groupBy(red, key);
    const waiting = waitingAmong(open, workspace);
    const linkers = await linkersFor(wantedAmong(waiting, new Set(red)));

    const sheets = agendaOf(waiting, linkers).slice(0, MOST_SHEETS);
    const byPage = await namesWithPages(
      workspace,
      sheets.flatMap(({ page }) => page ?? []),
    );
    const withPages = new Set([...byPage.values()].flat().map(({ target, title }) => `${target}#${title}`));

    const ties = groupBy(
      waiting.flatMap((tie) =>
        tie.withLastPage ? tie.candidates.map(({ target }) => ({ target, tie })) : [],
      ),
      ({ target }) => target,
    );

    const itemOf = (one: Suggestion): Item => {
      const { name, spellings, candidates, actions } = one;
      const linked = [...new Set(namesOf(one).map((title) => key(title)))].flatMap(
        (id) => redByKey.get(id) ?? [],
      );
      return {
        name,
        spellings,
        places: candidates.map(optionOf),
        count: actions.filter(isSuggested).length || (actions.some(awaitsDecision) ? 1 : actions.length),
        linked: linked.length > 0 ? linked : undefined,
        ...withLinkers(namesOf(one), linkers),
        ticked: (candidates[0].score ?? 0) >= TICKED,
        withPage: one.withLastPage || withPages.has(`${candidates[0].target}#${name}`),
        exists: actions.some(stands) || undefined,
      };
    };
    const sheetOf = ({ suggestions, kind, page }: (typeof sheets)[number]): Sheet => {
      const items = suggestions.slice(0, MOST_ROWS).map(itemOf);
      if (page === undefined) return { kind, items };
      const shown = new Set(suggestions.flatMap(namesOf));
      const others = byPage.get(page)?.filter(({ title }) => !shown.has(title) && !decided.has(title)) ?? [];
      const tied = ties.get(page)?.map(({ tie }) => tie) ?? [];
      const existing = state.redirects.at([page], []).length;
      return {
        kind,
        page,
        items,
        more: suggestions.length - items.length,
        also: [...suggestionsAmong(others, key), ...tied].map(itemOf),
        overCap: existing + shown.size + others.length + tied.length > settings.maxPerPage,
      };
    };
    const waitingAs = (holds: (action: Action) => boolean) =>
      waiting.filter(({ actions }) => actions.some(holds)).map(itemOf);
    const settled = (holds: (action: Action) => boolean) =>
      suggestionsAmong(open.filter(holds), key).map(itemOf).sort(worstFirst);
    return {
      agenda: sheets.map(sheetOf),
      suggested: waitingAs(isSuggested),
      tied: waitingAs(isTied),
      planned: settled(({ action }) => action === 'create'),
      existing: settled(stands),
      wanted: this.redLinksAmong(red, open),
    };
  }

  /** They are not yet counted or sorted, as that takes many requests. */
  private redLinksAmong(red: string[], actions: Action[]): Item[] {
    const { reader } = this.workspace;
    const byTitle = groupBy(actions, ({ title }) => title);
    const obstacles = obstaclesToAccepting(this.workspace, red);
    const isFree = (title: string) =>
      !obstacles.has(title) && !byTitle.get(title)?.some(({ reason = '' }) => BARRED.has(reason));
    return Array.from(groupBy(red.filter(isFree), reader.namer.key).values(), (linked): Item => {
      const [name = '', ...spellings] = linked;
      const likely = linked
        .flatMap((title) => byTitle.get(title) ?? [])
        .filter(({ reason = '' }) => !SILENT.has(reason))
        .sort(plannedFirst);
      const places = Array.from(groupBy(likely, ({ target }) => target).values(), ([best]) =>
        optionOf(best as Action),
      );
      return { name, spellings, linked, places };
    });
  }
}
