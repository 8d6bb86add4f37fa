// Subtopic pages. They are recorded and looked after as redirects are; only their rule, `subtopic`, tells them apart.
import type { Intent } from '../model/index.js';
import type { Rule, SubtopicText } from '../names/types.js';
import type { ActionRule } from './types.js';

export const isSubtopic = (one: { rule: ActionRule | null } | undefined): boolean => one?.rule === 'subtopic';

/** The rule of the redirect that is left where a subtopic page was. */
export function redirectRule({ rule, follows }: Pick<Intent, 'rule' | 'follows'>): Rule {
  if (rule !== 'subtopic') return rule;
  return follows ? 'heading' : 'declared';
}

/** What an action says of a name that has a redirect in place of the page that was asked for. */
export function uncopyable(
  subtopic: SubtopicText | undefined,
): { reason: 'uncopyable'; detail: string } | undefined {
  if (!subtopic || subtopic.text) return undefined;
  return { reason: 'uncopyable', detail: subtopic.problem ?? 'the section is empty' };
}
