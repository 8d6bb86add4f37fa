// A generated export to measure dump reading on.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

const SYLLABLES = 'ba ce di fo gu ha ke li mo nu pa re si to vu za'.split(' ');
const KINDS = 'lock queue tree cache protocol engine filter index'.split(' ');
const GENERIC = ['History', 'Overview', 'Examples', 'See also', 'References', 'External links'];
const PROSE = (
  'the of and a to in is that for it as with on by this from or an are be which can when each its one ' +
  'system value thread memory process state order time data model method result design case form work'
).split(' ');
const NOT_ASCII = ['– café', '— naïve', '排他制御'];

const HEADER = `<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="en">
  <siteinfo>
    <sitename>Generated</sitename>
    <base>https://wiki.example/wiki/Main_Page</base>
    <case>first-letter</case>
    <namespaces>
      <namespace key="0" case="first-letter" />
      <namespace key="10" case="first-letter">Template</namespace>
      <namespace key="14" case="first-letter">Category</namespace>
    </namespaces>
  </siteinfo>
`;

/** Whole numbers below a bound, from a linear congruential generator's high bits. */
function randomFrom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** A different name for every number; the odd multiplier keeps them out of alphabetical order. */
function nameOf(number: number): string {
  const digits = (Math.imul(number, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0');
  const word = [...digits].map((digit) => SYLLABLES[Number.parseInt(digit, 16)]).join('');
  return `${word.charAt(0).toUpperCase()}${word.slice(1, 8)} ${word.slice(8)} ${KINDS[number % KINDS.length]}`;
}

const escapeXml = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');

function pageXml(id: number, title: string, text: string, redirectsTo?: string): string {
  return `  <page>
    <title>${title}</title>
    <ns>0</ns>
    <id>${id}</id>${redirectsTo ? `\n    <redirect title="${redirectsTo}" />` : ''}
    <revision>
      <id>${id}</id>
      <timestamp>2024-01-01T00:00:00Z</timestamp>
      <contributor>
        <username>Editor</username>
        <id>1</id>
      </contributor>
      <comment>Generated</comment>
      <origin>${id}</origin>
      <model>wikitext</model>
      <format>text/x-wiki</format>
      <text bytes="${Buffer.byteLength(text)}" xml:space="preserve">${escapeXml(text)}</text>
      <sha1 />
    </revision>
  </page>
`;
}

type Page = Parameters<typeof pageXml>;

function* generate(pageCount: number, seed: number): Generator<Page> {
  const below = randomFrom(seed);
  const pick = (items: string[]) => items[below(items.length)];
  const sentence = () => `The ${Array.from({ length: 24 + below(12) }, () => pick(PROSE)).join(' ')}`;
  const sentences = Array.from({ length: 1024 }, sentence);

  // Each page owns eight names: its title, the other side of a comparison, two bold terms and four headings.
  const name = (page: number, slot: number) => nameOf(page * 8 + slot);
  const titleOf = (page: number) =>
    page % 20 === 3 ? `${name(page, 0)} vs ${name(page, 1)}` : name(page, 0);
  const linkTarget = () => (below(5) > 0 ? titleOf(below(pageCount)) : name(below(pageCount), 1 + below(7)));
  const paragraph = () =>
    `${pick(sentences)} [[${linkTarget()}]]. ${pick(sentences)} [[${linkTarget()}|here]].`;

  const article = (page: number): string => {
    const shared = nameOf(pageCount * 8 + below(pageCount / 4));
    const headings = [name(page, 4), below(2) ? name(page, 5) : shared, pick(GENERIC), pick(GENERIC)];
    return [
      `'''${titleOf(page)}''', or '''${name(page, 2)}''', ${below(3) ? 'is' : pick(NOT_ASCII)} ${paragraph()}`,
      `<ref name="a">{{Cite book|title=${pick(PROSE)} & ${pick(PROSE)}}}</ref>`,
      ...headings.map((heading) => `\n\n== ${heading} ==\n${paragraph()}`),
      `\n\n[[Category:${pick(KINDS)}]]`,
    ].join('');
  };

  for (let page = 0; page < pageCount; page++) {
    const target = page % 10 === 9 ? titleOf(page - 1 - below(9)) : undefined;
    yield [page + 1, titleOf(page), target ? `#REDIRECT [[${target}]]` : article(page), target];
  }
}

function* exportOf(pages: Iterable<Page>): Generator<string> {
  let pending = HEADER;
  for (const page of pages) {
    pending += pageXml(...page);
    if (pending.length < 1 << 18) continue;
    yield pending;
    pending = '';
  }
  yield `${pending}</mediawiki>\n`;
}

export const writePages = (path: string, pages: Iterable<Page>): Promise<void> =>
  pipeline(exportOf(pages), createWriteStream(path));

/** Writes an export in which one page in ten is a redirect and the rest have about 2 KB of text. */
export const writeDump = (path: string, pageCount: number, seed: number): Promise<void> =>
  writePages(path, generate(pageCount, seed));
