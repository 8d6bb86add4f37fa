// The categories and the template that a page gives to redirects, with `{{Aliases|category=C|template=T}}`.
import { distinct, groupBy } from '../collections.js';
import type { TemplateCall } from '../scan/types.js';
import { CATEGORY_NAMESPACE, TEMPLATE_NAMESPACE } from '../site.js';
import { namedValue, numberedValues, titleIn } from './calls.js';
import { headingIndexAt, type SourcePage } from './page.js';
import type { Claim, SectionStyle, Style } from './types.js';

/** Every redirect carries its categories, so without a limit one call could cost names × categories. */
const MOST_CATEGORIES = 20;

export const CATEGORY_PARAMETER = /^category\d*$/i;

export function allowedTemplate(value: string, { plainText, site, options }: SourcePage): string | undefined {
  const titleOf = (name: string) => titleIn(TEMPLATE_NAMESPACE, name, site);
  const wanted = titleOf(plainText(value) ?? '');
  return options.redirectTemplates?.map(titleOf).find((title) => title === wanted);
}

/** Further categories are `category2=` and so on. */
export function styleOf(call: TemplateCall, page: SourcePage): Style {
  const written = call.named
    .filter(([name]) => CATEGORY_PARAMETER.test(name))
    .map(([, value]) => titleIn(CATEGORY_NAMESPACE, page.plainText(value) ?? '', page.site));
  const categories = distinct(written.filter(Boolean)).slice(0, MOST_CATEGORIES);
  const template = allowedTemplate(namedValue(call, 'template') ?? '', page);
  return { ...(categories.length > 0 && { categories }), ...(template && { template }) };
}

/** All categories add up, and the last template wins. */
export const combined = (styles: Style[]): Style => ({
  categories: distinct(styles.flatMap(({ categories = [] }) => categories)),
  template: styles.findLast(({ template }) => template)?.template,
});

/**
 * A call that declares no name styles every redirect to its section and the subsections, or above the first heading to
 * the whole page. Outer sections come first. `offsets` says where each claim was read.
 */
export function sectionStylesOf(page: SourcePage, claims: Claim[], offsets: number[]): SectionStyle[] {
  const { headings } = page.outline;
  const styled = page
    .callsOf(page.options.templates.aliases)
    .filter((call) => numberedValues(call).every(([, name]) => name === ''))
    .map((call) => ({ index: headingIndexAt(page, call.offset), ...styleOf(call, page) }))
    .filter(({ categories, template }) => categories || template);
  if (styled.length === 0) return [];
  // A section's redirects land on headings, and on the ids that stand under them.
  const ids = groupBy(
    claims.flatMap(({ rule, anchor }, at) => (rule === 'anchor' && anchor ? [{ anchor, at }] : [])),
    ({ at }) => headingIndexAt(page, offsets[at] as number),
  );
  const anchorsFrom = (first: number): string[] => {
    const { level = 0, tabEnd = Infinity } = headings[first] ?? {};
    const anchors: string[] = [];
    for (let index = first, heading = headings[first]; heading; heading = headings[++index]) {
      if (index > first && (heading.level <= level || heading.offset >= tabEnd)) break;
      anchors.push(heading.anchor);
      for (const { anchor } of ids.get(index) ?? []) anchors.push(anchor);
    }
    return distinct(anchors);
  };
  return [...groupBy(styled, ({ index }) => index)]
    .sort(([a], [b]) => a - b)
    .map(([index, styles]) => {
      const { categories, template } = combined(styles);
      const anchors = index < 0 ? undefined : anchorsFrom(index);
      return { anchors, categories: categories?.slice(0, MOST_CATEGORIES), template };
    });
}
