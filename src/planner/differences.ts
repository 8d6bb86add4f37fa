// Tells where a subtopic page that a person has taken over no longer says what its section does.
import type { IndexedPage } from '../model/index.js';
import type { Policy } from '../plan/policy.js';
import type { PlannedPage } from '../plan/steps.js';
import { isSubtopic } from '../plan/subtopic.js';
import { intentOf } from '../plan/target.js';
import type { Remote } from './remote.js';

/** Those of the titles that were subtopic pages of Waymark's, and whose text is not what `source` would give them. */
export async function differing(
  titles: string[],
  source: IndexedPage,
  policy: Policy,
  remote: Remote,
): Promise<Set<string>> {
  const found = new Set<string>();
  for (const [title, text] of await remote.formerSubtopics(titles)) {
    const claim = source.digest.claims.find(({ name, subtopic }) => name === title && subtopic?.text);
    if (claim && intentOf(title, { ...claim, page: source, follows: false }, policy).intent.text !== text)
      found.add(title);
  }
  return found;
}

export async function noteDifferences(plans: PlannedPage[], policy: Policy, remote: Remote): Promise<void> {
  if (!policy.rule('subtopic').enabled) return;
  for (const { page, steps } of plans) {
    const actions = steps.map(({ action }) => action).filter(isSubtopic);
    // Without a detail, the words for `up-to-date` would call the page a redirect.
    for (const action of actions) if (action.reason === 'up-to-date') action.detail = 'a subtopic page';
    const taken = actions.filter(({ reason }) => reason === 'exists');
    if (!page || taken.length === 0) continue;
    const titles = taken.map(({ title }) => title);
    const different = await differing(titles, page, policy, remote);
    for (const action of taken) if (different.has(action.title)) action.reason = 'differs';
  }
}
