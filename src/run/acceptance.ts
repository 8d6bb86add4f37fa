// Gives each acceptance a target that is known to land, or says why the name cannot have a redirect.
import { chunks, distinct, groupBy } from '../collections.js';
import type { Context } from '../context.js';
import { obstaclesToAccepting } from '../decisions/obstacles.js';
import { placeText } from '../model/decision.js';
import type { NameDecision } from '../model/index.js';
import { acceptedTarget } from '../plan/accepted.js';
import type { Offer } from '../plan/offers.js';
import { SKIP_REASONS } from '../plan/types.js';
import { IndexView } from '../planner/index-view.js';
import { online } from '../planner/remote.js';
import { articleHint, placeHint, sectionHint } from '../suggest/hints.js';
import { titleFacts } from '../wiki/title-facts.js';

const PAGES_PER_BATCH = 500;
const PLACES_LISTED = 5;
/** Each costs a search, and perhaps a request. */
const MOST_HINTS = 10;

type Offered = Pick<Offer, 'anchor' | 'rank'> & { target: string };

/** Every page is looked at, since the index's table of claims leaves out generic ones. */
async function offersOf(context: Context, names: string[]): Promise<Map<string, Offered[]>> {
  const { state, reader, policy } = context;
  const found = new Map(names.map((name) => [name, [] as Offered[]]));
  const byKey = groupBy(names, reader.namer.key);
  const remote = online(context);
  const labels = state.evidence.labelUses([...byKey.keys()], []);
  const labelled = groupBy(labels, ({ target }) => target);
  for (const batch of names.length > 0 ? state.pages.batches(PAGES_PER_BATCH) : []) {
    const view = new IndexView(context, remote, false, batch);
    const nearTitles = state.evidence.nearTitles(batch.map(({ title }) => title));
    const near = groupBy(nearTitles, ({ target }) => target);
    for (const page of batch.filter((one) => !policy.skipReason(one, true))) {
      // Other pages' links give a page names too.
      const claims = [page.digest.claims, labelled.get(page.title) ?? [], near.get(page.title) ?? []].flat();
      const keys = distinct([page.digest.key, ...claims.map(({ key }) => key)]);
      for (const key of keys) {
        for (const name of byKey.get(key) ?? []) {
          const offer = (await view.offers(page)).for(name, key);
          if (offer) found.get(name)?.push({ target: page.title, anchor: offer.anchor, rank: offer.rank });
        }
      }
    }
  }
  return found;
}

function choosePlace(decision: NameDecision, offered: Offered[], hint: () => string): NameDecision | string {
  const least = offered.reduce((rank, one) => Math.min(rank, one.rank), Infinity);
  const places = offered
    .filter(({ rank }) => rank === least)
    .map(({ target, anchor }) => ({ target, anchor }));
  const [only] = places;
  if (!only) return `No page offers this name.${hint()} Say where it should point, with --to "Page#Section".`;
  if (places.length === 1) return { ...decision, ...only };
  const more = places.length > PLACES_LISTED ? ` and ${places.length - PLACES_LISTED} more` : '';
  const listed = places.slice(0, PLACES_LISTED).map((place) => `"${placeText(place)}"`);
  return `${places.length} pages offer this name: ${listed.join(', ')}${more}. Choose one with --to.`;
}

/** Why each of those names that cannot be created cannot. A filter's refusal may have been lifted, so it is tried again. */
async function obstacles(context: Context, names: string[]): Promise<Map<string, string>> {
  const found = obstaclesToAccepting(context, names, await titleFacts(context.wiki, names));
  return new Map(
    [...found].flatMap(([name, { reason }]) => (reason === 'refused' ? [] : [[name, SKIP_REASONS[reason]]])),
  );
}

/** For each name, its acceptance or what stands in its way. The index must be up to date for the targets. */
export async function resolveAcceptances(
  context: Context,
  acceptances: NameDecision[],
): Promise<Map<string, NameDecision | string>> {
  const { state, reader } = context;
  const results: Map<string, NameDecision | string> = await obstacles(
    context,
    acceptances.map(({ name }) => name),
  );
  const possible = acceptances.filter(({ name }) => !results.has(name));
  const open = possible.filter(({ target }) => target === null).map(({ name }) => name);
  const offers = await offersOf(context, open);
  // A name stays where an earlier acceptance, or Waymark's redirect, has it.
  const standing = new Map<string, Pick<NameDecision, 'target' | 'anchor'>>();
  for (const { name, target, anchor } of state.decisions.about(open.map(reader.namer.key), []))
    if (target !== null) standing.set(name, { target, anchor });
  for (const { title, place, goneSince } of state.redirects.byTitle(open))
    if (goneSince === undefined) standing.set(title, { target: place.title, anchor: place.anchor });

  let hints = 0;
  for (const batch of chunks(possible, PAGES_PER_BATCH)) {
    const placed = batch.map((one) => {
      if (one.target !== null) return one;
      return standing.has(one.name)
        ? { ...one, ...standing.get(one.name) }
        : choosePlace(one, offers.get(one.name) ?? [], () =>
            hints++ < MOST_HINTS ? placeHint(context, one.name) : '',
          );
    });
    const targets = placed.flatMap((one) => (typeof one === 'string' ? [] : (one.target ?? [])));
    const pages = new Map(state.pages.byTitle(distinct(targets)).map((page) => [page.title, page]));
    for (const [index, one] of placed.entries()) {
      const { name } = batch[index] as NameDecision;
      const target = typeof one === 'string' ? '' : (one.target ?? '');
      const page = pages.get(target);
      if (typeof one === 'string') results.set(name, one);
      else if (page)
        results.set(
          name,
          acceptedTarget(one, page, context, (...place) => sectionHint(context, ...place)),
        );
      else
        results.set(
          name,
          `The wiki has no page "${target}".${hints++ < MOST_HINTS ? await articleHint(context, target) : ''}`,
        );
    }
  }
  return results;
}
