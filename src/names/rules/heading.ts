import { definedFlaw, junkFlaw } from '../flaws/index.js';
import { labelsAmongHeadings, termsAmongHeadings } from '../flaws/usage.js';
import { type FoundName, positionOf, type SourcePage } from '../page.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

function headingNames(page: SourcePage): FoundName[] {
  const terms = termsAmongHeadings(page);
  const labels = labelsAmongHeadings(page);
  return page.outline.headings
    .filter((heading) => heading.anchor !== '')
    .map((heading) => ({
      name: heading.text,
      rule: 'heading',
      position: positionOf(heading),
      judge: terms.has(heading) ? definedFlaw : labels.has(heading) ? junkFlaw : undefined,
    }));
}

export const heading: RuleDefinition = {
  id: 'heading',
  rank: () => RANK.heading,
  follows: true,
  find: headingNames,
};
