import type { Model } from '../../names/rules/rule.js';
import type { Rule } from '../../names/types.js';
import type { Evidence } from './evidence.js';
import { NAME_EVIDENCE } from './name.js';
import { OTHER_NAME_EVIDENCE } from './other-name.js';
import { OUTLINE_EVIDENCE, TITLE_EVIDENCE } from './page.js';
import { TEXT_EVIDENCE } from './text.js';
import { WIKI_EVIDENCE } from './wiki.js';

const byRule = (rule: Rule, high?: string): Evidence => ({
  id: `rule-${rule}`,
  of: ({ claim }) => claim.rule === rule,
  high,
});

const COMMON = [...NAME_EVIDENCE, ...TITLE_EVIDENCE, ...WIKI_EVIDENCE];
const WRITTEN = [...COMMON, ...TEXT_EVIDENCE, ...OUTLINE_EVIDENCE];

/** The evidence that each model reads. After a change, run "npm run train". */
export const EVIDENCE: Record<Model, Evidence[]> = {
  headings: [
    ...WRITTEN,
    byRule('versus', 'it is a side of a comparison'),
    byRule('abbreviation', 'the heading gives it with its abbreviation'),
  ],
  terms: [...WRITTEN, byRule('bold'), byRule('definition', 'it is a term of a definition list')],
  otherNames: [
    ...COMMON,
    ...OTHER_NAME_EVIDENCE,
    byRule('link-label'),
    byRule('subpage', "it is only a subpage's last part"),
  ],
};
