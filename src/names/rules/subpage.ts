import { TITLE_POSITION } from '../page.js';
import { RANK } from '../rank.js';
import type { RuleDefinition } from './rule.js';

/** The title above a subpage: "Kilns" for "Kilns/Anagama". */
export const parentOf = (title: string): string => title.slice(0, Math.max(0, title.lastIndexOf('/')));

/** The last part of a subpage. It counts only while the parent exists, so "TCP/IP" gives no "IP". */
export const subpage: RuleDefinition<'subpage'> = {
  id: 'subpage',
  words: 'Last part of a subpage',
  rank: () => RANK.weak,
  follows: true,
  model: () => 'otherNames',
  find: ({ title }) =>
    parentOf(title)
      ? [{ name: title.slice(title.lastIndexOf('/') + 1), rule: 'subpage', position: TITLE_POSITION }]
      : [],
};
