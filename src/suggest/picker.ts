// What a person gets to choose from while pointing a name somewhere, on the wiki or in a review.
import type { Workspace } from '../context.js';
import { wordsOf } from '../match/words.js';
import { fragmentOf } from '../plan/steps.js';
import { toTitle } from '../titles.js';
import { type Found, find, sectionsOn } from './finder.js';

const MOST_FOUND = 20;
const MOST_SECTIONS = 500;
/** "C# bindings" names no section. */
const PAGE_AND_SECTION = /^([^#]+)#(?!\s)(.*)$/s;

/** The one that is named in full, or else those that have all the words in their heading or its parents. */
function matching(sections: Found[], typed: string): Found[] {
  const section = typed.replaceAll('_', ' ').trim();
  const named = sections.filter(({ anchor }) => fragmentOf(anchor) === section);
  if (named.length > 0) return named;
  const words = wordsOf(section);
  return sections.filter(({ parents, heading }) => {
    const path = [...parents, heading].join(' ').toLowerCase();
    return words.every((word) => path.includes(word));
  });
}

/** `Title#words` gives only sections of that page, and a title alone lists them before the finder's places. */
export function placesToPick(workspace: Workspace, typed: string, from?: string): Found[] {
  const sectionsOf = (title = '') => sectionsOn(workspace, toTitle(title, workspace.reader.site));
  const [, page, section = ''] = PAGE_AND_SECTION.exec(typed) ?? [];
  const within = sectionsOf(page);
  if (within.length > 0) return matching(within, section).slice(0, MOST_SECTIONS);

  const found = find(workspace, typed, { from, count: MOST_FOUND, typing: true });
  const article = found.find(({ anchor, grade }) => anchor === null && grade === 'exact')?.target;
  const [listed = []] = [typed, article].map(sectionsOf).filter((some) => some.length > 0);
  return [...listed.slice(0, MOST_SECTIONS), ...found.filter(({ target }) => target !== listed[0]?.target)];
}
