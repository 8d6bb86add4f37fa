import { termNames, termRank } from '../terms.js';
import type { RuleDefinition } from './rule.js';

/** The term of a definition list: `; Backoff : waiting`. */
export const definition: RuleDefinition<'definition'> = {
  id: 'definition',
  words: 'Defined term',
  rank: termRank,
  follows: false,
  model: () => 'terms',
  find: (page) => termNames(page, page.outline.definitions, 'definition'),
};
