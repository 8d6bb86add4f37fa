import { flatMap } from '../../collections.js';
import { alwaysGeneric, type Judge, junkFlaw, lenientFlaw, sideFlaw } from '../flaws/index.js';
import type { Lexicon } from '../lexicon.js';
import { labelsOf, type Offer, type Page, type Place, sectionFinder } from '../page.js';
import { phrasesUsed } from '../phrases-used.js';
import { completionsOf } from '../shared-words.js';
import { type Comparison, comparisonIn } from '../sides.js';
import { namesOfAbbreviation } from './abbreviation.js';

function judgeFor({ sides, inSentence }: Comparison, place: Place, lexicon: Lexicon): Judge {
  if (inSentence) return junkFlaw;
  if (place.source !== 'title') return sideFlaw;
  // "Pointers vs references" is about references, while "Pros vs cons" is about nothing.
  return sides.every((side) => lexicon.common.get(lexicon.key(side)) === 'generic')
    ? alwaysGeneric
    : lenientFlaw;
}

/** Each side of "A vs B" points to the section of its name, or else to where the versus stands. */
export function versusNames(page: Page): Offer[] {
  const sectionNamed = sectionFinder(page);
  const sides = flatMap(labelsOf(page), ({ text, place }) => {
    const found = comparisonIn(text, page.lexicon);
    if (!found || (found.ambiguous && !found.sides.some(sectionNamed))) return [];
    const judge = judgeFor(found, place, page.lexicon);
    return found.sides.map((side, index) => ({
      side,
      place,
      judge,
      completions: completionsOf(found.sides, index),
    }));
  });
  const used = phrasesUsed(
    page.text,
    sides.flatMap(({ completions }) => completions),
  );

  return sides.flatMap(({ side, place, judge, completions }): Offer[] => {
    const name = completions.find((phrase) => used.has(phrase)) ?? side;
    const abbreviated = judge === junkFlaw ? [] : namesOfAbbreviation(name, place, page.lexicon);
    // A section may have the full name, the side as written, or one half of its abbreviation.
    const spellings = [name, side, ...abbreviated.map((offer) => offer.name)];
    const landing = { ...place, anchor: spellings.map(sectionNamed).find(Boolean) ?? place.anchor };
    return [
      { name, rule: 'versus', place: landing, judge },
      ...abbreviated.map((offer) => ({ ...offer, place: landing })),
    ];
  });
}
