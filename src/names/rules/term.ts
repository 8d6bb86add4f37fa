import { flatMap } from '../../collections.js';
import type { Mark } from '../../scan/types.js';
import { abbreviationIn } from '../abbreviates.js';
import { type FoundName, positionInText, type SourcePage } from '../page.js';
import { LONGEST_NAME, unquote } from '../phrase.js';

/** Each term once, where it is first marked, without the punctuation that was marked along with it. */
function termNames(page: SourcePage, marks: Mark[], rule: 'bold' | 'definition'): FoundName[] {
  const seen = new Set([page.title]);
  return flatMap(marks, ({ text, offset }) => {
    if (text.length > LONGEST_NAME) return [];
    const term = unquote(text.replace(/(?:[,:;：、]|(?<=\p{Ll}{4})\.)$/u, '').trim());
    if (seen.has(term)) return [];
    seen.add(term);
    const abbreviation = abbreviationIn(term, page.lexicon);
    const position = positionInText(page, offset);
    return [term, ...(abbreviation ? [abbreviation.long, abbreviation.short] : [])].map((name) => ({
      name,
      rule,
      position,
    }));
  });
}

export const boldNames = (page: SourcePage): FoundName[] => termNames(page, page.outline.bold, 'bold');

export const definitionNames = (page: SourcePage): FoundName[] =>
  termNames(page, page.outline.definitions, 'definition');
