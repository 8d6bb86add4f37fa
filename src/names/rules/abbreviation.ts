import { flatMap } from '../../collections.js';
import { abbreviationIn } from '../abbreviates.js';
import { abbreviatedFlaw } from '../flaws/index.js';
import type { Lexicon } from '../lexicon.js';
import { labelsOf, type Offer, type Page, type Place } from '../page.js';

/** The phrase as it is written inside a sentence. A further capital shows a proper name, which keeps its first. */
function inSentence(phrase: string, lexicon: Lexicon): string {
  const keepsCapital = lexicon.capitalNouns || /.\p{Lu}|^\S+['’]s /u.test(phrase);
  return keepsCapital ? phrase : phrase.charAt(0).toLowerCase() + phrase.slice(1);
}

/** "Multithreading (MT)" gives "Multithreading", "MT" and "MT (multithreading)". */
export function namesOfAbbreviation(text: string, place: Place, lexicon: Lexicon): Offer[] {
  const found = abbreviationIn(text, lexicon);
  if (!found) return [];
  const { short, long } = found;
  const turned = text.startsWith(long) ? `${short} (${inSentence(long, lexicon)})` : `${long} (${short})`;
  return [
    { name: long, rule: 'abbreviation', place, judge: abbreviatedFlaw },
    { name: short, rule: 'abbreviation', place, judge: abbreviatedFlaw },
    { name: turned, rule: 'abbreviation', place },
  ];
}

export const abbreviationNames = (page: Page): Offer[] =>
  flatMap(labelsOf(page), ({ text, place }) => namesOfAbbreviation(text, place, page.lexicon));
