import { expect, test } from 'vitest';
import { translatedPages } from '../../../scripts/conformance/generate.js';
import { createScanner } from '../../../src/scan/index.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const scanner = createScanner(DEFAULT_SITE, { templates: ['Aliases'] });

function anchorsOf(page: string, reader = scanner): string[] | string {
  const { unsure, headings } = reader.scan(page);
  return unsure ?? headings.map(({ anchor }) => anchor);
}

test.each([
  ['== <translate>Banding wheel</translate> ==', ['Banding_wheel']],
  ['<translate>== Loop tool ==</translate>', ['Loop_tool']],
  ['== <translate nowrap><!--T:1-->\na</translate> ==', ['a']],
  ['<translate>\n== a == <!--T:1-->\n\n<!--T:2--> == a ==\n</translate>', ['a', 'a_2']],
  ['<translate>== <tvar name="1">a</tvar> <tvar|b>[[c]]</> ==</translate>', ['a_c']],
  ['== <tvar name=1>a</tvar> ==', ['a']],
  ['a<translate>\n== b ==\n\n== c ==\n</translate>d', []],
  ['<!-- <translate><!--T:1-->\n== a ==\n</translate> -->', []],
  ['== <nowiki><translate></nowiki> ==', ['<translate>']],
])('%j has the anchors %j', (page, anchors) => {
  expect(anchorsOf(page)).toEqual(anchors);
});

test.each([
  '<translate>\n== a ==',
  '<translate><translate>a</translate></translate>',
  '<translate><!--T:1-->a</translate>',
  '<translate><!--T:1--> a <!--T:2--></translate>',
  '<translate>== <tvar name=1>a</tvar> $1 ==</translate>',
  '<translate>== <tvar name=1>a</tvar><tvar name=1>b</tvar> ==</translate>',
  '<translate>== <tvar name=1>a</tvar>0 <tvar name=10>b</tvar> ==</translate>',
])('%j is left to the wiki', (page) => {
  expect(anchorsOf(page)).toBe('translated-page');
});

test.each([
  [['Translate'], ['languages'], ['a']],
  [['Translate'], [], 'translated-page'],
  [[], [], 'translated-page'],
])('with the extensions %j and the tags %j, the answer is %j', (extensions, extensionTags, answer) => {
  const reader = createScanner({ ...DEFAULT_SITE, extensions, extensionTags });
  expect(anchorsOf('<translate>== a ==</translate>', reader)).toEqual(answer);
});

test('offsets are those of the stored page, in its own units', () => {
  const page = "é\n<translate>\n== a == <!--T:1-->\n\n<!--T:2-->\n'''b''' {{Aliases|c}}\n</translate>";
  for (const input of [page, Buffer.from(page)]) {
    expect(scanner.scan(input)).toMatchObject({
      headings: [{ offset: input.indexOf('=='), end: input.indexOf('\n\n') }],
      bold: [{ offset: input.indexOf("'''") }],
      templates: [{ offset: input.indexOf('{{') }],
    });
  }
  for (const text of translatedPages(500, 1)) {
    for (const { offset } of scanner.scan(text).headings) expect(text[offset], text).toBe('=');
  }
});

test.each([
  '<nowiki>',
  '<tvar|',
  '<tvar name=a>b</tvar>',
  '<!--T:',
  ' ',
  '</translate><translate>\n== a ==\n',
])('a section of 1 MB of %j is read to its end', (piece) => {
  const page = `<translate>${piece.repeat(1e6 / piece.length)}</translate>\n\n== Last ==`;
  expect(scanner.scan(piece === '<!--T:' ? `${page}-->\n== Last ==` : page).headings.at(-1)?.text).toBe(
    'Last',
  );
});
