import { positionOf } from '../page.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** `== Ticket lock ==` offers "Ticket lock". */
export const heading: RuleDefinition<'heading'> = {
  id: 'heading',
  words: 'Heading',
  rank: () => RANK.heading,
  follows: true,
  model: () => 'headings',
  find: ({ outline }) =>
    outline.headings
      .filter(({ anchor }) => anchor !== '')
      .map((one) => ({ name: one.text, rule: 'heading', position: positionOf(one) })),
};
