import fc from 'fast-check';
import { distance } from 'fastest-levenshtein';
import { expect, test } from 'vitest';
import { editsBetween } from '../../../src/match/edits.js';
import { areToldApart, isTypo } from '../../../src/match/typo.js';
import { TitleFinder } from '../../../src/weigh/near-titles.js';

const pairs = (text: string) =>
  text
    .trim()
    .split(/\s*[;\n]\s*/)
    .map((pair) => pair.split(' / ') as [string, string]);

const TYPOS = pairs(`
  Tikcet locking / Ticket locking; Tikcet / Ticket; Mutx / Mutex; Muetx / Mutex; Semafore / Semaphore
  Teh kiln / The kiln; Hnery VIII / Henry VIII; World War 2 / World War II; Xray tubes / X-ray tubes
  Tikcet lokcing / Ticket locking; Spin lokc / Spinlock; Мьютекс / Мюьтекс; Noncomplyng methods / Noncomplying methods`);

const TOLD_APART = pairs(`
  Henry VII / Henry VIII; Louis XIV / Louis XVI; Louis_xviii / Louis_xvii; Final Fantasy / Final Fantasy I
  Super Bowl XL / Super Bowl XLI; XVIIe siècle / XVIIIe siècle; Engine MkII / Engine MkIII; Chapter Ⅱ / Chapter Ⅲ
  Phase_1 / Phase_2; Version 1.22 / Version 12.2; Figure 2a / Figure 2b; Kernel IPv4 / Kernel IPv6; فصل ٢ / فصل ٣
  Vitamin C / Vitamin D; Type a widgets / Type b widgets; Programming in C / Programming in C++; 第一章概要 / 第二章概要
  Season two episodes / Season ten episodes; Fifth generation / Sixth generation; Chapitre six / Chapitre dix
  Complying methods / Noncomplying methods; Complying methods / Non-complying methods; Mounting / Unmounting
  Symmetric keys / Asymmetric keys; Supported cards / Not supported cards; Encoding video / Decoding video
  Importing data / Exporting data; Microeconomics / Macroeconomics; Stateful firewall / Stateless firewall
  Advantages / Disadvantages; Avec serveur / Sans serveur; Линейные системы / Нелинейные системы`);

test.each(TYPOS)('%s is a typo of %s, and finds it as a near title', (typed, meant) => {
  expect([isTypo(typed, meant), isTypo(meant, typed)]).toEqual([true, true]);
  expect(new TitleFinder([meant, 'Glaze', 'Pottery wheel']).nearest(typed)?.target).toBe(meant);
});

test.each(TOLD_APART)('%s and %s are told apart, also as titles', (a, b) => {
  expect([areToldApart(a, b), areToldApart(b, a), isTypo(a, b)]).toEqual([true, true, false]);
  expect([new TitleFinder([a]).nearest(b), new TitleFinder([b]).nearest(a)]).toEqual([undefined, undefined]);
});

test.each(
  pairs(
    'Latch / Lock; Kiln / Film; Read_lock / Write_lock; Best lock / Test lock; USB ports / USA ports; 优点 / 缺点',
  ),
)('%s is no typo of %s', (a, b) => {
  expect(isTypo(a, b)).toBe(false);
});

test.each([
  ['United States', 'United States Senate', false],
  ['United States Senate', 'United States', false],
  ['Blue glaze recipes', 'Green glaze recipes', false],
  ['PC power supply', 'Power supply', false],
  ['Water', 'Waterfall', false],
  ['Chemistry of glazes', 'Glaze chemistry', true],
  ['Mercury', 'Mercury (planet)', true],
])('a near title has the same words: %s and %s, %s', (link, title, isNear) => {
  expect(new TitleFinder([title, 'Kilns']).nearest(link)?.target).toBe(isNear ? title : undefined);
});

test('a swap is one edit, and other edits count as usual', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abcd'), maxLength: 8 });
  const property = fc.property(word, word, (a, b) => {
    expect(editsBetween(`${a}xy${b}`, `${a}yx${b}`)).toBe(1);
    expect(editsBetween(a, b)).toBeLessThanOrEqual(distance(a, b));
    expect(2 * editsBetween(a, b)).toBeGreaterThanOrEqual(distance(a, b));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
