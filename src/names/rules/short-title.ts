import { type FoundName, type SourcePage, TITLE_POSITION } from '../page.js';

const SIGIL = /^[%$@!\\/](?=\p{L}{3})/u;

/**
 * The part of a title that editors use as its name: "%freeze" without its sigil, and "Acme style guide" without
 * the name of the wiki that it is on. Like the halves of a title, it waits for a link.
 */
export function shortTitleNames({ title, lexicon }: SourcePage): FoundName[] {
  const [first = '', ...rest] = title.split(' ');
  const name = lexicon.wikiName.has(first.toLowerCase()) ? rest.join(' ') : title.replace(SIGIL, '');
  return name === title ? [] : [{ name, rule: 'half', position: TITLE_POSITION }];
}
