import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planPage } from '../../../src/index.js';
import { createScanner } from '../../../src/scan/index.js';
import { TabReader, withTabs } from '../../../src/scan/tabs.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const site = { ...DEFAULT_SITE, extensions: [], extensionTags: ['nowiki', 'pre', 'tabber', 'tabs', 'tab'] };
const scanner = createScanner(site);
const reader = new TabReader(site, scanner);
const headingsOf = (text: string) => withTabs(scanner.scan(text), reader.tabsIn(text)).headings;

test.each([
  ['<tabber>A=== a ==|-|B=\n== b ==</tabber>\n== c ==', 'a b c'],
  ['<tabs><TAB name="A">\n== a ==\n</tab><tab />\n</tabs>', 'a'],
  ['<tabber>A=\n<pre>\n== a ==\n</pre><!--\n== b ==\n--></tabber>', ''],
  ['<nowiki><tabber>A=\n== a ==\n</tabber></nowiki><!-- <tab>\n== b ==\n</tab>', ''],
  ['<tabber>A=\n== a ==', 'a'],
])('%j has the headings "%s"', (text, anchors) =>
  expect(
    headingsOf(text)
      .map(({ anchor }) => anchor)
      .join(' '),
  ).toBe(anchors),
);

test('headings stand in order, each once, at their offsets and within their tabs', () => {
  const pieces = [
    '<tabber>A=',
    '</tabber>',
    '<tab>',
    '</tab>',
    '|-|B=',
    '\n== é😀 ==\n',
    '<!--',
    '-->',
    '<pre>',
    '</pre>',
  ];
  const pages = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(pages, (parts) => {
      const text = parts.join('');
      let previous = -1;
      for (const { offset, end, tabEnd = text.length } of headingsOf(text)) {
        expect(text.slice(offset, end).trim()).toBe('== é😀 ==');
        expect(previous < offset && end <= tabEnd).toBe(true);
        previous = offset;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('without a wiki, a heading in a tab gives a name that is marked as unconfirmed', async () => {
  const { actions, notes } = await planPage('Arms', {
    text: '<tabber>Fire=\n== Flame sword ==\nIt burns.</tabber>',
  });
  expect(actions).toMatchObject([{ action: 'create', title: 'Flame sword', fragment: 'Flame sword' }]);
  expect(notes?.at(-1)).toMatch(/anchors are unconfirmed/);
});
