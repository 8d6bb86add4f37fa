import { expect, test } from 'vitest';
import { WaymarkError } from '../../../src/errors.js';
import { sectionsOf } from '../../../src/scan/index.js';

test('both shapes of the reply read alike', () => {
  const expected = [
    { level: 2, anchor: '', line: '', transcluded: false, codePointOffset: 0 },
    { level: 3, anchor: 'A', line: 'A', transcluded: true, codePointOffset: null },
  ];
  const sections = [
    { level: '2', anchor: '', line: '', index: '1', byteoffset: 0 },
    { level: '3', anchor: 'A', line: 'A', index: 'T-1', byteoffset: null },
  ];
  const rows = [
    { hLevel: 2, index: '1', codepointOffset: 0 },
    { hLevel: 3, anchor: 'A', line: 'A', index: 'T-1' },
  ];
  expect(sectionsOf({ sections })).toEqual(expected);
  expect(sectionsOf({ tocdata: { sections: rows } })).toEqual(expected);
  expect(sectionsOf({ tocdata: null })).toEqual([]);
});

test.each([undefined, {}, { sections: 'a' }, { sections: [null] }])('%j is no answer', (parse) => {
  expect(() => sectionsOf(parse)).toThrow(WaymarkError);
});
