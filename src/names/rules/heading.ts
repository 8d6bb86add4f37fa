import { definedFlaw, junkFlaw } from '../flaws/index.js';
import { labelsAmongHeadings, termsAmongHeadings } from '../flaws/usage.js';
import { type Offer, type Page, placeOf } from '../page.js';

export function headingNames(page: Page): Offer[] {
  const terms = termsAmongHeadings(page);
  const labels = labelsAmongHeadings(page);
  return page.outline.headings
    .filter((heading) => heading.anchor !== '')
    .map((heading) => ({
      name: heading.text,
      rule: 'heading',
      place: placeOf(heading),
      judge: terms.has(heading) ? definedFlaw : labels.has(heading) ? junkFlaw : undefined,
    }));
}
