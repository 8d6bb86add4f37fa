import { flatMap } from '../../collections.js';
import { phraseOf } from '../../match/phrase.js';
import { phrasesUsed } from '../../match/phrases-used.js';
import { abbreviationWithin } from '../abbreviates.js';
import {
  abbreviatedFlaw,
  alwaysGeneric,
  type Judge,
  junkFlaw,
  sideFlaw,
  titleSideFlaw,
} from '../flaws/index.js';
import { isSentence, withoutCopulas } from '../flaws/sentence.js';
import type { Lexicon } from '../lexicon.js';
import { type FoundName, type Position, type SourcePage, sectionFinder } from '../page.js';
import { RANK } from '../rank.js';
import { completedBySections, completionsOf, completionUsed, isCompletion } from '../shared-words.js';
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
    const within = found.sides.map((side) => abbreviationWithin(side, page.lexicon));
    const plain = found.sides.map((side, index) => within[index]?.phrase ?? side);
    const bySections = completedBySections(plain, sectionNamed);
    return plain.map((side, index) => ({
      side,
      within: within[index],
      position,
      judge,
      completed: bySections?.[index],
      completions: completionsOf(plain, index),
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

  return sides.flatMap(({ side, within, position, judge, completed, completions }): FoundName[] => {
    const name = completed?.name ?? completionUsed(side, completions, used, page.lexicon) ?? side;
    const isSound = judge !== junkFlaw;
    const abbreviated = isSound ? namesOfAbbreviation(name, position, page.lexicon) : [];
    for (const form of isSound && within ? [within.phrase, within.short] : [])
      abbreviated.push({ name: form, rule: 'abbreviation', position, judge: abbreviatedFlaw });
    // A section may have the full name, the side as written, or one half of its abbreviation.
    const spellings = [name, completed?.section ?? side, ...abbreviated.map((found) => found.name)];
    const target = { ...position, anchor: spellings.map(sectionNamed).find(Boolean) ?? position.anchor };
    // Nothing shows that the side is short for these, until somebody links to one.
    const onceLinked = completions
      .filter((completion) => name === side && isCompletion(side, completion))
      .concat(within?.shortPhrase ?? [])
      .map(
        (name): FoundName => ({
          name,
          rule: 'versus',
          position: { ...target, anchor: sectionNamed(name) ?? target.anchor, source: 'text' },
          judge,
        }),
      );
    return [
      { name, rule: 'versus', position: target, judge },
      // If the completion was a wrong guess, a link still brings the side as it is written.
      ...(name !== side && position.source === 'title'
        ? [{ name: side, rule: 'half' as const, position: target }]
        : []),
      ...abbreviated.map((found) => ({ ...found, position: target })),
      ...(isSound ? onceLinked : []),
    ];
  });
}

const RANK_BY_SOURCE = { title: RANK.fromTitle, heading: RANK.headingSide, text: RANK.weak };

export const versus: RuleDefinition<'versus'> = {
  id: 'versus',
  words: 'Side of a comparison',
  rank: ({ source }) => RANK_BY_SOURCE[source],
  follows: true,
  model: ({ source }) => (source === 'heading' ? 'headings' : undefined),
  isUnlisted: ({ source }) => source === 'text',
  find: versusNames,
};
