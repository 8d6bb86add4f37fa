// What one round of planning asks in order to tell whether an acceptance was taken back, and what then holds.
import { append } from '../collections.js';
import type { Workspace } from '../context.js';
import type { IndexedPage, Link } from '../model/index.js';
import { choose } from '../plan/choose.js';
import type { Offer } from '../plan/offers.js';
import type { Acceptances } from '../upkeep/locate.js';
import { DecisionView } from './decision-view.js';
import { IndexView } from './index-view.js';
import type { Remote } from './remote.js';

export function acceptancesFor(workspace: Workspace, remote: Remote, partial: boolean): Acceptances {
  const { state, policy, reader } = workspace;
  const { key } = reader.namer;
  const decisions = new DecisionView(state, key);
  const earned = new Map<number, Map<string, Offer>>();

  /** Which of Waymark's redirects the page's plan would create if they did not exist. */
  async function judge(page: IndexedPage): Promise<Map<string, Offer>> {
    // An IndexView holds the facts of one batch, so this page needs its own.
    const view = new IndexView(workspace, remote, partial, [page]);
    const offers = await view.offers(page);
    const facts = view.factsFor([offers]);
    const own = new Set(state.redirects.byKey(offers.keys()).map(({ title }) => title));
    // The index keeps only red links, so only the wiki knows of those to a redirect.
    const links = new Map<string, Link[]>();
    for (const title of own) append(links, key(title), { title, certain: false, page: 0, writers: [] });
    const existing = { has: (title: string) => facts.existing.has(title) && !own.has(title) };
    const chosen = choose(offers, { ...facts, links, existing }, policy, {}).filter(
      ({ title, skip }) => own.has(title) && !skip,
    );
    const linked = await remote.linked(
      chosen.flatMap(({ title, unlessLinked }) => (unlessLinked ? title : [])),
      'wanted',
    );
    const created = chosen.filter(({ title, unlessLinked }) => !unlessLinked || linked.has(title));
    return new Map(created.flatMap(({ title, offer }) => (offer ? [[title, offer]] : [])));
  }

  return {
    coverName: ({ title, rule }) =>
      decisions
        .byKey(key(title))
        .some(({ name, verdict }) => verdict === 'accept' && (name === title || rule === 'spelling')),
    onPage: (page, anchor) => decisions.pageVerdict(page, anchor),
    async earnedBy(page) {
      const names = earned.get(page.id) ?? (await judge(page));
      earned.set(page.id, names);
      return names;
    },
  };
}
