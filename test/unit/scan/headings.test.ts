import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { backends, createScanner } from '../../../src/scan/index.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const cases: { text: string; headings: { level: number; anchor: string }[] }[] = JSON.parse(
  readFileSync(new URL('../../cases/headings.json', import.meta.url), 'utf8'),
);
const LEFT_TO_THE_WIKI = /\{\{|Fact<ref>|File:|__NOTOC__/;
const scanner = createScanner();

function anchorsOf(text: string, reader = scanner): string[] | string {
  const { unsure, headings } = reader.scan(text);
  return unsure ?? headings.map(({ anchor }) => anchor);
}

describe.each(backends())('%s', (backend) => {
  const reader = createScanner(DEFAULT_SITE, { backend });
  test.each(cases)('gives the wiki’s answer or asks for it: $text', ({ text, headings }) => {
    for (const found of [reader.scan(text), reader.scan(Buffer.from(text))]) {
      expect(found.unsure !== null).toBe(LEFT_TO_THE_WIKI.test(text));
      if (!found.unsure) expect(found.headings).toMatchObject(headings);
    }
  });
});

test.each([
  ["== ''a_b'' &amp; [[c|d]] ==", 'a_b & d', 'a_b_&_d'],
  ['== a<br>b ==', 'a b', 'ab'],
  ['==  a   b  ==', 'a b', 'a_b'],
  ['==\u3000見出し\u3000==', '見出し', '_見出し'],
  ["== l'''amour'' ==", "l'amour", "l'amour"],
  ['== e\u0301 ==', 'é', 'é'],
  ['== __init__ ==', '__init__', 'init'],
  ['== a <!-- b\nc --> d ==', 'a d', 'a_d'],
  ["== <nowiki>''&lt;''</nowiki> ==", "''<''", "''<''"],
])('%j reads %j and has the anchor %j', (page, text, anchor) => {
  expect(scanner.scan(page)).toMatchObject({ unsure: null, headings: [{ text, anchor }] });
});

test.each([
  ['== a == {{b}}', 'template-in-heading'],
  ['== a<ref>b</ref> ==', 'tag-in-heading'],
  ['== <unknown a=b>c</unknown> ==', 'tag-in-heading'],
  ['== [[Has part::Ring buffer]] ==', 'link-in-heading'],
  ['== a __EXPECTED_UNCONNECTED_PAGE__ ==', 'switch-in-heading'],
  ['== [[File:A.png]] ==', 'file-in-heading'],
  ['== [http://example.org] ==', 'link-in-heading'],
  ['== a [[Category:B]]c ==', 'link-in-heading'],
  ['[[a|]]\n=]]=', 'link-in-heading'],
  ['== <li>a ==', 'html-in-heading'],
  ["== '''a '''b '''c'' ==", 'quotes-in-heading'],
  ['== &copy a ==', 'entity-in-heading'],
  ['__NOTOC__== a ==', 'switch-in-heading'],
  ['== a == __notoc__', 'switch-in-heading'],
  ['== a\tb ==', 'character-in-heading'],
  ['a\r== b ==', 'character-in-heading'],
  [`== ${'a'.repeat(1100)} ==`, 'long-heading'],
  ['{{#if:1|== a ==}}', 'heading-in-template'],
  ['{{a|[[b}}\n== c ==\n]]}}', 'heading-in-template'],
  ['{{a}}== b ==', 'heading-after-template'],
  ['{{a}}<!-- c -->== b ==', 'heading-after-template'],
  ['{{\n{{#if:}}=x=', 'unclosed-template'],
  ['[[a|\n===\n{{]]', 'heading-in-link'],
  ['[[File:A.png|[[b]]\n== c ==\n]]', 'heading-in-link'],
  ['[[a|]]\n== b ==\n]]', 'heading-in-link'],
  ['[[a|\n== b ==\n{{]]}}', 'heading-in-link'],
  ['[[a|\n== b ==\n<!-- [[ -->]]', 'heading-in-link'],
  ['<div title="\n== a ==\n">', 'heading-in-tag'],
  ['<h2 id="a">b</h2>', 'html-heading'],
  ['=== -{a ===\n}-=', 'language-conversion'],
  ['<h<!-- -->2>a</h2>', 'split-markup'],
])('%j is left to the wiki: %s', (page, cause) => {
  expect(anchorsOf(page)).toBe(cause);
});

test('calls, stray brackets and equations in the body bring no doubt', () => {
  const page =
    '{{Infobox\n| a = [[b|c]]\n| d\n= e\n}}\n[[unclosed\n== A ==\n{{math|x}}=5, a == b }}\n== B ==';
  expect(anchorsOf(page)).toEqual(['A', 'B']);
});

test('without a wiki to ask, headings in tabs take no anchor from the page’s own', () => {
  expect(anchorsOf('<tabber>A=\n== a ==\n</tabber>\n== a ==\n== 1 < 2 > 0 ==')).toEqual(['a', '1_<_2_>_0']);
});

test('old dot-encoded ids take part in the numbering', () => {
  expect(anchorsOf('== a (b) ==\n== a .28b.29 ==')).toEqual(['a_(b)', 'a_.28b.29_2']);
});

test('the wiki’s own tags, switches and variants count', () => {
  const site = {
    ...DEFAULT_SITE,
    hasVariants: true,
    extensionTags: ['syntaxhighlight', 'tabber'],
    extensions: [],
    behaviourSwitches: ['__БЕЗ_ОГЛ__', '＿＿目次＿＿'],
  };
  const own = createScanner(site);
  expect(
    anchorsOf('<SyntaxHighlight lang=c>\n== a ==\n</syntaxhighlight >\n<ref>\n== b ==\n</ref>', own),
  ).toEqual(['b']);
  for (const content of ['A=\n== a ==\n', '== a ==', 'A=<H2>a</H2>'])
    expect(anchorsOf(`<tabber>${content}</tabber>\n== a ==`, own)).toBe('heading-in-extension');
  expect(anchorsOf('<tabber>A=a == b</tabber>\n== __FILE__ ==', own)).toEqual(['FILE']);
  for (const page of ['＿＿目次＿＿= a =', Buffer.from('b\n＿＿目次＿＿= a =')])
    expect(own.scan(page).unsure).toBe('switch-in-heading');
  expect(anchorsOf('== a __без_огл__ ==', own)).toBe('switch-in-heading');
  expect(anchorsOf('＿＿目次＿＿== a ==', own)).toBe('switch-in-heading');
  expect(anchorsOf('== -{a}- ==', own)).toBe('language-conversion');
  expect(anchorsOf('-{\n== a ==\n}-', own)).toBe('language-conversion');
  expect(anchorsOf('-{a}-\n== b ==', own)).toEqual(['b']);
});

test('offsets count code units in a string and bytes in bytes', () => {
  const page = '😀é\n<!-- c -->== 漢 == <!-- d -->\r\nbody';
  expect(scanner.scan(page).headings).toMatchObject([{ offset: 14, end: 32 }]);
  expect(scanner.scan(Buffer.from(`xx${page}`).subarray(2)).headings).toMatchObject([
    { offset: 17, end: 37 },
  ]);
});

test('malformed text in a heading is left to the wiki', () => {
  expect(anchorsOf('== \ud800 ==')).toBe('character-in-heading');
  expect(scanner.scan(Buffer.from('== caf\xe9 ==', 'latin1')).unsure).toBe('character-in-heading');
});
