// What the rules for bold and defined terms share.

import { flatMap } from '../collections.js';
import { LONGEST_NAME, unquote } from '../match/phrase.js';
import type { Mark } from '../scan/types.js';
import { type FoundName, positionInText, type SourcePage } from './page.js';
import { RANK } from './rank.js';
import { formsOfTerm, withItsAbbreviation } from './rules/abbreviation.js';
import type { Claim } from './types.js';

/** Each term once, where it is first marked, without the punctuation that was marked along with it. */
export function termNames(page: SourcePage, marks: Mark[], rule: 'bold' | 'definition'): FoundName[] {
  if (marks.length === 0) return [];
  const seen = new Set([page.title]);
  return flatMap(marks, (mark) => {
    const text = withItsAbbreviation(mark, page);
    if (text.length > LONGEST_NAME) return [];
    const term = unquote(text.replace(/(?:[,:;：、]|(?<=\p{Ll}{4})\.)$/u, '').trim());
    if (seen.has(term)) return [];
    seen.add(term);
    return formsOfTerm(term, positionInText(page, mark.offset), page.lexicon)
      .filter(({ name }) => name !== page.title)
      .map(({ name, position, judge }) => ({ name, rule, position, judge }));
  });
}

export const termRank = ({ anchor }: Claim): number => (anchor === null ? RANK.weak : RANK.aside);
