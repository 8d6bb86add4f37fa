import { labelsOf, type Offer, type Page, sectionFinder } from '../page.js';
import { phrasesUsed } from '../phrases-used.js';
import { completionsOf } from '../shared-words.js';
import { comparisonIn } from '../sides.js';
import { namesOfAbbreviation } from './abbreviation.js';

/** Each side of "A vs B" points to the section of its name, or else to where the versus stands. */
export function versusNames(page: Page): Offer[] {
  const sectionNamed = sectionFinder(page);
  const sides = labelsOf(page).flatMap(({ text, place }) => {
    const found = comparisonIn(text, page.lexicon);
    if (!found || (found.ambiguous && !found.sides.some(sectionNamed))) return [];
    const judged: Offer['judged'] = found.inSentence
      ? 'junk'
      : place.source === 'title'
        ? 'lenient'
        : undefined;
    return found.sides.map((side, index) => ({
      side,
      place,
      judged,
      completions: completionsOf(found.sides, index),
    }));
  });
  const used = phrasesUsed(
    page.text,
    sides.flatMap(({ completions }) => completions),
  );

  return sides.flatMap(({ side, place, judged, completions }): Offer[] => {
    const name = completions.find((phrase) => used.has(phrase)) ?? side;
    const abbreviated = judged === 'junk' ? [] : namesOfAbbreviation(name, place, page.lexicon);
    // A section may have the full name, the side as written, or one half of its abbreviation.
    const spellings = [name, side, ...abbreviated.map((offer) => offer.name)];
    const landing = { ...place, anchor: spellings.map(sectionNamed).find(Boolean) ?? place.anchor };
    return [
      { name, rule: 'versus', place: landing, judged },
      ...abbreviated.map((offer) => ({ ...offer, place: landing })),
    ];
  });
}
