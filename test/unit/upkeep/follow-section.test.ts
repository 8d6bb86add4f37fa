import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createScanner } from '../../../src/scan/index.js';
import { followSection } from '../../../src/upkeep/follow-section.js';
import { sectionsWithBodies } from '../../../src/upkeep/section-text.js';

const scanner = createScanner();
const sections = (text: string) => sectionsWithBodies(text, scanner.scan(text).headings);
const follow = (before: string, anchor: string, after: string) =>
  followSection(sections(before), anchor, sections(after))?.anchor;

const FAIR = 'Each thread draws a number and waits until that number is served.';
const BUSY = 'A loop tests one flag again and again without ever going to sleep.';
const PARK = 'The scheduler parks whoever finds it taken, and wakes them later.';

test.each([
  ['same place and body', `== A ==\n${FAIR}`, `== B ==\n${FAIR}`, 'B'],
  ['same place and short body', '== A ==\nText.\n== K ==\nText.', '== B ==\nText.\n== K ==\nText.', 'B'],
  [
    'same body in another place',
    `== A ==\n${FAIR}\n== K ==\n${BUSY}`,
    `== K ==\n${BUSY}\n== N ==\n${PARK}\n== B ==\n${FAIR}`,
    'B',
  ],
  [
    'one short sentence in another place',
    '== K ==\nx\n== A ==\nReaders retry until the counter stands still.',
    '== B ==\nReaders retry until the counter stands still.',
    'B',
  ],
  ['a body that grew', `== A ==\n${FAIR}`, `== B ==\n${FAIR} ${BUSY} ${PARK}`, 'B'],
  [
    'two swapped and renamed',
    `== A ==\n${FAIR}\n== K ==\n${BUSY}`,
    `== X ==\n${BUSY}\n== B ==\n${FAIR}`,
    'B',
  ],
  ['only subsections', `== A ==\n=== S ===\n${FAIR}`, `== B ==\n=== S ===\n${FAIR}`, 'B'],
  [
    'text without spaces',
    '== A ==\n自旋锁是一种忙等待的互斥机制。',
    '== B ==\n自旋锁是一种忙等待的互斥机制。',
    'B',
  ],
  ['replaced by another topic', `== A ==\n${FAIR}`, `== B ==\n${BUSY}`, undefined],
  ['removed beside a twin', `== A ==\n${FAIR}\n== K ==\n${FAIR}`, `== K ==\n${FAIR}`, undefined],
  [
    'a stock phrase in another place',
    '== A ==\nTo do.\n== K ==\nx',
    '== K ==\nx\n== B ==\nTo do.',
    undefined,
  ],
  ['the other of two changed', `== A ==\n${FAIR}\n== K ==\n${BUSY}`, `== B ==\n${BUSY}`, undefined],
  ['only a template call', '== A ==\n{{Stub|Add more}}', '== B ==\n{{Stub|Add more}}', undefined],
  ['no body at all', '== A ==', '== B ==', undefined],
])('%s', (_, before, after, expected) => {
  expect(follow(before, 'A', after)).toBe(expected);
});

test.each([
  ['Ticket lock', 'Ticket locks', true],
  ['Tickt lock', 'Ticket lock', true],
  ['Ticket lock', 'The ticket lock', true],
  ['Spinlock', 'Spin lock', true],
  ['Read lock', 'Write lock', false],
  ['Type I error', 'Type II error', false],
  ['Widget 12', 'Widget 13', false],
  ['Lock', 'Lock elision', false],
])('with a new body, "%s" to "%s" is a rename: %s', (from, to, renamed) => {
  const anchor = (name: string) => name.replaceAll(' ', '_');
  expect(follow(`== ${from} ==\n${FAIR}`, anchor(from), `== ${to} ==\n${BUSY}`)).toBe(
    renamed ? anchor(to) : undefined,
  );
});

test('however sections are renamed, shuffled and dropped, a name goes to its own body or nowhere', () => {
  const body = (index: number) => Array.from({ length: 12 }, (_, word) => `s${index}w${word}`).join(' ');
  const all = [0, 1, 2, 3, 4, 5];
  fc.assert(
    fc.property(fc.shuffledSubarray(all), fc.subarray(all), (kept, unrenamed) => {
      const before = all.map((index) => `== Old${index} ==\n${body(index)}\n`).join('');
      const after = kept
        .map((index) => `== ${unrenamed.includes(index) ? 'Old' : 'New'}${index} ==\n${body(index)}\n`)
        .join('');
      for (const index of all.filter((one) => !(unrenamed.includes(one) && kept.includes(one)))) {
        expect(follow(before, `Old${index}`, after)).toBe(kept.includes(index) ? `New${index}` : undefined);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
