import { termNames, termRank } from '../terms.js';
import type { RuleDefinition } from './rule.js';

/** `'''convoy'''` in running text. */
export const bold: RuleDefinition = {
  id: 'bold',
  rank: termRank,
  follows: false,
  model: () => 'terms',
  find: (page) => termNames(page, page.outline.bold, 'bold'),
};
