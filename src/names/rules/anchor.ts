import { withoutDecoration } from '../../match/clean.js';
import { TEMPLATE_NAMESPACE } from '../../site.js';
import { tidy } from '../../titles.js';
import { numberedValues, titleIn } from '../calls.js';
import { type FoundName, positionInText, positionOf, type SourcePage } from '../page.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** `id="X"` attributes, and `{{anchor|X}}`, whose id exists only if the wiki's template makes it. */
function anchorNames(page: SourcePage): FoundName[] {
  if (page.outline.ids.length + page.outline.templates.length === 0) return [];
  const ids = page.outline.ids.map(
    ({ text, offset }): FoundName => ({
      name: text,
      rule: 'anchor',
      position: { anchor: text, source: 'text', offset },
    }),
  );
  const called = page.callsOf(...page.options.templates.anchors).flatMap((call) => {
    const position = positionInText(page, call.offset);
    const via = { template: titleIn(TEMPLATE_NAMESPACE, call.name, page.site), section: position.anchor };
    return numberedValues(call).flatMap(([, value]): FoundName[] => {
      const name = tidy(page.plainText(value) ?? '');
      // With markup in the value, the id depends on how the template encodes it.
      const anchor = name === tidy(value) ? name.replaceAll(' ', '_') : undefined;
      return [
        anchor
          ? { name, rule: 'anchor', position: { ...position, anchor }, via }
          : { name, rule: 'anchor', position },
      ];
    });
  });
  return [...ids, ...called];
}

/** "2. Dip glazing" is still its section's anchor, so a link or an acceptance that has the number finds it. */
const numberedHeadings = ({ outline, headlines }: SourcePage): FoundName[] =>
  outline.headings
    .filter(({ text }, index) => withoutDecoration(text) !== headlines[index + 1]?.text)
    .map((heading) => ({
      name: heading.text,
      rule: 'anchor',
      position: positionOf(heading),
      judge: () => 'numbered',
    }));

export const anchor: RuleDefinition<'anchor'> = {
  id: 'anchor',
  words: 'Anchor',
  rank: () => RANK.weak,
  follows: false,
  model: ({ source }) => (source === 'heading' ? 'headings' : 'terms'),
  isUnlisted: ({ source }) => source === 'heading',
  find: (page) => anchorNames(page).concat(numberedHeadings(page)),
};
