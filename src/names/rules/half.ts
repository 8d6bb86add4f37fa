import { type FoundName, type SourcePage, sectionFinder, TITLE_POSITION } from '../page.js';
import { halvesOf, namesOfHalves } from '../parts.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** "Implicit and explicit parameters" offers "Implicit", "Implicit parameters" and "Explicit parameters". */
function halfNames(page: SourcePage): FoundName[] {
  const halves = halvesOf(page.title, page.lexicon);
  if (halves.length < 2) return [];
  const sectionNamed = sectionFinder(page);
  return namesOfHalves(halves).map((name) => ({
    name,
    rule: 'half',
    position: { ...TITLE_POSITION, anchor: sectionNamed(name) ?? null },
  }));
}

const SIGIL = /^[%$@!\\/](?=\p{L}{3})/u;

/** "%freeze" without its sigil, and "Acme style guide" without the name of the wiki that it is on. */
function shortTitleNames({ title, lexicon }: SourcePage): FoundName[] {
  const first = title.split(' ', 1)[0] as string;
  const name = lexicon.wikiName.has(first.toLowerCase())
    ? title.slice(first.length + 1)
    : title.replace(SIGIL, '');
  return name === title ? [] : [{ name, rule: 'half', position: TITLE_POSITION }];
}

/** The parts of a title that editors use as names. */
export const half: RuleDefinition<'half'> = {
  id: 'half',
  words: 'Half of the title',
  rank: () => RANK.weak,
  follows: true,
  model: () => 'otherNames',
  find: (page) => halfNames(page).concat(shortTitleNames(page)),
};
