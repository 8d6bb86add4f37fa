import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** A red link that is another spelling of a name or title: "Ticket locks". It takes on the traits of that name. */
export const spelling: RuleDefinition<'spelling'> = {
  id: 'spelling',
  words: 'Other spelling',
  rank: () => RANK.weak,
  follows: true,
};
