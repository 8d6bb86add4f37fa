import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anchorOf, closestId, isAmong, needsNoId } from '../../../src/links/check/anchors.js';
import { spread } from '../../../src/planner/page-history.js';
import { dotted } from '../../../src/text/dotted.js';

const key = (name: string) => name.toLowerCase().replace(/\W/g, '');
const rendered = (...anchors: string[]) => new Set(anchors.flatMap((anchor) => [anchor, dotted(anchor)]));

it('knows the old spelling of an anchor, and only the whole of it', () => {
  expect(dotted('Größe_(MT):a.b')).toBe('Gr.C3.B6.C3.9Fe_.28MT.29:a.b');
  expect(isAmong('A_.28b.29', rendered('A_(b)'))).toBe(true);
  expect(isAmong('A_.28b)', rendered('A_(b)'))).toBe(false);
  expect(isAmong('A_(b)', new Set(['A_.28b.29']))).toBe(true);
  expect(isAmong('A_.28b.29', new Set(['A_(b)']))).toBe(false);
});

it('asks for no id where browsers need none', () => {
  expect(['Top', 'toc', ':~:text=lock', 'Topic'].map(anchorOf).map(needsNoId)).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

it.each([
  ['version_1.22', 'Version_1.22'],
  ['Thread_.28MT.29', 'Threads_(MT)'],
  ['Version_1.23', undefined],
  ['cite_note-a', undefined],
  ['Rest_lock', undefined],
  ['Mutex', undefined],
  ['Tset_lock', 'Test_lock'],
  ['Complying_methods', undefined],
  ['Henry_VII', undefined],
])('takes %s for %s', (anchor, expected) => {
  const ids = rendered(
    'Version_1.22',
    'Threads_(MT)',
    'cite_note-b',
    'Best_lock',
    'Test_lock',
    'Noncomplying_methods',
    'Henry_VIII',
  );
  expect(closestId(anchor, ids, key, false)).toBe(expected);
});

it('reads distinct revisions from the newest to the oldest', () => {
  const property = fc.property(
    fc.integer({ min: 2, max: 500 }),
    fc.integer({ min: 3, max: 16 }),
    (length, count) => {
      const picked = spread([...Array(length).keys()], count);
      expect(new Set(picked).size).toBe(Math.min(length, count));
      expect([picked[0], picked.at(-1)]).toEqual([0, length - 1]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
