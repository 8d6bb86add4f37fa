import { numberedValues } from '../calls.js';
import { type FoundName, headingIndexAt, positionInText, positionOf, type SourcePage } from '../page.js';
import { RANK } from '../rank.js';
import { styleOf } from '../styles.js';
import { sectionCopier } from '../subtopic/index.js';
import type { SubtopicText } from '../types.js';
import type { RuleDefinition } from './rule.js';

/** Subsections and footnotes are copied once for each marker, so without limits one page could fill the index. */
const MOST_MARKERS = 200;
const MOST_CHARACTERS = 4_000_000;

function subtopics(page: SourcePage): FoundName[] {
  const { title, text, site, outline, options } = page;
  const { subtopic: marker, aliases, createPage } = options.templates;
  // A translation repeats the markers of its source page.
  const calls = options.subtopics && !page.isTranslation ? page.callsOf(marker) : [];
  if (calls.length === 0) return [];
  const { headings } = outline;
  const copy = sectionCopier({ title, text, headings, site, markers: [marker, aliases, createPage] });
  const copied = new Set<number>();
  let characters = 0;
  const textFor = (index: number): SubtopicText => {
    if (index < 0) return { problem: 'the marker stands above the first heading' };
    if (copied.has(index)) return { problem: 'an earlier marker gives this section a page' };
    copied.add(index);
    const result = characters > MOST_CHARACTERS ? undefined : copy(index);
    characters += result?.text?.length ?? 0;
    return result && characters <= MOST_CHARACTERS
      ? result
      : { problem: 'the page has too much text in subtopics' };
  };
  return calls.slice(0, MOST_MARKERS).map((call) => {
    const index = headingIndexAt(page, call.offset);
    const heading = headings[index];
    const given = numberedValues(call).find(([position]) => position === 1)?.[1];
    const name = given ? page.plainText(given) : heading && page.headlines[index + 1]?.text;
    return {
      // Without a name there would be no claim, and so no word of why nothing happens.
      name: name || title,
      rule: 'subtopic',
      position: heading && !given ? positionOf(heading) : positionInText(page, call.offset),
      categories: styleOf(call, page).categories,
      subtopic: name || !heading ? textFor(index) : { problem: 'its title is not plain text' },
    };
  });
}

/** `{{Subtopic}}` or `{{Subtopic|Title|category=C}}` gives a section a page of its own, in place of a redirect. */
export const subtopic: RuleDefinition<'subtopic'> = {
  id: 'subtopic',
  words: 'Page for a subtopic',
  rank: () => RANK.declared,
  follows: true,
  find: subtopics,
};
