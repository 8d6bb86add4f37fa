// Text of Latin letters takes a shorter way through several functions. A Cyrillic word forces the long one.
import { expect, test } from 'vitest';
import { withoutDecoration, withoutInvisibles } from '../../../src/match/clean.js';
import { foldPunctuation } from '../../../src/match/fold.js';
import { wordsOf } from '../../../src/match/words.js';
import { tidy } from '../../../src/titles.js';

const CHARACTERS = Array.from({ length: 0x2100 }, (_, code) => String.fromCharCode(code));

test.each(
  Object.entries({
    tidy,
    foldPunctuation,
    withoutInvisibles,
    withoutDecoration,
    wordsOf: (text: string) => wordsOf(text).join(' '),
  }),
)('%s treats each character alike, whatever else the text holds', (_, change) => {
  const texts = CHARACTERS.flatMap((character) => [`${character}a`, `a${character}${character}b`]);
  expect(texts.filter((text) => change(`${text} я`) !== `${change(text)} я`)).toEqual([]);
});
