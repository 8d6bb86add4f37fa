import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Claim, Rule } from '../../../src/names/types.js';
import { RULES } from '../../../src/names/types.js';
import { emptyDigest } from '../../../src/read/reader.js';
import { packDigest, unpackDigest } from '../../../src/state/digest-codec.js';
import { shiftsOf } from '../../../src/weigh/signs.js';

test('the traits of a claim are read back as they were, whatever rules are added', () => {
  const later = Array.from({ length: 20 }, (_, at) => `later-${at}` as Rule);
  const claim = fc.record<Claim>({
    name: fc.constant('Futex'),
    key: fc.constant('futex'),
    anchor: fc.constantFrom('Futex', null),
    rule: fc.constantFrom(...RULES, ...later),
    source: fc.constantFrom('title', 'heading', 'text'),
    level: fc.constantFrom(undefined, 1, 2, 3, 4, 5, 6),
    flaw: fc.constantFrom(undefined, 'generic', 'description', 'vague', 'numbered', 'sentence'),
    signs: fc.option(fc.integer({ min: 1, max: 2 ** 31 - 1 }), { nil: undefined }),
  });
  const property = fc.property(fc.array(claim), (claims) => {
    const digest = { ...emptyDigest('lock'), anchors: ['Futex'], claims };
    expect(unpackDigest(JSON.parse(JSON.stringify(packDigest(digest, 'Locks'))), 'Locks')).toEqual(digest);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('the numbers that releases 0.1 and 0.2 stored keep their rules', () => {
  const released =
    `declared heading versus abbreviation spelling bold definition anchor half accepted link-label subpage
    display-title near-title subtopic`.split(/\s+/);
  const { claims } = unpackDigest([0, 0, [], released.map((_, number) => ['Futex', 0, number])], 'Locks');
  expect(claims.map(({ rule }) => rule)).toEqual(released);
});

test('a sign that does not fit is refused', () => {
  expect(shiftsOf({ wide: 30, last: 1 })).toEqual({ wide: 0, last: 30 });
  expect(() => shiftsOf({ wide: 30, last: 1, more: 1 })).toThrow('"more" does not fit');
});
