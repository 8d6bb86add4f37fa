import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largestFirst, sortedBy } from '../../src/collections.js';

const numbers = fc.array(fc.integer({ min: -3, max: 3 }), { maxLength: 30 });

test('sortedBy is a stable sort', () => {
  const property = fc.property(numbers, (places) => {
    const items = [...places.keys()];
    expect(sortedBy(items, (item) => places[item])).toEqual(items.toSorted((a, b) => places[a] - places[b]));
  });
  fc.assert(property, { seed: 1 });
});

test('largestFirst gives the start of a full sort', () => {
  const property = fc.property(numbers, fc.nat(10), (values, most) => {
    const indexes = [...values.keys()].reverse();
    const sorted = indexes.toSorted((a, b) => values[b] - values[a] || a - b);
    expect(largestFirst(indexes, new Float64Array(values), most)).toEqual(sorted.slice(0, most));
  });
  fc.assert(property, { seed: 2 });
});
