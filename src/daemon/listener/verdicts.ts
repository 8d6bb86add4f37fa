// Which decisions an editor is offered for a name: only those that would have an effect.
import type { Decision } from '../../model/index.js';
import type { Action } from '../../plan/types.js';

type Verdict = Decision['verdict'];

export interface OfferedAction extends Action {
  verdicts: Verdict[];
}

const EITHER: Verdict[] = ['accept', 'refuse'];

const FOR_SKIPS: Partial<Record<NonNullable<Action['reason']>, Verdict[]>> = {
  suggested: EITHER,
  unlikely: EITHER,
  ambiguous: EITHER,
  generic: EITHER,
  'not-a-name': EITHER,
  'not-linked': EITHER,
  'similar-title': EITHER,
  level: EITHER,
  cap: EITHER,
  'rule-off': EITHER,
  declined: ['accept'],
  undone: ['accept'],
  // A refusal holds for the whole wiki, so it would take the name from the page that has it.
  'claimed-elsewhere': ['accept'],
  'up-to-date': ['refuse'],
  grace: ['refuse'],
};

function verdictsFor({ action, reason, rule }: Action): Verdict[] {
  if (rule === null || rule === 'create-page' || action === 'delete') return [];
  if (action === 'create') return EITHER;
  return action === 'update' ? ['refuse'] : ((reason && FOR_SKIPS[reason]) ?? []);
}

export const withVerdicts = (action: Action): OfferedAction => ({ ...action, verdicts: verdictsFor(action) });
