import { expect, test } from 'vitest';
import { splitVersus } from '../../../src/scan/index.js';

const SEPARATORS = ['vs', 'vs.', 'versus', 'gegen', 'против', '対', 'compared to', ''];

test.each([
  ['Mutex vs spin lock', ['Mutex', 'spin lock'], ['vs']],
  ['A Vs. B  VERSUS\u00a0C', ['A', 'B', 'C'], ['Vs.', 'VERSUS']],
  ['Using VS Code', ['Using', 'Code'], ['VS']],
  ['Кошки против собак', ['Кошки', 'собак'], ['против']],
  ['ゴジラ対メカゴジラ', ['ゴジラ', 'メカゴジラ'], ['対']],
  ['猫vs犬', ['猫', '犬'], ['vs']],
  ['A compared to B', ['A', 'B'], ['compared to']],
])('%j is split', (text, sides, separators) => {
  expect(splitVersus(text, SEPARATORS)).toEqual({ sides, separators });
});

test.each([
  '',
  'vs',
  'VS Code',
  'A vs',
  'A vs vs B',
  'CVS and devs only',
  'a-vs-b',
  'Roe v. Wade',
  'Он противник войны',
])('%j is not', (text) => {
  expect(splitVersus(text, SEPARATORS)).toBeNull();
});
