import { expect, test } from 'vitest';
import { Reader } from '../../../src/read/reader.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { DEFAULT_SITE } from '../../../src/site.js';
import { measure } from '../../../src/weigh/measure.js';
import { FIRST_USE, OPENING, readerOf, type Sign } from '../../../src/weigh/signs.js';

const { scanner, namer, stems } = new Reader(DEFAULT_SITE, validateSettings({}), undefined);

/** Those of the first name on a page called "Spin locks". */
function signsIn(text: string): number {
  const outline = scanner.scan(text);
  const named = namer.name('Spin locks', outline, text, scanner.plainText);
  measure('Spin locks', text, outline, named, stems);
  return named.claims[0].signs ?? 0;
}

test.each<[string, Partial<Record<Sign, number>>]>([
  ["A '''ticket lock''' (TL) is fair.", { bold: 1, copula: 1, firstUse: FIRST_USE.atStart, uses: 1 }],
  ['<!-- ticket lock -->Something else.', { uses: 0, opening: OPENING.prose, pageUses: 1 }],
  ['Use a Ticket Lock, or more ticket locks.', { capital: 1, lowerCase: 1, uses: 2, pageUses: 2 }],
  ['A sticket lock.', { uses: 0, wordsEarly: 1 }],
  ['Do this:\n code', { leadsIn: 1, code: 1 }],
  ['* [[A]].\n\n* https://example.org/', { onlyLinks: 1, apparatus: 1, opening: OPENING.list }],
  ['* [[A]] and more', { onlyLinks: 0 }],
  ['{{Stub}}', { onlyLinks: 1, apparatus: 0, opening: OPENING.template }],
  ['Agreed. 12:30, 1 May', { signed: 1 }],
  ['[[File:A.JPG]] of spin locks', { picture: 1, aboutPage: 1 }],
  ['', { opening: OPENING.nothing, length: 0 }],
])('the section %j shows %o', (body, expected) => {
  const signs = signsIn(`== Ticket lock ==${body && `\n${body}`}`);
  const found = Object.keys(expected).map((sign) => [sign, readerOf(sign as Sign)(signs)]);
  expect(Object.fromEntries(found)).toEqual(expected);
});

test('a name is counted only within reach of its section', () => {
  const far = `Ticket lock. ${'word '.repeat(2100)}`;
  const signs = signsIn(`${far}\n== Ticket lock ==\nTicket lock. ${far}${far}`);
  expect(readerOf('pageUses')(signs)).toBe(2);
});
