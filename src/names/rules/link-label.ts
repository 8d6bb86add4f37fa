import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** The label that piped links on several pages give to one target: `[[Total harmonic distortion|THD]]`. */
export const linkLabel: RuleDefinition = {
  id: 'link-label',
  rank: ({ source }) => (source === 'text' ? RANK.aside : RANK.heading),
  follows: true,
  model: () => 'otherNames',
};
