import { numberedValues } from '../calls.js';
import { type FoundName, positionInText, type SourcePage } from '../page.js';
import { RANK } from '../rank.js';
import { styleOf } from '../styles.js';
import { formsOfTerm } from './abbreviation.js';
import type { RuleDefinition } from './rule.js';

/** `{{Aliases|A|B|category=C}}`. "Hardware scouting (HWS)" declares the other forms of its abbreviation too. */
function declaredNames(page: SourcePage): FoundName[] {
  return page.callsOf(page.options.templates.aliases).flatMap((call) => {
    const style = styleOf(call, page);
    const position = positionInText(page, call.offset);
    return (
      numberedValues(call)
        .flatMap(([, value]) => formsOfTerm(page.plainText(value) ?? '', position, page.lexicon))
        // "FAQ" is generic, and passes the filters only if the author declares that very name.
        .filter(({ name, judge }) => judge?.(name, page.lexicon) !== 'generic')
        .map(({ name }): FoundName => ({ name, rule: 'declared', position, ...style }))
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
