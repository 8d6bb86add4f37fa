// Fills a preview's temporary index with what the stored index knows around one page.
import { distinct } from '../collections.js';
import type { Context } from '../context.js';
import type { BorrowedDecisions } from '../decisions/sync.js';
import { keysOfForms } from '../indexer/inflected-links.js';
import type { IndexedPage } from '../model/index.js';
import { possibleSourceOfCopy, sourceOfCopy } from '../names/copies.js';
import { parentOf } from '../names/rules/subpage.js';
import { YOUNG_ARTICLES } from '../plan/generous.js';
import type { State } from '../state/state.js';
import type { Wiki } from '../wiki/wiki.js';

/** Copies what the stored index knows around `page` and the temporary one does not. */
export function borrow(
  stored: State,
  { state, policy, reader, wiki }: Context,
  page: IndexedPage,
  decisions: BorrowedDecisions,
): void {
  const { claims, requests } = page.digest;
  const residents = stored.redirects.at([page.title], [page.id]);
  const labels = stored.evidence.labelUses(
    claims.map(({ key }) => key),
    [page.title],
  );
  const named = [
    ...claims,
    ...decisions.about([], [page.title]),
    // The page may have lost these to another.
    ...residents
      .flatMap(({ title, place }) => [title, place.anchor ?? title])
      .map((name) => ({ name, key: reader.namer.key(name) })),
    ...labels.filter(({ target }) => target === page.title).map(({ label, key }) => ({ name: label, key })),
    ...stored.evidence.nearTitles([page.title]).map(({ title, key }) => ({ name: title, key })),
  ];
  const names = [{ name: page.title, key: page.digest.key }, ...named];
  const forms = (['claims', 'links'] as const).flatMap((table) =>
    keysOfForms({ state: stored, reader }, table, names),
  );
  const keys = distinct([...names.map(({ key }) => key), ...forms]);
  const own = [...residents, ...stored.redirects.byKey(keys)];
  const decided = decisions.about(keys, []);
  const links = [...stored.links.byKey(keys, wiki.now()).values()].flat();
  const claimants = [...stored.pages.claimants(keys).values()].flat();
  const rivals = distinct(claimants.map(({ title }) => title));
  const titles = distinct([
    ...named.map(({ name }) => name),
    ...[...requests, ...links].map(({ title }) => title),
    ...[...labels, ...decided].flatMap(({ target }) => target ?? []),
    ...own.flatMap(({ title, place, trail = [] }) => [title, place.title, ...trail]),
    ...[page.title, ...rivals].flatMap((title) => possibleSourceOfCopy(title) ?? []),
    parentOf(sourceOfCopy(page.title) ?? page.title),
  ]);
  const ids = [
    ...claimants.map(({ id }) => id),
    ...links.map((link) => link.page),
    ...own.flatMap(({ origin, place }) => [origin ?? 0, place.page ?? 0]),
  ];
  const pages = new Map(
    [...stored.pages.byId(ids), ...stored.pages.byTitle(titles)].map((one) => [one.id, one]),
  );
  const targets = [...pages.values()].flatMap(({ digest }) => digest.redirect?.title ?? []);
  for (const one of stored.pages.byTitle(targets)) pages.set(one.id, one);
  const others = [...pages.values()].filter(({ id, title }) => id !== page.id && title !== page.title);
  state.pages.replace([], others, (one) => policy.entries(one));
  state.redirects.put(
    own.filter(({ title }) => title !== page.title),
    reader.namer.key,
  );
  state.links.witness(links.map((link) => ({ ...link, revision: 0, trustedUntil: 0 })));
  state.links.written(
    links.flatMap(({ title, writers }) => writers.map((one) => ({ ...one, title }))),
    wiki.now(),
  );
  state.evidence.borrow(
    stored.evidence,
    page,
    keys,
    [...rivals, ...links.map(({ title }) => title)],
    named.flatMap(({ name }) => reader.stems.of(name)),
  );
  state.barred.addRemovals([...stored.barred.removals(titles).values()]);
  for (const refusal of stored.barred.refusals(titles).values()) state.barred.refuse(refusal);
}

/** Without an index: how many articles the wiki has, counted far enough to tell whether it is young. */
export async function articlesOn(wiki: Wiki): Promise<number> {
  const listing = wiki.list<{ title: string }>('allpages', {
    apfilterredir: 'nonredirects',
    aplimit: 5 * YOUNG_ARTICLES,
  });
  const first = await listing.next();
  return first.done ? 0 : first.value.filter(({ title }) => !sourceOfCopy(title)).length;
}
