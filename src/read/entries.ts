// From a page's text to its entries in the text index.
import { append, distinct, flatMap } from '../collections.js';
import { withoutDecoration } from '../match/clean.js';
import { LONGEST_NAME } from '../match/phrase.js';
import { unaccented } from '../match/terms.js';
import type { NewEntry } from '../model/text-index.js';
import type { Claim } from '../names/types.js';
import type { Policy } from '../plan/policy.js';
import type { Outline } from '../scan/index.js';
import { plainTextOf, upTo } from './excerpt.js';
import type { Reader, ReadPage } from './reader.js';

const MOST_ENTRIES = 2000;
/** Of one section's wikitext. */
const SOURCE_LENGTH = 12_000;
const MOST_TEXT_TERMS = 120;
/** Comments, footnotes, tags, addresses, entities, the names of templates and files, and attributes. Parameters' values stay. */
const MARKUP =
  /<!--.{0,1000}?-->|<ref[^<>/]{0,200}>.{0,1000}?<\/ref>|<[^<>]{0,300}>|https?:\/\/\S*|&#?\w{1,8};|\{\{[^{}|]{0,80}|\[\[[^[\]|:]{1,20}:[^[\]|]{0,200}|\b[\w-]{1,30} *= *(?:"[^"]{0,200}")?|\b\d{1,4}px\b/gs;
const MOST_NAMES = 30;
/** Enough to get past an infobox. */
const OPENING_LENGTH = 3000;
const FIRST_WORDS_LENGTH = 90;

interface Span extends Pick<NewEntry, 'anchor' | 'heading'> {
  level: number;
  offset: number;
  /** Where its own text starts and ends. */
  text: [start: number, end: number];
}

/** An anchor within a section ranks below the lowest heading. */
const ANCHOR_LEVEL = 7;

function spansOf(text: string, { headings, ids }: Outline, named: Map<string | null, Claim[]>): Span[] {
  const endOf = (at: number) => headings[at]?.offset ?? text.length;
  const sections = headings.map(
    ({ anchor, text: heading, level, offset, end }, at): Span => ({
      ...{ anchor, level, offset },
      heading: upTo(withoutDecoration(heading), LONGEST_NAME),
      text: [end, endOf(at + 1)],
    }),
  );
  const taken = new Set(headings.map(({ anchor }) => anchor));
  const anchors = ids
    .filter(({ text: id }) => named.has(id) && taken.size < taken.add(id).size)
    .slice(0, MOST_ENTRIES)
    .map(({ text: id, offset }): Span => {
      const start = text.lastIndexOf('\n', offset) + 1;
      const end = start + 2 * FIRST_WORDS_LENGTH;
      return {
        anchor: id,
        heading: id.replaceAll('_', ' '),
        level: ANCHOR_LEVEL,
        offset,
        text: [start, end],
      };
    });
  const top: Span = { anchor: null, heading: null, level: 0, offset: -1, text: [0, endOf(0)] };
  return [top, ...sections.filter(({ anchor }) => anchor !== ''), ...anchors]
    .slice(0, MOST_ENTRIES)
    .sort((a, b) => a.offset - b.offset);
}

/** None for a page that no redirect may lead to, such as one that visitors may not read. */
export function entriesOf(
  { page, source }: ReadPage,
  { reader, policy }: { reader: Reader; policy: Policy },
): NewEntry[] {
  if (!source || policy.skipReason(page, true)) return [];
  const [{ title, digest }, { text, outline }] = [page, source];
  const { terms, site, namer } = reader;
  const named = new Map<string | null, Claim[]>();
  // Only the wiki can tell whether a template makes its anchor, so that name leads to the section.
  for (const claim of digest.claims) append(named, claim.via ? claim.via.section : claim.anchor, claim);

  const entries: NewEntry[] = [];
  const open: { at: number; span: Span; context: string[] }[] = [];
  const close = (level: number, offset: number) => {
    for (let last = open.at(-1); last && last.span.level >= level; last = open.at(-1)) {
      if (last.span.level !== ANCHOR_LEVEL) (entries[last.at] as NewEntry).length = offset - last.span.offset;
      open.pop();
    }
  };
  for (const span of spansOf(text, outline, named)) {
    const { anchor, heading, level } = span;
    close(level, span.offset);
    const [start, end] = span.text;
    const body = text.slice(start, Math.min(end, start + SOURCE_LENGTH));
    const plain = plainTextOf(body.slice(0, OPENING_LENGTH), site);
    const own = heading ?? title;
    const claims = (named.get(anchor) ?? []).slice(0, MOST_NAMES);
    const names = [own, ...claims.map(({ name }) => name)].map(terms.ofName);
    const parent = open.at(-1);
    entries.push({
      ...{ anchor, heading, length: 0 },
      up: parent ? entries.length - parent.at : 0,
      firstWords: upTo(plain.replaceAll('\n', ' '), FIRST_WORDS_LENGTH),
      names: distinct(flatMap(names, (name) => name.terms)),
      spellings: flatMap(names, ({ content }) => content.map((word) => [unaccented(word), word.term])),
      others: distinct([
        ...(parent?.context ?? []),
        ...(level === ANCHOR_LEVEL ? [] : terms.inText(body.replace(MARKUP, ' '), MOST_TEXT_TERMS)),
        ...[namer.key(own), ...claims.map(({ key }) => key)].map(terms.ofKey),
        ...terms.initialsOf(own).map(terms.ofInitials),
      ]),
    });
    open.push({
      at: entries.length - 1,
      span,
      context: [...(parent?.context ?? []), ...terms.ofName(own).terms],
    });
  }
  close(0, text.length);
  // A section that only groups others is known by the first of them.
  for (const [at, entry] of [...entries.entries()].reverse()) {
    const next = entries[at + 1];
    if (entry.firstWords === '' && next?.up === 1)
      entry.firstWords = upTo(`§ ${next.heading} ${next.firstWords}`.trim(), FIRST_WORDS_LENGTH);
  }
  return entries;
}
