import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sectionCopier } from '../../../src/names/subtopic/index.js';
import { createScanner } from '../../../src/scan/index.js';
import { DEFAULT_SITE, type Site } from '../../../src/site.js';
import { wikiWith } from './support.js';

const site: Site = { ...DEFAULT_SITE, languageLinks: ['de'], hasSubpages: true };
const scanner = createScanner(site);

/** The copy of a page's first section, or the problem with it. */
function copy(text: string, changes: Partial<Site> = {}) {
  const { headings } = scanner.scan(text);
  const source = {
    title: 'OS/Locks',
    text,
    headings,
    site: { ...site, ...changes },
    markers: ['Subtopic', 'Aliases'],
  };
  const result = sectionCopier(source)(0);
  return result.text ?? `problem: ${result.problem}`;
}
const inner = (body: string, rest = '', changes?: Partial<Site>) =>
  copy(`Lead.\n== A ==\n${body}\n== B ==\n${rest}`, changes);
const last = (body: string) => copy(`Lead.\n== A ==\n${body}`);

describe('the copy of a section', () => {
  it('has the number that opens it for editing, which headings in HTML and in tabs do not raise', () => {
    const text = '<h2>A</h2>\n== B ==\n=== C ===\n=== D ===';
    const headings = scanner
      .scan(text)
      .headings.map((one) => (one.text === 'C' ? { ...one, tabEnd: one.end } : one));
    const copier = sectionCopier({ title: 'Locks', text, headings, site, markers: [] });
    expect([0, 1, 3].map((index) => copier(index).section)).toEqual([0, 1, 2]);
  });

  it.each([
    ['has its subsections', 'One.\n=== C ===\nTwo.', 'One.\n=== C ===\nTwo.'],
    ['keeps an indented first line', '\n code', ' code'],
    ['lacks markers', '{{Subtopic}}\nOne{{ template:aliases |X{{!}}Y}}.', 'One.'],
    ['lacks categories and language links', 'One.\n[[category:X|k]]\n[[de:Y]]\nTwo.', 'One.\nTwo.'],
    [
      "keeps a query's condition",
      '{{#ask:[[Category:X]]}}{{#if:a|[[Category:Y]]}}',
      '{{#ask:[[Category:X]]}}{{#if:a|}}',
    ],
    ['keeps links to them', '[[:Category:X]] [[:de:Y]] [[wikt:Z]]', '[[:Category:X]] [[:de:Y]] [[wikt:Z]]'],
    ["lacks the page's title and sort key", '{{DISPLAYTITLE:x}}{{DEFAULTSORT:{{PAGENAME}}}}One.', 'One.'],
    ['links to other sections', '[[#B]]s, [[#A|this]]', '[[OS/Locks#B|#B]]s, [[OS/Locks#A|this]]'],
    ['keeps links to its subsections', '[[#C_D]]\n=== C D ===', '[[#C_D]]\n=== C D ==='],
    ['links to a repeated heading at its source', '[[#A_2]]\n=== A ===', '[[OS/Locks#A_2|#A_2]]\n=== A ==='],
    [
      'links to subpages',
      '[[/X]] [[/X/]] [[/X#Y|z]]',
      '[[OS/Locks/X|/X]] [[OS/Locks/X|X]] [[OS/Locks/X#Y|z]]',
    ],
    ['links to relatives', '[[../]] [[../X]] [[../X/]] [[../../]]', '[[OS]] [[OS/X]] [[OS/X|X]] [[../../]]'],
    ['transcludes subpages', '{{/X|1}} {{../Y}}', '{{:OS/Locks/X|1}} {{:OS/Y}}'],
    [
      'names its source page',
      '{{PAGENAME}} {{ SUBPAGENAME }} {{PAGENAME:X}}',
      '{{PAGENAME:OS/Locks}} {{ SUBPAGENAME:OS/Locks }} {{PAGENAME:X}}',
    ],
    ['signs nothing', '~~{{Subtopic}}~~', '&#126;&#126;~~'],
    ['keeps whole tables and stray braces', '{|\n|{{X\n|}}\n|}\n a}}', '{|\n|{{X\n|}}\n|}\n a}}'],
  ])('%s', (_, body, expected) => expect(inner(body)).toBe(expected));

  it.each(['<nowiki>%</nowiki>', '<pre>%</pre>', '<!--%-->', '<includeonly>%</includeonly>'])(
    'changes nothing in %s',
    (wrapper) => {
      const body = `One. ${wrapper.replace('%', '[[#B]] {{Subtopic}} [[Category:X]] {{ <div> ~~~ <ref name=a/>')}`;
      expect(inner(body, '<ref name=a>Note.</ref>')).toBe(body);
    },
  );

  it('leaves a slash alone on a wiki without subpages', () =>
    expect(inner('[[/X]] {{/Y}}', '', { hasSubpages: false })).toBe('[[/X]] {{/Y}}'));

  it("lacks Translate's markup", () =>
    expect(
      copy(
        '<languages/>\n<translate>\n== A == <!--T:1-->\n\n<!--T:2-->\nOne <tvar name=1>x</tvar>.\n\n== B == <!--T:3-->\n</translate>',
      ),
    ).toBe('One x.'));
});

