import { flatMap } from '../../collections.js';
import { abbreviationIn } from '../abbreviates.js';
import { abbreviatedFlaw } from '../flaws/index.js';
import type { Lexicon } from '../lexicon.js';
import type { FoundName, Position, SourcePage } from '../page.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** The phrase as it is written inside a sentence. A further capital shows a proper name, which keeps its first. */
function inSentence(phrase: string, lexicon: Lexicon): string {
  const keepsCapital = lexicon.capitalNouns || /.\p{Lu}|^\S+['’]s /u.test(phrase);
  return keepsCapital ? phrase : phrase.charAt(0).toLowerCase() + phrase.slice(1);
}

/** "Multithreading (MT)" gives "Multithreading", "MT" and "MT (multithreading)". */
export function namesOfAbbreviation(text: string, position: Position, lexicon: Lexicon): FoundName[] {
  const found = abbreviationIn(text, lexicon);
  if (!found) return [];
  const { short, long } = found;
  const turned = text.startsWith(long) ? `${short} (${inSentence(long, lexicon)})` : `${long} (${short})`;
  return [
    { name: long, rule: 'abbreviation', position, judge: abbreviatedFlaw },
    {
      name: short,
      rule: 'abbreviation',
      position,
      judge: () => abbreviatedFlaw(long, lexicon) ?? abbreviatedFlaw(short, lexicon),
    },
    { name: turned, rule: 'abbreviation', position },
  ];
}

const abbreviationNames = (page: SourcePage): FoundName[] =>
  flatMap(page.headlines, ({ text, position }) => namesOfAbbreviation(text, position, page.lexicon));

export const abbreviation: RuleDefinition<'abbreviation'> = {
  id: 'abbreviation',
  words: 'Abbreviation',
  rank: ({ source }) => (source === 'title' ? RANK.fromTitle : RANK.heading),
  follows: true,
  model: ({ source }) => (source === 'title' ? undefined : 'headings'),
  find: abbreviationNames,
};
