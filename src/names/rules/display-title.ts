import { toTitle } from '../../titles.js';
import { TITLE_POSITION } from '../page.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** `{{DISPLAYTITLE:Raku ware}}`, where that is more than another way to write the title. */
export const displayTitle: RuleDefinition<'display-title'> = {
  id: 'display-title',
  words: 'Displayed title',
  rank: () => RANK.weak,
  follows: true,
  find: ({ outline: { displayTitle: name }, title, site }) =>
    name && toTitle(name, site) !== title ? [{ name, rule: 'display-title', position: TITLE_POSITION }] : [],
};
