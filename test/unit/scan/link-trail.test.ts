import { expect, test } from 'vitest';
import { createScanner } from '../../../src/scan/index.js';
import { linkTrailFrom, usualLinkTrail } from '../../../src/scan/link-trail.js';
import { DEFAULT_SITE } from '../../../src/site.js';

function label(linkTrail: string | undefined, text: string) {
  const scanner = createScanner({ ...DEFAULT_SITE, linkTrail: linkTrail as string });
  const [inText, inBytes] = [`é ${text}`, Buffer.from(`é ${text}`)].map(
    (page) => scanner.scan(page).pipedLinks,
  );
  expect(inBytes).toEqual(inText);
  return `${inText[0].label}${inText[0].trail ?? ''}`;
}

test.each([
  ['en', '[[Glaze|glaz]]ing pots', 'glazing'],
  ['en', '[[Glaze|glaz]]<!-- x -->ing', 'glazing'],
  ['en', '[[Glaze|ash ]]glazing', 'ash glazing'],
  ['en', '[[Glaze|glaze]]<nowiki/>s', 'glaze'],
  ['en', "[[Glaze|glaze]]'s", 'glaze'],
  ['en', '{{Box|[[Glaze|glaz]]ing}}', 'glazing'],
  ['en', '<translate><!--T:1--> [[Glaze|glaz]]ing</translate>', 'glazing'],
  ['de', '[[Ofen|Brenn]]öfen', 'Brennöfen'],
  ['ru', '[[Печь|горн]]ами', 'горнами'],
  ['he', '[[A|תנור]]ים', 'תנורים'],
  ['zh-tw', '[[A|窑]]abc', '窑'],
  ['ja', '[[A|窯]]です', '窯'],
  ['ko', '[[A|가마]]는', '가마'],
])('in a dump in %s, %s shows "%s"', (language, text, shown) =>
  expect(label(usualLinkTrail(language), text)).toBe(shown),
);

test.each([
  ['/^([a-z]+)(.*)$/sD', 'ingé\nb', 'ing'],
  ['/^()(.*)$/sD', 'ing', ''],
  [String.raw`/^((?:c\'h|[a-z])+)(.*)$/sDu`, "c'hoù", "c'ho"],
  [String.raw`/^([a-z\x{0900}-\x{0963}\x{0966}-\x{A8E0}-\x{A8FF}]+)(.*)$/sDu`, 'ों।', 'ों'],
  [String.raw`/^(\p{L}+)(.*)$/sDu`, 'Öl.', 'Öl'],
])("the wiki's own %s is followed", (pcre, rest, trail) =>
  expect(label(linkTrailFrom(pcre), `[[A|b]]${rest}`)).toBe(`b${trail}`),
);

test.each(['', '/^([a-z]++)(.*)$/sD'])('%j is not used', (pcre) =>
  expect(linkTrailFrom(pcre)).toBeUndefined(),
);
