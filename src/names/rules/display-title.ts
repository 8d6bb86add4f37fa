import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** The displayed title. */
export const displayTitle: RuleDefinition = { id: 'display-title', rank: () => RANK.weak, follows: true };
