// What becomes of a name, as people would put it. JSON calls all that writes nothing a skip; reports tell it apart.
import type { Action } from '../plan/types.js';

/** In the order of a report: what changes, what needs a person, and then the rest. */
export const OUTCOMES = {
  create: { planned: 'to create', done: 'created' },
  update: { planned: 'to update', done: 'updated' },
  delete: { planned: 'to delete', done: 'deleted' },
  mark: { planned: 'to mark for deletion', done: 'marked for deletion' },
  forget: { planned: 'to forget', done: 'forgotten' },
  refused: { planned: 'refused by the wiki', done: 'refused by the wiki' },
  suggest: { planned: 'suggested', done: 'suggested' },
  working: { planned: 'working already', done: 'working already' },
  keep: { planned: 'left alone', done: 'left alone' },
  skip: { planned: 'skipped', done: 'skipped' },
} as const;
export type Outcome = keyof typeof OUTCOMES;

export const ALL_OUTCOMES = Object.keys(OUTCOMES) as Outcome[];
export const CHANGES: readonly Outcome[] = ['create', 'update', 'delete', 'mark', 'forget'];
/** Nothing happens and nobody need act, so reports fold these. */
export const isQuiet = (outcome: Outcome): boolean =>
  outcome === 'skip' || outcome === 'keep' || outcome === 'working';

export function outcomeOf({ action, reason, categories }: Action): Outcome {
  if (action !== 'skip') return reason === 'undone' && categories ? 'mark' : action;
  switch (reason) {
    case 'suggested':
      return 'suggest';
    case 'up-to-date':
      return 'working';
    case 'exists':
    case 'differs':
    case 'grace':
    case 'undone':
      return 'keep';
    case 'refused':
      return 'refused';
    case 'forgotten':
      return 'forget';
    default:
      return 'skip';
  }
}

export const bestFirst = (a: Action, b: Action): number => (b.score ?? 0) - (a.score ?? 0);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
