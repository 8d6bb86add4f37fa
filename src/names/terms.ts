// What the rules for bold and defined terms share.

import { flatMap } from '../collections.js';
import { LONGEST_NAME, unquote } from '../match/phrase.js';
import type { Mark } from '../scan/types.js';
import { abbreviationIn } from './abbreviates.js';
import { type FoundName, positionInText, type SourcePage } from './page.js';
import { RANK } from './rank.js';
import type { Claim } from './types.js';

/** Each term once, where it is first marked, without the punctuation that was marked along with it. */
export function termNames(page: SourcePage, marks: Mark[], rule: 'bold' | 'definition'): FoundName[] {
  if (marks.length === 0) return [];
  const seen = new Set([page.title]);
  return flatMap(marks, ({ text, offset }) => {
    if (text.length > LONGEST_NAME) return [];
    const term = unquote(text.replace(/(?:[,:;：、]|(?<=\p{Ll}{4})\.)$/u, '').trim());
    if (seen.has(term)) return [];
    seen.add(term);
    const abbreviation = abbreviationIn(term, page.lexicon);
    const position = positionInText(page, offset);
    const names = abbreviation ? [term, abbreviation.long, abbreviation.short] : [term];
    return names.map((name) => ({ name, rule, position }));
  });
}

export const termRank = ({ anchor }: Claim): number => (anchor === null ? RANK.weak : RANK.aside);
