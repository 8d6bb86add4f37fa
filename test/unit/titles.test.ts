import { expect, test } from 'vitest';
import { DEFAULT_SITE } from '../../src/site.js';
import { titleProblem, toTitle } from '../../src/titles.js';

test("a first letter is capitalised only where every MediaWiki agrees, by the language's rule", () => {
  const names = ['  spin_\u00a0lock ', 'état', 'ßeta', 'ანა', 'ǆep', 'istanbul'];
  expect(names.map((name) => toTitle(name, DEFAULT_SITE))).toEqual([
    'Spin lock',
    'État',
    'ßeta',
    'ანა',
    'ǆep',
    'Istanbul',
  ]);
  expect(toTitle('istanbul', { caseSensitive: false, language: 'tr' })).toBe('İstanbul');
  expect(toTitle('iPhone', { caseSensitive: true })).toBe('iPhone');
});

test('titles are screened by length in bytes, and by prefixes that the wiki really has', () => {
  const titles = ['é'.repeat(127), 'é'.repeat(128), 'Constructor: x', 'User  talk : x'];
  expect(titles.map((title) => titleProblem(title, DEFAULT_SITE))).toEqual([
    undefined,
    'invalid',
    undefined,
    'namespace',
  ]);
});
