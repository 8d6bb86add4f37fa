// The section names that start as an editor has typed, and have no redirect yet. The index alone answers.
import { distinct, groupBy } from '../collections.js';
import type { Workspace } from '../context.js';
import type { Claimant } from '../model/index.js';
import { RANK } from '../names/rank.js';
import type { Action } from '../plan/types.js';
import { toTitle } from '../titles.js';
import { RECURRING } from '../weigh/subject.js';
import { obstaclesTo, offerOf, welcomeOn } from './link-places.js';

const SHORTEST = 2;
const KEYS_PER_START = 16;
const MOST_PAGES = 60;
/** More than a list shows, as the reader may not be allowed to see them all. */
const MOST_COMPLETIONS = 20;

const bare = (text: string) =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}\s_-]/gu, '');

/**
 * How a key may start if its name starts with `typed`. Keys have their nouns in the singular and one regional
 * spelling, so the key of half a word ("batteri", "colou", "types o") need not start the key of the whole.
 */
function keyStarts(typed: string, keyOf: (name: string) => string): string[] {
  const unstemmed = keyOf(`${typed}q`).slice(0, -1);
  const shorter = [typed.replace(/\s*\S+$/, ''), typed.slice(0, -1), typed.slice(0, -2)].map(keyOf);
  return distinct([keyOf(typed), unstemmed, ...shorter]).filter(Boolean);
}

export function completionsOf(workspace: Workspace, typed: string): Action[] {
  const { state, reader, policy } = workspace;
  const { key } = reader.namer;
  const [letters, typedKey] = [bare(typed), key(typed)];
  if (typed.trim().length < SHORTEST || letters === '' || typedKey === '') return [];
  const claimants = state.pages.claimants(
    distinct(keyStarts(typed, key).flatMap((start) => state.sections.freeKeys(start, KEYS_PER_START))),
  );
  // A heading of many pages would fill the list, so it must be typed in full.
  const isRare = (all: Claimant[]) => all.filter(({ rank }) => rank === RANK.heading).length < RECURRING;
  const wanted = new Map([...claimants].filter(([key, all]) => isRare(all) || key === typedKey));
  const ids = distinct([...wanted.values()].flat().map(({ id }) => id));
  const pages = state.pages.byId(ids.slice(0, MOST_PAGES));
  const isWelcome = welcomeOn(workspace, pages);

  const found = pages.flatMap((page) =>
    page.digest.claims
      .filter((claim) => wanted.has(claim.key) && claim.source !== 'text' && claim.anchor !== null)
      .filter(({ name, key }) => bare(name).startsWith(letters) || key.startsWith(typedKey))
      .filter((claim) => !policy.objection(claim) && isWelcome(page, claim.name, claim.anchor))
      .map((claim) => ({ page, claim })),
  );
  const obstacles = obstaclesTo(workspace, distinct(found.map(({ claim }) => claim.name)));
  const exact = toTitle(typed, reader.site);
  const order = ({ claim: { name, flaw } }: (typeof found)[number]) =>
    name === exact ? 0 : name.length + (flaw ? 1000 : 0) + (bare(name).startsWith(letters) ? 0 : 2000);
  const sorted = found
    .filter(({ claim }) => !obstacles.has(claim.name))
    .sort((a, b) => order(a) - order(b) || a.claim.name.localeCompare(b.claim.name));
  return [...groupBy(sorted, ({ page, claim }) => `${page.id} ${claim.name}`).values()]
    .flatMap((repeats) => repeats.slice(0, 1))
    .slice(0, MOST_COMPLETIONS)
    .map(({ page, claim }) => offerOf(claim.name, page.title, claim));
}
