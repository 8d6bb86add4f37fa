// The four lists of names that a review shows, gathered from a dry run.
import { distinct, groupBy } from '../collections.js';
import { awaitsDecision, bestFirst, suggestionsAmong } from '../commands/suggestions.js';
import type { Workspace } from '../context.js';
import type { Action, PagePlan } from '../plan/types.js';
import { titleProblem } from '../titles.js';
import { LIKELY } from '../weigh/index.js';
import type { Item, Option, View } from './page/protocol.js';

/** Accepting a name with one of these reasons could not create it. */
const BARRED = new Set([
  'exists',
  'deleted',
  'protected',
  'invalid',
  'interwiki',
  'namespace',
  'other-title',
  'refused',
]);
/** Nor could it point to a page that has one of these. */
const SILENT = new Set(['self', 'duplicate', 'nobots', 'excluded', 'generated', 'restricted']);

const LEAST_WITH_PREFIX = 5;

const optionOf = ({ target, fragment, rule, score, why = [] }: Action): Option => ({
  target,
  fragment,
  rule: rule ?? '',
  score,
  why,
  against: (score ?? 1) < LIKELY,
});

const isRedirect = ({ rule }: Action) => rule !== null && rule !== 'create-page';
const stands = ({ action, reason }: Action) =>
  reason === 'up-to-date' || (action === 'update' && reason !== 'gone');
/** What was not weighed rests on a declaration or a link, and is least in doubt. */
const worstFirst = (a: Action, b: Action) => (a.score ?? 1) - (b.score ?? 1);

const prefixOf = (title: string) => /^[^:]+(?=:\S)/.exec(title)?.[0].toLowerCase();

/** A dump lists no interwiki prefixes and no aliases of namespaces, so links with those look red. */
function unlistedPrefixes(redLinks: Iterable<string>): Set<string | undefined> {
  const groups = [...groupBy(redLinks, prefixOf)];
  return new Set(
    groups.flatMap(([prefix, { length }]) => (prefix && length >= LEAST_WITH_PREFIX ? prefix : [])),
  );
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

  /** The red links are not yet counted or sorted, as that takes many requests. */
  lists(): Record<View, Item[]> {
    const { state, reader } = this.workspace;
    const { key } = reader.namer;
    const decided = new Set(
      state.decisions
        .all()
        .flatMap(({ name, verdict, target }) => (verdict === 'refuse' || target ? name : [])),
    );
    const isDump = reader.site.extensions === undefined;
    const foreign = unlistedPrefixes(isDump ? this.red : []);
    const isOpen = (title: string) => !decided.has(title) && !foreign.has(prefixOf(title));
    const open = this.actions.filter(({ title }) => isOpen(title));
    const redByKey = groupBy(this.red, key);
    const itemOf = (name: string, actions: Action[]): Item => {
      const spellings = distinct(actions.map(({ title }) => title)).filter((title) => title !== name);
      return {
        name,
        places: actions.map(optionOf),
        spellings: spellings.length > 0 ? spellings : undefined,
        linked: redByKey.get(key(name)),
      };
    };
    const singly = (actions: Action[]) =>
      actions.sort(worstFirst).map((action) => itemOf(action.title, [action]));

    const byTitle = groupBy(open, ({ title }) => title);
    const removals = state.barred.removals([...this.red]);
    const existing = state.pages.existing([...this.red]);
    const wanted = [...this.red].flatMap((title) => {
      const offered = byTitle.get(title) ?? [];
      const isGone = ['deleted', 'moved'].includes(removals.get(title)?.kind ?? '');
      if (!isOpen(title) || existing.has(title) || isGone || titleProblem(title, reader.site)) return [];
      if (offered.some(({ reason = '' }) => BARRED.has(reason))) return [];
      const likely = offered.filter(({ reason = '' }) => !SILENT.has(reason));
      const isPlanned = ({ action }: Action) => Number(action === 'create');
      return itemOf(
        title,
        likely.sort((a, b) => isPlanned(b) - isPlanned(a) || bestFirst(a, b)),
      );
    });
    return {
      suggested: suggestionsAmong(open, key).map(({ name, candidates }) => itemOf(name, candidates)),
      planned: singly(open.filter(({ action }) => action === 'create')),
      existing: singly(open.filter(stands)),
      wanted,
    };
  }
}
