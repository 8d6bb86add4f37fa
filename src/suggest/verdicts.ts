// Which decisions an editor is offered for a name: only those that would have an effect.
import type { Workspace } from '../context.js';
import type { Decision } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import type { Action } from '../plan/types.js';
import { reasonsOf } from '../report/words.js';

type Verdict = Decision['verdict'];

export interface OfferedAction extends Action {
  verdicts: Verdict[];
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

const isKept = ({ reason }: Action) => reason === 'up-to-date' || reason === 'grace' || reason === 'declined';

/** An editor needs to know why a redirect was retired, and a way back. */
export function withVerdicts(actions: Action[], { state, reader }: Workspace): OfferedAction[] {
  const kept = actions.filter(isKept);
  const own = new Map(state.redirects.byTitle(kept.map(({ title }) => title)).map((one) => [one.title, one]));
  const decisions = state.decisions.about(
    [...own.keys()].map((title) => reader.namer.key(title)),
    [],
  );
  const refused = new Set(decisions.filter(({ verdict }) => verdict === 'refuse').map(({ name }) => name));
  return actions.map((planned) => {
    const action = { ...planned, why: planned.why && reasonsOf(planned) };
    const redirect = isKept(action) ? own.get(action.title) : undefined;
    if (redirect && refused.has(action.title)) {
      const formerFragment = fragmentOf(redirect.place.anchor);
      return { ...action, verdicts: ['accept'], retired: 'declined', formerFragment };
    }
    return { ...action, verdicts: verdictsFor(action), retired: redirect?.retired ? 'gone' : undefined };
  });
}
