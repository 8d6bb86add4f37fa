// Which decisions an editor is offered for a name: only those that would have an effect.
import { distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import { standingsOf } from '../decisions/standing.js';
import type { Standing, Verdict } from '../model/index.js';
import type { Action } from '../plan/types.js';
import { reasonsOf } from '../report/words.js';

export interface OfferedAction extends Action {
  verdicts: Verdict[];
  standing?: Standing;
  /** Why a redirect that still exists is no longer wanted. */
  retired?: 'declined' | 'gone';
  /** Where accepting a retired name points it again. */
  formerFragment?: string | null;
  /** How its section starts, as plain text. */
  firstWords?: string;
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
  'place-refused': EITHER,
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

/** An editor needs to know what stands decided about a name, and a way back for a redirect that was retired. */
export function withVerdicts(actions: Action[], workspace: Workspace): OfferedAction[] {
  const standings = standingsOf(workspace, distinct(actions.map(({ title }) => title)));
  return actions.map((planned) => {
    const standing = standings.get(planned.title);
    const action = { ...planned, why: planned.why && reasonsOf(planned), standing };
    const isOwn = ['up-to-date', 'grace', 'declined'].includes(action.reason ?? '');
    if (standing?.outcome !== 'retired' || !isOwn) return { ...action, verdicts: verdictsFor(action) };
    if (standing.cause === 'gone') return { ...action, verdicts: verdictsFor(action), retired: 'gone' };
    return { ...action, verdicts: ['accept'], retired: 'declined', formerFragment: standing.place?.fragment };
  });
}
