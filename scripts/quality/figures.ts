// What a plan does with a labelled random sample of names.
import type { Action } from '../../src/index.js';
import { idOf, type Sampled } from './wikis.js';

export interface Marked extends Sampled {
  created: boolean;
  suggested: boolean;
}

const total = (rows: Sampled[]) => rows.reduce((sum, { weight }) => sum + weight, 0);
const isGood = ({ label }: Sampled) => label === 'good';
const isJunk = ({ label }: Sampled) => label === 'junk';
const idsOf = (actions: Action[]) => actions.map(({ target, title }) => idOf(target, title));
const createdBy = (actions: Action[]) => new Set(idsOf(actions.filter(({ action }) => action === 'create')));
const suggestionsOf = (actions: Action[]) => actions.filter(({ reason }) => reason === 'suggested');

export const percent = (part: number, whole: number): number =>
  whole > 0 ? Math.round((100 * part) / whole) : 0;

/** The weights are scaled so that each wiki's names that are not junk count alike. */
export function markedBy(actions: Action[], sample: Sampled[]): Marked[] {
  const [created, suggested] = [createdBy(actions), new Set(idsOf(suggestionsOf(actions)))];
  const scale = total(sample.filter((row) => !isJunk(row)));
  return sample.map((row) => ({
    ...row,
    weight: row.weight / scale,
    created: created.has(row.id),
    suggested: suggested.has(row.id),
  }));
}

export function figuresOf(rows: Marked[]): Record<string, number> {
  const share = (among: Marked[], holds: (row: Marked) => boolean) =>
    percent(total(among.filter(holds)), total(among));
  const created = rows.filter((row) => row.created);
  const goodHeadings = rows.filter((row) => row.rule === 'heading' && isGood(row));
  return {
    good: share(created, isGood),
    junk: share(created, isJunk),
    found: share(goodHeadings, (row) => row.created),
    offered: share(goodHeadings, (row) => row.created || row.suggested),
    suggestedJunk: share(
      rows.filter((row) => row.suggested),
      isJunk,
    ),
  };
}

/** How many suggestions, best first, a reviewer who agrees with the labels goes through to have these shares of the good names. */
export function decisionsNeeded(
  actions: Action[],
  sample: Sampled[],
): Record<'toHalf' | 'to80', number | 'never'> {
  const good = new Map(sample.filter(isGood).map((row) => [row.id, row]));
  const created = createdBy(actions);
  const queue = idsOf(suggestionsOf(actions).sort((a, b) => (b.score ?? 0) - (a.score ?? 0)));
  const reach = (share: number) => {
    let missing =
      share * total([...good.values()]) - total([...good.values()].filter(({ id }) => created.has(id)));
    for (const [decisions, id] of [...queue, ''].entries()) {
      if (missing <= 0) return decisions;
      missing -= good.get(id)?.weight ?? 0;
    }
    return 'never';
  };
  return { toHalf: reach(0.5), to80: reach(0.8) };
}
