// Gathers the entries that may answer a query, and notes where each has the query's words.
import { distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { RANK } from '../names/rank.js';
import type { Candidate, Search } from '../state/text-index.js';
import { MOST_IDS, type Query } from './finder-query.js';

/** `inNames` and `anywhere` have a bit for each word of the query. */
export interface Hit {
  inNames: number;
  anywhere: number;
  /** One of its names has the query's key, or a redirect with that key leads to it. */
  isExact: boolean;
  /** The query is its initials, or its name is the query's. */
  hasInitials: boolean;
}

export type Match = Candidate & Hit;

const MOST_CANDIDATES = 100;
const MOST_LEADS = 4;

/** Where redirects and piped links that have this key lead. */
function leadsOf({ state, reader }: Workspace, key: string): [title: string, anchor: string | null][] {
  const claimants = state.pages.claimants([key]).get(key) ?? [];
  const people = claimants.filter(({ rank }) => rank === RANK.redirect).map(({ id }) => id);
  return [
    ...state.redirects
      .byKey([key])
      .filter(({ retired, title }) => !retired && reader.namer.key(title) === key)
      .map(({ place }) => ({ title: place.title, fragment: place.anchor })),
    ...(people.length > 0 ? state.pages.byId(people) : []).flatMap(({ digest }) => digest.redirect ?? []),
    ...state.evidence
      .labelUses([key], [])
      .filter(({ anchor }) => anchor !== null)
      .map(({ target, anchor }) => ({ title: target, fragment: anchor })),
  ]
    .slice(0, MOST_LEADS)
    .map(({ title, fragment }) => [title, fragment?.replaceAll(' ', '_') ?? null]);
}

/** The share of the query, by rarity, that these bits stand for. */
export function shareOf({ words }: Query, bits: number): number {
  let [found, all] = [0, 0];
  for (let at = 0; at < words.length; at++) {
    const rarity = words[at]?.rarity ?? 0;
    all += rarity;
    if (bits & (1 << at)) found += rarity;
  }
  return all > 0 ? found / all : 0;
}

export const everyWord = ({ words }: Query): number => (1 << words.length) - 1;

export function matchesOf(
  workspace: Workspace,
  query: Query,
  from: IndexedPage | undefined,
  needsAllWords: boolean,
): Match[] {
  const { terms } = workspace.reader;
  const index = workspace.state.text;
  const { words, key, text } = query;
  const hits = new Map<number, Hit>();
  const hitAt = (id: number) => {
    const hit = hits.get(id) ?? { inNames: 0, anywhere: 0, isExact: false, hasInitials: false };
    hits.set(id, hit);
    return hit;
  };
  const all = everyWord(query);
  const ownPage = from && index.span(from.id);
  /** On a large wiki the first ids may all be other pages', so the link's own page is asked by itself. */
  const search = (options: Omit<Search, 'most'>, ids = index.search({ ...options, most: MOST_IDS })) =>
    ownPage && ids.length === MOST_IDS
      ? [...ids, ...index.search({ ...options, within: ownPage, most: MOST_IDS })]
      : ids;
  const note = (bits: number, ids?: number[]) => {
    const allOf = words.filter((_, at) => bits & (1 << at)).map(({ ways }) => ways);
    const anywhere = search({ allOf }, ids);
    for (const id of anywhere) hitAt(id).anywhere |= bits;
    for (const id of anywhere.length > 0 ? search({ allOf, inNames: true }) : []) {
      hitAt(id).inNames |= bits;
      hitAt(id).anywhere |= bits;
    }
  };

  if (key !== '') {
    for (const id of search({ allOf: [[[terms.ofKey(key)]]] })) hitAt(id).isExact = true;
    for (const lead of leadsOf(workspace, key)) {
      const id = index.idAt(...lead);
      if (id !== undefined) hitAt(id).isExact = true;
    }
  }
  const capitals = /^(\p{Lu}\p{Ll}?\p{Lu}[\p{L}]{0,3}?)s?$/u.exec(text.replace(/[.\s]/g, ''))?.[1];
  const initials = capitals
    ? [`~${capitals.toLowerCase()}`]
    : terms.initialsOf(text).flatMap((letters) => (letters.length > 2 ? terms.ofKey(letters) : []));
  if (initials.length > 0)
    for (const id of search({ allOf: [distinct(initials).map((term) => [term])] }))
      hitAt(id).hasInitials = true;
  if (words.length > 1 && words.every(({ ids }) => ids.length > 0)) note(all);
  const isWhole = ({ isExact, hasInitials, anywhere }: Hit) => isExact || hasInitials || anywhere === all;
  if (!needsAllWords || words.length === 1 || hits.size > 0)
    for (const [at, { ids }] of words.entries()) note(1 << at, ids);

  const isOwn = (id: number) => ownPage !== undefined && id >= ownPage[0] && id <= ownPage[1];
  const best = [...hits]
    .filter(([, hit]) => !needsAllWords || isWhole(hit))
    .map(([id, hit]) => ({
      id,
      promise:
        3 * Number(hit.isExact) +
        Number(hit.hasInitials) +
        Number(isOwn(id)) / 2 +
        shareOf(query, hit.anywhere) +
        shareOf(query, hit.inNames),
    }))
    .sort((a, b) => b.promise - a.promise)
    .slice(0, MOST_CANDIDATES);
  return index.candidates(best.map(({ id }) => id)).map((one) => Object.assign(one, hitAt(one.id)));
}
