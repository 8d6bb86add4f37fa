import type { TemplateCall } from '../../scan/types.js';
import { CATEGORY_NAMESPACE } from '../../site.js';
import { numberedValues, titleIn } from '../calls.js';
import { type FoundName, positionInText, type SourcePage } from '../page.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** Every name of a call carries its categories, so without a limit one call could cost names × categories. */
const MOST_CATEGORIES = 20;

/** `category=C`; further ones are `category2=` and so on. */
export function categoriesOf(call: TemplateCall, page: SourcePage): Pick<FoundName, 'categories'> {
  const written = call.named
    .filter(([name]) => /^category\d*$/i.test(name))
    .map(([, value]) => titleIn(CATEGORY_NAMESPACE, page.plainText(value) ?? '', page.site));
  const categories = [...new Set(written.filter(Boolean))].slice(0, MOST_CATEGORIES);
  return categories.length > 0 ? { categories } : {};
}

/** `{{Aliases|A|B|category=C}}`. */
function declaredNames(page: SourcePage): FoundName[] {
  return page.callsOf(page.options.templates.aliases).flatMap((call) => {
    const categories = categoriesOf(call, page);
    const position = positionInText(page, call.offset);
    return numberedValues(call).map(
      ([, value]): FoundName => ({
        name: page.plainText(value) ?? '',
        rule: 'declared',
        position,
        ...categories,
      }),
    );
  });
}

export const declared: RuleDefinition<'declared'> = {
  id: 'declared',
  words: 'Declared by the author',
  rank: () => RANK.declared,
  follows: false,
  find: declaredNames,
};
