import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** `== Ticket lock ==` and `== 2. Ticket lock ==` offer "Ticket lock". */
export const heading: RuleDefinition<'heading'> = {
  id: 'heading',
  words: 'Heading',
  rank: () => RANK.heading,
  follows: true,
  model: () => 'headings',
  find: ({ headlines }) =>
    headlines
      .filter(({ position }) => position.anchor)
      .map(({ text, position }) => ({ name: text, rule: 'heading', position })),
};
