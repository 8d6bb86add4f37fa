import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** The last part of a subpage. */
export const subpage: RuleDefinition = { id: 'subpage', rank: () => RANK.weak, follows: true };
