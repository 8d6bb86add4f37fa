// Nobody gets more through the list than their own rights allow. A change that would have Waymark write what its editor
// could not write by hand is held, until somebody who could makes the same decision.
import type { Context } from '../context.js';
import { topicOf } from '../model/decision.js';
import type { DecisionChange, ListedDecision } from '../model/index.js';
import { NEVER_DUE } from '../state/decisions.js';
import type { State } from '../state/state.js';
import { type Access, accessOf } from '../wiki/access.js';
import type { ListComparison } from './changes.js';

/** What a change may have Waymark do to an article. A refusal that retires nothing only holds Waymark back. */
function writeCausedBy(
  { subject, decision }: DecisionChange,
  before: ListedDecision | undefined,
  isMade: boolean,
  stored: State,
): 'create' | 'edit' | undefined {
  const invites = decision ? decision.verdict === 'accept' : before?.verdict === 'refuse';
  const topic = topicOf(subject);
  if (topic.scope === 'page') return invites ? 'create' : decision ? undefined : 'edit';
  // `isMade` counts other spellings too, whose redirects a refusal retires.
  if (invites) return stored.redirects.byTitle([topic.name]).length > 0 ? 'edit' : 'create';
  return isMade ? 'edit' : undefined;
}

/** Holds the changes that are beyond their editors' rights, and ends the wait of those that a trusted user's button made. */
export async function withinRights(
  { wiki, settings }: Context,
  stored: State,
  changes: DecisionChange[],
  { touches, inForce, isMade }: Pick<ListComparison, 'touches' | 'inForce' | 'isMade'>,
): Promise<DecisionChange[]> {
  const known = new Map<string, Access>();
  const judged: DecisionChange[] = [];
  for (const change of changes) {
    const { user, button } = touches.get(change.subject) ?? {};
    const write = writeCausedBy(change, inForce.get(change.subject), isMade(change.subject), stored);
    // A change that waits was judged when it was made. A block that ends does not set it free.
    if (user === undefined || change.due === NEVER_DUE || (!write && change.due === 0)) {
      judged.push(change);
      continue;
    }
    const access = known.get(user) ?? (await accessOf(wiki, user));
    known.set(user, access);
    const topic = topicOf(change.subject);
    const seen = write && access.lackFor(topic.scope === 'page' ? undefined : topic.name, write === 'create');
    const lack = seen ?? (write && button === 'request' ? 'may-not-edit' : undefined);
    const isTrusted = button && access.groups.some((group) => settings.limits.trustedGroups.includes(group));
    judged.push(lack ? { ...change, lack, due: NEVER_DUE } : isTrusted ? { ...change, due: 0 } : change);
  }
  return judged;
}
