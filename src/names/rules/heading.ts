import { type Offer, type Page, placeOf } from '../page.js';

export const headingNames = (page: Page): Offer[] =>
  page.outline.headings
    .filter((heading) => heading.anchor !== '')
    .map((heading) => ({ name: heading.text, rule: 'heading', place: placeOf(heading) }));
