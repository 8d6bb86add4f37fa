// Gathers the entries that may answer a query, and notes where each has the query's words.
import type { Workspace } from '../context.js';
import { RANK } from '../names/rank.js';
import type { AnyOf, Candidate } from '../state/text-index.js';
import type { Query } from './finder-query.js';

/** The numbers have a bit for each word of the query. */
interface Hit {
  inNames: number;
  anywhere: number;
  /** A name has a word that starts much as the query's does. */
  akin: number;
  /** One of its names has the query's key, or a redirect with that key leads to it. */
  isExact: boolean;
  /** The query is its initials, or its name is the query's. */
  hasInitials: boolean;
}

export type Match = Candidate & Hit;

/** Ranking three times as many found no more sections. */
const MOST_RANKED = 100;
const MOST_LEADS = 4;
const MOST_KIN = 8;
const CAPITALS = /^(\p{Lu}\p{Ll}?\p{Lu}\p{L}{0,3}?)s?$/u;

/** The entries that redirects and piped links with this key lead to. */
function leadsOf({ state, reader }: Workspace, key: string): number[] {
  const claimants = state.pages.claimants([key]).get(key) ?? [];
  const people = claimants.filter(({ rank }) => rank === RANK.redirect).map(({ id }) => id);
  return [
    ...state.redirects
      .byKey([key])
      .filter(({ retired, title }) => !retired && reader.namer.key(title) === key)
      .map(({ place }) => ({ title: place.title, fragment: place.anchor })),
    ...(people.length > 0 ? state.pages.byId(people) : []).flatMap(({ digest }) => digest.redirect ?? []),
    ...state.text.labelled(key, MOST_LEADS),
  ]
    .slice(0, MOST_LEADS)
    .flatMap(({ title, fragment }) => state.text.idAt(title, fragment?.replaceAll(' ', '_') ?? null) ?? []);
}

function initialsIn({ reader: { terms } }: Workspace, text: string): AnyOf {
  const capitals = CAPITALS.exec(text.replace(/[.\s]/g, ''))?.[1];
  if (capitals) return [[terms.ofInitials(capitals.toLowerCase())]];
  return terms.initialsOf(text).flatMap((letters) => (letters.length > 2 ? [[terms.ofKey(letters)]] : []));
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

export function matchesOf(workspace: Workspace, query: Query, needsAllWords: boolean): Match[] {
  const index = workspace.state.text;
  const { words, key, text, ownPage, within, depth } = query;
  const all = everyWord(query);
  const hits = new Map<number, Hit>();
  const hitAt = (id: number) => {
    const hit = hits.get(id) ?? { inNames: 0, anywhere: 0, akin: 0, isExact: false, hasInitials: false };
    hits.set(id, hit);
    return hit;
  };
  const isOwn = (id: number) => ownPage !== undefined && id >= ownPage[0] && id <= ownPage[1];
  /** On a large wiki the first ids may all be other pages', so the link's own page is asked by itself. */
  const search = (inNames: AnyOf[], anywhere: AnyOf[] = [], span = within) => {
    const ids = index.search({ inNames, anywhere, within: span, most: depth });
    if (!ownPage || ids.length < depth) return ids;
    return [...ids, ...index.search({ inNames, anywhere, within: ownPage, most: depth })];
  };
  const note = (where: 'inNames' | 'anywhere' | 'akin', bits: number, ids: number[]) => {
    // The text of the link's own page has its words for no better reason than the link.
    for (const id of ids) if (where !== 'anywhere' || !isOwn(id)) hitAt(id)[where] |= bits;
    return ids.length;
  };

  if (key !== '')
    for (const id of [...search([], [[[workspace.reader.terms.ofKey(key)]]]), ...leadsOf(workspace, key)])
      if (id >= within[0] && id <= within[1]) hitAt(id).isExact = true;
  const initials = initialsIn(workspace, text);
  for (const id of initials.length > 0 ? search([], [initials]) : []) hitAt(id).hasInitials = true;

  const present = words.filter(({ ids }) => ids.length > 0);
  const allWays = words.map(({ ways }) => ways);
  const whole = words.length > 1 && present.length === words.length ? search([], allWays) : [];
  for (const id of whole) hitAt(id).anywhere |= isOwn(id) ? 0 : all;
  const [first, last] = [whole[0], whole.length < depth ? whole.at(-1) : within[1]];
  if (first && last) note('inNames', all, search(allWays, [], [first, last]));

  for (const [at, { ways, start, ids }] of needsAllWords && words.length > 1 ? [] : words.entries()) {
    const bit = 1 << at;
    note('anywhere', bit, ids);
    const named = ids.length > 0 ? note('inNames', bit, search([ways])) : 0;
    const kin = start && !needsAllWords ? index.starting(start, MOST_KIN).map((term) => [term]) : [];
    if (kin.length > 0) note('akin', bit, search([kin]));
    // Of a common word only the first entries were seen, so it is looked for again beside the rarest other word.
    const [rarest] = present.filter((other) => other.ways !== ways).sort((a, b) => b.rarity - a.rarity);
    if (!rarest) continue;
    const both = bit | (1 << words.indexOf(rarest));
    if (ids.length >= depth && words.length > 2) note('anywhere', both, search([], [ways, rarest.ways]));
    if (named >= depth) note('inNames', bit, search([ways], [rarest.ways]));
  }

  const best = [...hits]
    .map(([id, { isExact, hasInitials, anywhere, inNames, akin }]) => ({
      id,
      promise:
        3 * Number(isExact) +
        Number(hasInitials) +
        Number(isOwn(id)) / 2 +
        2 * shareOf(query, anywhere | inNames | akin) +
        shareOf(query, inNames),
    }))
    .sort((a, b) => b.promise - a.promise)
    .slice(0, Math.min(depth, MOST_RANKED));
  if (best.length === 0) return [];
  return index.candidates(best.map(({ id }) => id)).map((one) => Object.assign(one, hitAt(one.id)));
}
