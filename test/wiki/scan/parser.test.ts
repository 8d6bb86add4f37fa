import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { askWiki, faultsOf } from '../../../scripts/conformance/compare.js';
import { trickyPages } from '../../../scripts/conformance/generate.js';
import { generatePages } from '../../../scripts/lib/pages.js';
import type { Person } from '../../../scripts/wiki/person.js';
import { ScratchWiki } from '../../../scripts/wiki/scratch.js';
import { createScanner, type Heading, sectionsOf } from '../../../src/scan/index.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const scanner = createScanner(DEFAULT_SITE, { templates: ['Aliases'] });
let wiki: ScratchWiki;
let admin: Person;
let hasTocData: boolean;

beforeAll(async () => {
  wiki = await ScratchWiki.start();
  admin = await wiki.login('admin');
  await admin.save('Template:Section', '== Shared ==\n<h2>Brought</h2>');
  await admin.save('Template:Word', 'word');
  hasTocData = JSON.stringify(await admin.api({ action: 'paraminfo', modules: 'parse' })).includes(
    '"tocdata"',
  );
});
afterAll(() => wiki?.stop());

async function expectConformance(pages: string[], reader = scanner): Promise<void> {
  for (const text of pages) expect(faultsOf(reader, text, await askWiki(admin, text)), text).toEqual([]);
}

async function completed(text: string): Promise<Heading[]> {
  const ask = async (prop: string) =>
    sectionsOf((await admin.api({ action: 'parse', title: 'Page', text, prop })).parse);
  const sections = await ask('sections');
  expect(await ask(hasTocData ? 'tocdata' : 'sections|text')).toEqual(sections);
  const outline = scanner.withParsed(text, scanner.scan(text), sections);
  expect(outline.unsure).toBeNull();
  return outline.headings;
}

test('every recorded case comes out as this wiki has it', async () => {
  const cases: { text: string }[] = JSON.parse(
    readFileSync(new URL('../../cases/headings.json', import.meta.url), 'utf8'),
  );
  await expectConformance(cases.map(({ text }) => text));
});

test('so do generated pages full of odd markup', () => expectConformance(trickyPages(scanner, 80, 1)));

test('a wrong heading or id would be noticed', async () => {
  expect(faultsOf(scanner, '== a ==<!-- -->\n<i id=b>', await askWiki(admin, '== c =='))).toHaveLength(3);
});

test('links are the wiki’s own', async () => {
  const odd =
    '[[a_b#c|d]] [[:e%C3%A9]] [[R&amp;D]] [[яд]] [[Talk:f]] [[wikipedia:g]] [[[h]]] <ref>[[i]]</ref> [[../j]]';
  for (const text of [odd, ...generatePages(3, 1).map((page) => page.text.replace(/\{\{[^{}]*\}\}/g, ''))]) {
    expect(scanner.scan(text).links.sort()).toEqual((await askWiki(admin, text)).links.sort());
  }
});

test.each([
  ['== Fact<ref>x</ref> ==', 'Fact', 'Fact[1]'],
  ['== Fact<ref>{{Word}}</ref> {{Word}} ==', 'Fact word', 'Fact[1]_word'],
  ['== x<sup>2</sup> &amp; {{lc:ABC}} ==', 'x2 & abc', 'x2_&_abc'],
  ['== [[File:X y.png|20px]] Pic ==', 'Pic', 'File:X_y.png_Pic'],
  ['== [[File:X.png]] ==', '', 'File:X.png'],
  ['== {{Missing}} ==', '', 'Template:Missing'],
  ['== History of {{Missing}} ==', '', 'History_of_Template:Missing'],
  ['== Lock{{anchor|x}} ==', 'Lock', 'LockTemplate:Anchor'],
  ['== Source [http://example.org] ==', 'Source', 'Source_[1]'],
  ['== __NOTOC__ M ==', 'M', 'M'],
  ['== [[../a]] ==', '[[../a]]', '[[../a]]'],
  ['== Profile:a\tb ==', 'Profile:a b', 'Profile:a_b'],
  ['__NOTOC__\n== {{Word}} ==', 'word', 'word'],
  ['== &copy;<li>a ==', '©a', '©a'],
])('the wiki’s answer for %j gives the name %j', async (page, text, anchor) => {
  expect(await completed(page)).toMatchObject([{ level: 2, text, anchor }]);
});

test('a page without headings has none', async () => {
  expect(await completed('{{#if:|\n== No ==\n}}')).toEqual([]);
});

test('a template’s headings are left out, and the page’s own are traced to their source', async () => {
  const page = [
    '😀😀 é <!-- 😀 -->',
    '{{Section}}',
    '== Shared ==',
    '{{#if:|\n=== Hidden ===\n|\n=== Shown ===\n}}',
    '{{#if:1|==== Inline ====}}',
    '<h2 class="a">Html {{Word}}</h2>',
    '<!-- c -->== {{Word}} ==',
    '== Last<ref>😀</ref> ==',
  ].join('\n');
  const found = (await completed(page)).map(({ text, anchor, offset, end }) => [
    text,
    anchor,
    page.slice(offset, end),
  ]);
  expect(found).toEqual([
    ['Shared', 'Shared_2', '== Shared =='],
    ['Shown', 'Shown', '=== Shown ==='],
    ['Inline', 'Inline', '==== Inline ===='],
    ['Html word', 'Html_word', '<h2 class="a">Html {{Word}}</h2>'],
    ['word', 'word', '== {{Word}} =='],
    ['Last', 'Last[1]', '== Last<ref>😀</ref> =='],
  ]);
});

test('a draft that the wiki normalises is traced too', async () => {
  const page = 'e\u0301e\u0301e\u0301\r\n== {{Word}} ==\r\n== B ==';
  const found = (await completed(page)).map(({ offset, end }) => page.slice(offset, end));
  expect(found).toEqual(['== {{Word}} ==', '== B ==']);
});

test('on a wiki with language variants, what the scanner is sure of holds', async () => {
  wiki.configure("$wgLanguageCode = 'zh';");
  try {
    const chinese = createScanner({ ...DEFAULT_SITE, hasVariants: true });
    await expectConformance(
      ['== 漢字 ==\n== 汉字 ==', '== http://example.org ==', ...trickyPages(chinese, 25, 2)],
      chinese,
    );
  } finally {
    wiki.configure('');
  }
});
