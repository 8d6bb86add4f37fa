import { type Claim, RULES, type Rule } from '../types.js';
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

const BY_ID: { [Id in Rule]: RuleDefinition<Id> } = {
  subtopic,
  declared,
  accepted,
  heading,
  versus,
  abbreviation,
  half,
  subpage,
  'display-title': displayTitle,
  anchor,
  definition,
  bold,
  'link-label': linkLabel,
  spelling,
  'near-title': nearTitle,
};

export const ruleOf = (id: Rule): RuleDefinition<Rule> => BY_ID[id];

export const RULE_DEFINITIONS = RULES.map(ruleOf);

export const rankOf = (claim: Claim): number => ruleOf(claim.rule).rank(claim);
