// A section's wikitext, made to render on a page of its own as it did in its place.
import { translateCuts } from '../../scan/translate.js';
import type { Heading } from '../../scan/types.js';
import type { Site } from '../../site.js';
import { fnv } from '../../text/fnv.js';
import type { SubtopicText } from '../types.js';
import { Footnotes } from './footnotes.js';
import { edited, type Markup, markupOf, nameOfCall, type Replacement } from './markup.js';
import { footerOf, withoutMarkers, withoutPageParts } from './page-parts.js';
import { absoluteCalls, absoluteLinks } from './relative.js';

export interface SourceText {
  title: string;
  text: string;
  headings: Heading[];
  site: Site;
  /** The templates that Waymark reads, whose calls are left out. */
  markers: string[];
}

/** The page as the wiki's parser gets it. Undefined if only the wiki can tell. */
function untranslated({
  text,
  headings,
  site,
}: SourceText): Pick<SourceText, 'text' | 'headings'> | undefined {
  const cuts = translateCuts(text, site);
  if (!cuts) return undefined;
  let [next, removed] = [0, 0];
  const moved = (offset: number) => {
    for (let cut = cuts[next]; cut && cut[1] <= offset; cut = cuts[++next]) removed += cut[1] - cut[0];
    return offset - removed;
  };
  return {
    text: edited(
      text,
      cuts.map(([start, end]) => ({ start, end, text: '' })),
    ),
    headings: headings.map((one) => ({ ...one, offset: moved(one.offset), end: moved(one.end) })),
  };
}

/** Saving would sign with the bot's name where three tildes meet, as they may once a marker between them is gone. */
const unsigned = ({ live }: Markup): Replacement[] =>
  [...live.matchAll(/~(?=~~)/g)].map(({ index }) => ({ start: index, end: index + 1, text: '&#126;' }));

/** Saving would expand such a call with the bot's rights. */
function substitutes(markup: Markup, { magicWords }: Site): boolean {
  const names = markup.calls.map((call) => nameOfCall(markup, call).toLowerCase());
  return names.some((name) => magicWords.subst.some((word) => name.startsWith(word.toLowerCase())));
}

/** An article without what its copies leave out on purpose, for comparing with them. */
export function withoutUncopied(text: string, site: Site, markers: string[]): string {
  const page = markupOf(text, site);
  const parts = [...withoutMarkers(page, site, markers), ...withoutPageParts(page, site)];
  const blanks = parts.map((part) => ({ ...part, text: ' '.repeat(part.end - part.start) }));
  const footer = footerOf(markupOf(edited(text, blanks), site), site).calls;
  // Without their list, the article's footnotes could not be read.
  const navigation = footer.filter((call) => nameOfCall(page, call).toLowerCase() !== 'reflist');
  return edited(text, [
    ...withoutMarkers(page, site, markers),
    ...navigation.map((call) => ({ ...call, text: '' })),
  ]);
}

/** A heading in HTML or inside a tab has no number of its own, and is edited with the section around it. */
const sectionNumber = ({ text, headings }: SourceText, index: number): number =>
  headings.slice(0, index + 1).filter(({ offset, tabEnd }) => text[offset] === '=' && tabEnd === undefined)
    .length;

/** Gives the text for the section under each heading, by that heading's index. The page is read only once. */
export function sectionCopier(source: SourceText): (index: number) => SubtopicText {
  const { title, site, markers } = source;
  const plain = untranslated(source);
  if (!plain) return () => ({ problem: 'only the wiki can tell what its translation markup does' });
  const page = markupOf(plain.text, site);
  const footnotes = new Footnotes(page);
  const checksum = fnv(source.text);
  const after = (markup: Markup, edits: Replacement[]) => markupOf(edited(markup.text, edits), site);

  return (index) => {
    const { level, end, tabEnd } = plain.headings[index] as Heading;
    if (tabEnd !== undefined) return { problem: 'it stands inside a tab' };
    const next = plain.headings.find(
      (heading, at) => at > index && heading.level <= level && !heading.tabEnd,
    );
    const body = { start: end, end: next?.offset ?? page.text.length };
    // A repeated heading has a number in its anchor, which may be another in the copy.
    const kept = plain.headings
      .filter(({ offset }) => offset >= body.start && offset < body.end)
      .flatMap(({ text, anchor }) => (anchor.replaceAll('_', ' ') === text ? text : []));
    const { text, lists } = footnotes.complete(body);
    let copy = markupOf(text, site);
    copy = after(copy, [...withoutMarkers(copy, site, markers), ...withoutPageParts(copy, site)]);
    if (!next) copy = markupOf(copy.text.slice(0, footerOf(copy, site).start), site);
    copy = after(copy, absoluteLinks(copy, title, site, new Set(kept)));
    copy = after(copy, [...absoluteCalls(copy, title, site), ...unsigned(copy)]);
    if (substitutes(copy, site)) return { problem: 'it has a subst: call, which saving would expand' };
    const trimmed = copy.text.replace(/^\s*\n/, '').trimEnd();
    // Without the line, the footnotes would look like more items of a list that ends the section.
    const whole = trimmed && lists.length > 0 ? [trimmed, '----', ...lists].join('\n') : trimmed;
    return { text: whole, checksum, section: sectionNumber(source, index) };
  };
}
