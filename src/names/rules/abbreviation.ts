import { flatMap } from '../../collections.js';
import type { Mark } from '../../scan/types.js';
import { abbreviationIn } from '../abbreviates.js';
import { abbreviatedFlaw } from '../flaws/index.js';
import type { Lexicon } from '../lexicon.js';
import { type FoundName, headingIndexAt, type Position, type SourcePage, TITLE_POSITION } from '../page.js';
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

/** The term as it is written, and then its other forms if it has an abbreviation. */
export const formsOfTerm = (name: string, position: Position, lexicon: Lexicon): FoundName[] => [
  { name, rule: 'abbreviation', position },
  ...namesOfAbbreviation(name, position, lexicon),
];

/** A bold term, and the start of the brackets after it. */
const BOLD_THEN_BRACKETS =
  /(?:'{3,5}|<(?:b|strong)>)(?:[^'<\n]|'(?!'')){1,255}(?:'{3,5}|<\/\w+>) ?[(（]([^()（）,;、，\n]{2,255})[)）,;、，]/y;

/** `'''Multithreading''' (MT)` reads as "Multithreading (MT)". Any other term stays as it is marked. */
export function withItsAbbreviation({ text, offset }: Mark, page: SourcePage): string {
  BOLD_THEN_BRACKETS.lastIndex = offset;
  const inside = BOLD_THEN_BRACKETS.exec(page.text)?.[1];
  const words = inside && page.plainText(inside)?.split(' ');
  if (!words) return text;
  // The brackets may lead in, as in "(or hardware scouting)" and "(abbreviated MT)".
  const start = words.findIndex((word) => !page.lexicon.smallWords.has(word));
  const readings = [words.slice(start).join(' '), words.at(-1)].map((other) => `${text} (${other})`);
  return readings.find((whole) => abbreviationIn(whole, page.lexicon)) ?? text;
}

/** The lead's abbreviation of the article's own title counts as if the title had it. */
function namesFromLead(page: SourcePage): FoundName[] {
  const { lexicon } = page;
  const isTitle = ({ name }: FoundName) => lexicon.key(name) === lexicon.key(page.title);
  for (const mark of page.outline.bold) {
    if (headingIndexAt(page, mark.offset) >= 0) break;
    const forms = formsOfTerm(withItsAbbreviation(mark, page), TITLE_POSITION, lexicon);
    if (forms.slice(1, 3).some(isTitle)) return forms.filter((form) => !isTitle(form));
  }
  return [];
}

const abbreviationNames = (page: SourcePage): FoundName[] =>
  flatMap(page.headlines, ({ text, position }) => namesOfAbbreviation(text, position, page.lexicon)).concat(
    namesFromLead(page),
  );

export const abbreviation: RuleDefinition<'abbreviation'> = {
  id: 'abbreviation',
  words: 'Abbreviation',
  rank: ({ source }) => (source === 'title' ? RANK.fromTitle : RANK.heading),
  follows: true,
  model: ({ source }) => (source === 'title' ? undefined : 'headings'),
  find: abbreviationNames,
};
