import { termNames, termRank } from '../terms.js';
import type { RuleDefinition } from './rule.js';

/** `'''convoy'''` in running text. */
export const bold: RuleDefinition<'bold'> = {
  id: 'bold',
  words: 'Bold term',
  rank: termRank,
  follows: false,
  model: () => 'terms',
  find: (page) => termNames(page, page.outline.bold, 'bold'),
};
