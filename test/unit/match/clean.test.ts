import { expect, test } from 'vitest';
import { possibleSourceOfCopy, sourceOfCopy } from '../../../src/names/copies.js';
import { wikiWith } from '../names/support.js';

test.each([
  ['Pit\u200b firing', 'Pit firing'],
  ['Stone\u00adware', 'Stoneware'],
  ['\ufeffSalt\u2060 glaze\u200d', 'Salt glaze'],
  ['🔥 Pit firing', 'Pit firing'],
  ['Pit firing ⚠️', 'Pit firing'],
  ['👩🏽‍🔬🇯🇵 Raku ware 🔥🔥', 'Raku ware'],
  ['1️⃣ Bisque firing', 'Bisque firing'],
  ['★ Wood firing ★', 'Wood firing'],
  ['► Gas firing ✓', 'Gas firing'],
  ['Pyrex®', 'Pyrex®'],
  ['Nidoran♀', 'Nidoran♀'],
  ['3D printing', '3D printing'],
  ['کوره\u200cهای سنتی', 'کوره\u200cهای سنتی'],
  ['ශ්\u200dරී ලංකා', 'ශ්\u200dරී ලංකා'],
])('the heading %j gives the title %j, and keeps its anchor', (heading, name) => {
  const { claims } = wikiWith().name('Kilns', `== ${heading} ==\nText.`);
  expect(claims).toMatchObject([{ name, anchor: heading.replaceAll(' ', '_') }]);
});

test.each([
  ['fa', 'کاشی سنتی', 'كاشي سنتي'],
  ['fa', 'کوره\u200cهای سنتی', 'کوره های سنتی'],
  ['zh', '铁红釉', '鐵紅釉'],
  ['zh-hant', '铁', '鐵'],
  ['sr', 'Грнчарско коло', 'Grnčarsko kolo'],
])('in %s, %s and %s are spellings of one name', (language, one, other) => {
  const { key } = wikiWith({ language }).namer;
  expect(key(one)).toBe(key(other));
});

test('Japanese keeps apart the characters that Chinese counts as one', () => {
  const { key } = wikiWith({ language: 'ja' }).namer;
  expect(key('後')).not.toBe(key('后'));
});

test('a translated copy is told by its title', () => {
  const copies = ['en', 'zh-hans', 'zh tw', 'pt-BR', 'yue', 'hsb', 'zh-min-nan', 'ku-arab']
    .map((code) => `Kilns/${code}`)
    .concat('Kilns (Deutsch)');
  expect(copies.map(sourceOfCopy)).toEqual(copies.map(() => 'Kilns'));
  const others = [
    'TCP/IP',
    'AC/DC',
    'Input/output',
    'Kilns/old',
    'Kilns/FAQ',
    'Grammar (French)',
    'Kilns-fr',
  ];
  expect(others.filter(sourceOfCopy)).toEqual([]);
  expect(['Salt-glaze-fr', 'Kilns-zh-tw', 'Set-up'].map(possibleSourceOfCopy)).toEqual([
    'Salt-glaze',
    'Kilns',
    undefined,
  ]);
});
