import { flatMap } from '../../collections.js';
import { phraseOf } from '../../match/phrase.js';
import { phrasesUsed } from '../../match/phrases-used.js';
import { alwaysGeneric, type Judge, junkFlaw, sideFlaw, titleSideFlaw } from '../flaws/index.js';
import { isSentence, withoutCopulas } from '../flaws/sentence.js';
import type { Lexicon } from '../lexicon.js';
import { type FoundName, type Position, type SourcePage, sectionFinder } from '../page.js';
import { RANK } from '../rank.js';
import { completedBySections, completionsOf, completionUsed } from '../shared-words.js';
import { type Comparison, comparisonIn } from '../sides.js';
import { namesOfAbbreviation } from './abbreviation.js';
import type { RuleDefinition } from './rule.js';

function judgeFor({ sides }: Comparison, { source }: Position, lexicon: Lexicon): Judge {
  const whole = sides.join(' ');
  if (isSentence(phraseOf(source === 'title' ? withoutCopulas(whole, lexicon) : whole), lexicon))
    return junkFlaw;
  if (source !== 'title') return sideFlaw;
  // "Pointers vs references" is about references, while "Pros vs cons" is about nothing.
  return sides.every((side) => lexicon.common.get(lexicon.key(side)) === 'generic')
    ? alwaysGeneric
    : titleSideFlaw;
}

/** Each side of "A vs B" points to the section of its name, or else to where the versus stands. */
function versusNames(page: SourcePage): FoundName[] {
  const sectionNamed = sectionFinder(page);
  const sides = flatMap(page.headlines, ({ text, position }) => {
    const found = comparisonIn(text, page.lexicon);
    if (!found || (found.ambiguous && !found.sides.some(sectionNamed))) return [];
    const judge = judgeFor(found, position, page.lexicon);
    const bySections = completedBySections(found.sides, sectionNamed);
    return found.sides.map((side, index) => ({
      side,
      position,
      judge,
      completed: bySections?.[index],
      completions: completionsOf(found.sides, index),
    }));
  });
  if (sides.length === 0) return [];
  const used = phrasesUsed(
    page.text,
    sides.flatMap(({ side, completions }) =>
      completions.length > 0 ? [side.replace(/-$/, ''), ...completions] : [],
    ),
    page.lexicon.singular,
  );

  return sides.flatMap(({ side, position, judge, completed, completions }): FoundName[] => {
    const name = completed?.name ?? completionUsed(side, completions, used, page.lexicon) ?? side;
    const abbreviated = judge === junkFlaw ? [] : namesOfAbbreviation(name, position, page.lexicon);
    // A section may have the full name, the side as written, or one half of its abbreviation.
    const spellings = [name, completed?.section ?? side, ...abbreviated.map((found) => found.name)];
    const target = { ...position, anchor: spellings.map(sectionNamed).find(Boolean) ?? position.anchor };
    return [
      { name, rule: 'versus', position: target, judge },
      // If the completion was a wrong guess, a link still brings the side as it is written.
      ...(name !== side && position.source === 'title'
        ? [{ name: side, rule: 'half' as const, position: target }]
        : []),
      ...abbreviated.map((found) => ({ ...found, position: target })),
    ];
  });
}

export const versus: RuleDefinition<'versus'> = {
  id: 'versus',
  words: 'Side of a comparison',
  rank: ({ source }) => (source === 'title' ? RANK.fromTitle : RANK.headingSide),
  follows: true,
  model: ({ source }) => (source === 'title' ? undefined : 'headings'),
  find: versusNames,
};
