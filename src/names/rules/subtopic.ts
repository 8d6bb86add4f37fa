import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** `{{Subtopic}}` gives a section a page of its own. */
export const subtopic: RuleDefinition = { id: 'subtopic', rank: () => RANK.declared, follows: true };
