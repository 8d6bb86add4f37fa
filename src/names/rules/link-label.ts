import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** The label that piped links on several pages give to one target: `[[Total harmonic distortion|THD]]`. */
export const linkLabel: RuleDefinition<'link-label'> = {
  id: 'link-label',
  words: 'Label of piped links',
  rank: ({ source }) => (source === 'text' ? RANK.aside : RANK.heading),
  follows: true,
  model: () => 'otherNames',
};
