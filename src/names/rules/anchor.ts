import { TEMPLATE_NAMESPACE } from '../../site.js';
import { tidy } from '../../titles.js';
import { numberedValues, titleIn } from '../calls.js';
import { type Offer, type Page, placeInText } from '../page.js';

/** `id="X"` attributes, and `{{anchor|X}}`, whose id exists only if the wiki's template makes it. */
export function anchorNames(page: Page): Offer[] {
  const ids = page.outline.ids.map(
    ({ text, offset }): Offer => ({
      name: text,
      rule: 'anchor',
      place: { anchor: text, source: 'text', offset },
    }),
  );
  const called = page.callsOf(...page.options.templates.anchors).flatMap((call) => {
    const place = placeInText(page, call.offset);
    const via = { template: titleIn(TEMPLATE_NAMESPACE, call.name, page.site), section: place.anchor };
    return numberedValues(call).flatMap(([, value]): Offer[] => {
      const name = tidy(page.plainText(value) ?? '');
      // With markup in the value, the id depends on how the template encodes it.
      const anchor = name === tidy(value) ? name.replaceAll(' ', '_') : undefined;
      return [
        anchor ? { name, rule: 'anchor', place: { ...place, anchor }, via } : { name, rule: 'anchor', place },
      ];
    });
  });
  return [...ids, ...called];
}