describe('footnotes', () => {
  it.each([
    [
      'from another section',
      'X<ref name=a/><ref name="a" />',
      '<ref name="a">[[#B]]</ref>',
      'X<ref name=a>[[OS/Locks#B|#B]]</ref><ref name="a" />\n----\n<references />',
    ],
    [
      'of its own',
      'X<ref name=a/><ref name=a>N</ref>',
      '',
      'X<ref name=a/><ref name=a>N</ref>\n----\n<references />',
    ],
    [
      'from a list',
      'X<ref name=a group=g/>',
      '<ref name=a>M</ref><references group=g><ref name=a>N</ref></references>',
      'X<ref name=a group=g>N</ref>\n----\n<references group="g" />',
    ],
    [
      'from its own list, without the unused',
      'X<ref name=a/>\n{{Reflist|refs=<ref name=a>N</ref><ref name=b>M</ref>}}',
      '',
      'X<ref name=a>N</ref>\n----\n<references />',
    ],
  ])('%s are written out and listed', (_, body, rest, expected) => expect(inner(body, rest)).toBe(expected));
});

it('a footnote within a footnote is only text, so no text is copied twice', () =>
  expect(inner('<ref name=a/><ref name=b/>', '<ref name=a><ref name=b>N</ref>')).toBe(
    '<ref name=a><ref name=b>N</ref><ref name=b/>\n----\n<references />',
  ));

describe("the page's end", () => {
  it.each([
    'One.\n\n{{Locks nav}}\n{{Navbox|a=b}}\n__NOTOC__\n<!-- x -->\n[[Category:X]]\n[[de:Y]]',
    'One.\n{{Footer}}{{OS-stub}}',
    'One.\n<noinclude>{{Navbox}}\n[[Category:X]]</noinclude>',
  ])('is left out of %j', (body) => expect(last(body)).toBe('One.'));

  it.each([
    'One.{{Citation needed}}',
    'One.\n{{Quote|Words}}',
    'One.\n{{Table of locks}}',
    '{{Div col}}\n* One\n{{Div col end}}',
    'One.\n{{:Other page}}',
  ])('is not seen in %j', (body) => expect(last(`${body}\n[[Category:X]]`)).toBe(body));

  it('is not looked for in an earlier section', () =>
    expect(inner('One.\n{{Navbox}}')).toBe('One.\n{{Navbox}}'));
});

it.each([
  ['== A ==\n<translate>One.', 'translation markup'],
  ['== A ==\n{{sub{{Subtopic}}st::Secret}}', 'subst:'],
])('%j is not copied', (text, problem) =>
  expect(copy(text)).toMatch(new RegExp(`^problem: .*${problem.replaceAll('{', '\\{')}`)),
);

it('no copy has a marker, a category or the text of another section', () => {
  const pieces =
    '{{Subtopic}}|[[Category:X]]|{{X|}}|<ref name=a/>|<div>|</div>|[[#B]]|word|\n|\n=== C ===\n|{{Nav}}'.split(
      '|',
    );
  const copies = fc
    .sample(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), { seed: 1, numRuns: 500 })
    .map((parts) => inner(parts.join(''), 'Elsewhere.<ref name=a>Note.</ref>'))
    .filter((text) => !text.startsWith('problem'));
  expect(copies.length).toBeGreaterThan(150);
  expect(copies.filter((text) => /Subtopic|Category|Elsewhere|\[\[#/.test(text))).toEqual([]);
});

describe('the rule', () => {
  const on = wikiWith({}, { subtopics: true });
  const found = (text: string, title = 'Locks') =>
    on.name(title, text).claims.filter(({ rule }) => rule === 'subtopic');

  it('reads nothing while it is off', () => {
    const off = wikiWith();
    expect(off.claims('subtopic', 'Locks', '== Futex ==\n{{Subtopic}}\nOne.')).toEqual([]);
    expect(off.namer.templates).not.toContain('Subtopic');
  });

  it('takes the title from the marker, or else from the heading', () =>
    expect(
      found('== Futex ==\n{{Subtopic}}\nOne.\n=== Use ===\n{{Subtopic|futex use|category=C}}\nTwo.'),
    ).toMatchObject([
      { name: 'Futex', anchor: 'Futex', subtopic: { text: 'One.\n=== Use ===\n\nTwo.' } },
      { name: 'Futex use', anchor: 'Use', categories: ['C'], subtopic: { text: 'Two.' } },
    ]));

  it.each([
    ['{{Subtopic}}', 'above the first heading'],
    ['== A ==\n{{Subtopic}}{{Subtopic|B}}One.', 'an earlier marker'],
    ['== A ==\n{{Subtopic|{{X}}}}One.', 'not plain text'],
  ])('says what is wrong with %j', (text, problem) =>
    expect(found(text).at(-1)?.subtopic?.problem).toContain(problem),
  );

  it('leaves the markers of a translation to its source page', () =>
    expect(found('== Futex ==\n{{Subtopic}}\nOne.', 'Locks/de')).toEqual([]));

  it('bounds the text that one page puts in the index', () => {
    const sections = Array.from({ length: 100 }, (_, n) => `== S${n} ==\n{{Subtopic}}<ref name=a/>\n`);
    const claims = found(`<ref name=a>${'word '.repeat(100_000)}</ref>\n${sections.join('')}`);
    expect(claims.filter(({ subtopic }) => subtopic?.text)).toHaveLength(7);
    expect(claims.at(-1)?.subtopic?.problem).toContain('too much text');
  });
});
