import type { Model } from '../../names/rules/rule.js';
import type { Rule } from '../../names/types.js';
import type { Evidence } from './evidence.js';
import { NAME_EVIDENCE } from './name.js';
import { OTHER_NAME_EVIDENCE } from './other-name.js';
import { OUTLINE_EVIDENCE, TITLE_EVIDENCE } from './page.js';
import { TEXT_EVIDENCE } from './text.js';
import { WIKI_EVIDENCE } from './wiki.js';

const byRule = (rule: Rule): Evidence => ({
  id: `rule-${rule}`,
  of: ({ claim }) => claim.rule === rule,
});

const COMMON = [...NAME_EVIDENCE, ...TITLE_EVIDENCE, ...WIKI_EVIDENCE];
const WRITTEN = [...COMMON, ...TEXT_EVIDENCE, ...OUTLINE_EVIDENCE];

/** The evidence that each model reads. After a change, run "npm run train". */
export const EVIDENCE: Record<Model, Evidence[]> = {
  headings: [...WRITTEN, byRule('versus'), byRule('abbreviation')],
  terms: [...WRITTEN, byRule('bold'), byRule('definition')],
  otherNames: [...COMMON, ...OTHER_NAME_EVIDENCE, byRule('link-label'), byRule('subpage')],
};
