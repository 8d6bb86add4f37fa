import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Reader } from '../../../src/read/reader.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { DEFAULT_SITE } from '../../../src/site.js';
import { Measurer } from '../../../src/weigh/measure.js';
import { FIRST_USE, OPENING, readerOf, type Sign } from '../../../src/weigh/signs.js';
import { measurePlainly } from './plain-signs.js';

function signsOn(language: string) {
  const { scanner, namer, stems } = new Reader(
    { ...DEFAULT_SITE, language },
    validateSettings({}),
    undefined,
  );
  const measurer = new Measurer(stems);
  return (title: string, text: string) => {
    const outline = scanner.scan(text);
    const [native, plain] = [0, 1].map(() => namer.name(title, outline, text, scanner.plainText));
    measurer.measure(title, text, outline, native.claims, native.offsets);
    measurePlainly(title, text, outline, plain.claims, plain.offsets, stems);
    return [native, plain].map(({ claims }) => claims.map(({ name, signs }) => ({ name, signs })));
  };
}

const english = signsOn('en');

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
  const [[{ signs = 0 }]] = english('Spin locks', `== Ticket lock ==${body && `\n${body}`}`);
  const found = Object.keys(expected).map((sign) => [sign, readerOf(sign as Sign)(signs)]);
  expect(Object.fromEntries(found)).toEqual(expected);
});

// "İ" grows in lower case, "Σ" has two small forms, and "𐐀" has its own beyond the basic plane.
const NAMES = ['Ticket lock', 'Lock', 'İz kilit', 'ΟΔΟΣ', 'Éclair café', '𐐀𐐁 word', '鉄釉', 'The who'];
const PIECES = [
  ...NAMES.flatMap((name) => [name, name.toLowerCase(), `'''${name}'''`, `\n== ${name} ==\n`, `\n;${name}:`]),
  ...' |  |\n|\n|\n |\r|\u2028|\u00a0|\ufeff|\u180e|s|e\u0301|😀|\ud801|:|:\n|,|.|;|*|#|!|"|(|)| (x)| is| a'.split(
    '|',
  ),
  ..."[ [[ ] ]] {{ }} {| ''' < <!-- --> <translate> </translate> <pre <TT <references/> </references>".split(
    ' ',
  ),
  ...'http: https://a.example [http [[User: 12:34 1:23 .png .JPEG spin'.split(' '),
  'x'.repeat(70),
  'word '.repeat(60),
];

test.each(['en', 'tr', 'el'])('the native reader agrees with regular expressions in %s', (language) => {
  const signsOf = signsOn(language);
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''));
  const property = fc.property(
    fc.constantFrom(...NAMES),
    fc.array(texts, { maxLength: 3 }),
    (name, parts) => {
      const [native, plain] = signsOf('Spin locks', `== ${name} ==\n${parts.join('')}`);
      expect(native).toEqual(plain);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a name is counted only within reach of its section', () => {
  const far = `Ticket lock. ${'word '.repeat(2100)}`;
  const [native, plain] = english('Spin locks', `${far}\n== Ticket lock ==\nTicket lock. ${far}${far}`);
  expect(native).toEqual(plain);
  expect(readerOf('pageUses')(native[0].signs ?? 0)).toBe(2);
});
