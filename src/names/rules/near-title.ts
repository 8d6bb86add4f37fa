import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** A red link that nothing claims and that is close to a title. It is only ever suggested. */
export const nearTitle: RuleDefinition<'near-title'> = {
  id: 'near-title',
  words: 'Red link close to a title',
  rank: () => RANK.aside,
  follows: true,
  model: () => 'otherNames',
};
