import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** A name that a person accepted in the list of decisions. It points where they said. */
export const accepted: RuleDefinition<'accepted'> = {
  id: 'accepted',
  words: 'Accepted by a person',
  rank: () => RANK.declared,
  follows: true,
};
