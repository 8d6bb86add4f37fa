import { CATEGORY_NAMESPACE } from '../../site.js';
import { numberedValues, titleIn } from '../calls.js';
import { type FoundName, positionInText, type SourcePage } from '../page.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** Every name of a call carries its categories, so without a limit one call could cost names × categories. */
const MOST_CATEGORIES = 20;

/** `{{Aliases|A|B|category=C}}`; further categories are `category2=` and so on. */
function declaredNames(page: SourcePage): FoundName[] {
  return page.callsOf(page.options.templates.aliases).flatMap((call) => {
    const written = call.named
      .filter(([name]) => /^category\d*$/i.test(name))
      .map(([, value]) => titleIn(CATEGORY_NAMESPACE, page.plainText(value) ?? '', page.site));
    const categories = [...new Set(written.filter(Boolean))].slice(0, MOST_CATEGORIES);
    const position = positionInText(page, call.offset);
    return numberedValues(call).map(
      ([, value]): FoundName => ({
        name: page.plainText(value) ?? '',
        rule: 'declared',
        position,
        ...(categories.length > 0 && { categories }),
      }),
    );
  });
}

export const declared: RuleDefinition = {
  id: 'declared',
  rank: () => RANK.declared,
  follows: false,
  find: declaredNames,
};
