import type { Claim, Rule } from '../types.js';
import { abbreviation } from './abbreviation.js';
import { accepted } from './accepted.js';
import { anchor } from './anchor.js';
import { bold } from './bold.js';
import { declared } from './declared.js';
import { definition } from './definition.js';
import { displayTitle } from './display-title.js';
import { half } from './half.js';
import { heading } from './heading.js';
import { linkLabel } from './link-label.js';
import { nearTitle } from './near-title.js';
import type { RuleDefinition } from './rule.js';
import { spelling } from './spelling.js';
import { subpage } from './subpage.js';
import { subtopic } from './subtopic.js';
import { versus } from './versus.js';

/** Names from one position in a page keep this order. A new rule needs no other entry; `npm run schema` lists it in config/. */
export const RULE_DEFINITIONS = [
  subtopic,
  declared,
  accepted,
  heading,
  versus,
  abbreviation,
  half,
  subpage,
  displayTitle,
  anchor,
  definition,
  bold,
  linkLabel,
  spelling,
  nearTitle,
] as const;

export const RULES = RULE_DEFINITIONS.map(({ id }) => id);

const BY_ID = new Map(RULE_DEFINITIONS.map((rule) => [rule.id, rule]));

export const ruleOf = (id: Rule): RuleDefinition<Rule> => BY_ID.get(id) as RuleDefinition<Rule>;

export const rankOf = (claim: Claim): number => ruleOf(claim.rule).rank(claim);
