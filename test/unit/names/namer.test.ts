import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UsageError } from '../../../src/errors.js';
import { parseLanguage } from '../../../src/match/languages.js';
import { languagesFor } from '../../../src/names/index.js';
import { isWeak } from '../../../src/names/rank.js';
import { rankOf } from '../../../src/names/rules/index.js';
import { createScanner } from '../../../src/scan/index.js';
import { DEFAULT_NAMING, wikiWith } from './support.js';

interface Case {
  title: string;
  text: string;
  creates: Record<string, string>;
  never: string[];
}

const { name, namer } = wikiWith();
const cases: Case[] = JSON.parse(readFileSync('test/cases/names.json', 'utf8'));
// The anchors of these headings are known only to a wiki's parser.
const needsWiki = ({ text }: Case) => /^==.*(?:\{\{|<ref)/m.test(text);

test.each(cases.filter((entry) => !needsWiki(entry)))(
  'the case $title',
  ({ title, text, creates, never }) => {
    const { claims, optOut } = name(title, text);
    const good = optOut ? [] : claims.filter((claim) => !claim.flaw && !isWeak(rankOf(claim)));
    const targets = Object.fromEntries(
      good.toReversed().map((claim) => [claim.name, claim.anchor?.replaceAll('_', ' ') ?? '']),
    );
    expect(targets).toMatchObject(creates);
    expect(never.filter((junk) => junk in targets)).toEqual([]);
  },
);

test("claims come as declared, then the title's, then in page order", () => {
  const { claims } = name(
    'Mutex vs latch',
    "'''Guard'''\n=== C# ===\n'''Monitor''' {{Aliases|Lock}}\n== Futex ==",
  );
  expect(claims.map(({ name, source, level }) => [name, source, level])).toEqual([
    ['Lock', 'text', undefined],
    ['Mutex', 'title', undefined],
    ['Latch', 'title', undefined],
    ['Guard', 'text', undefined],
    ['C#', 'heading', 3],
    ['Monitor', 'text', undefined],
    ['Futex', 'heading', 2],
  ]);
});

test('a case-sensitive wiki keeps first letters', () => {
  const { claims } = wikiWith({ caseSensitive: true }).name('mutex vs latch', '{{aliases|guard}}');
  expect(claims.map((claim) => claim.name)).toEqual(['guard', 'mutex', 'latch']);
});

test('a language falls back to its base, and always has English', () => {
  expect(['en-gb', 'de-formal', 'zh-hant', 'tlh'].map(languagesFor)).toEqual([
    ['en'],
    ['de', 'en'],
    ['zh', 'en'],
    ['en'],
  ]);
});

test('an unknown language or a broken list is refused with the fix', () => {
  expect(() => wikiWith({}, { languages: ['../x'] })).toThrow(UsageError);
  expect(() => wikiWith({}, { languages: ['xx'] })).toThrow(/"xx".*de, en, es, fr/);
  expect(() => parseLanguage('xx', '{"generc": []}')).toThrow(/xx\.json.*"generc"/);
  expect(() => parseLanguage('xx', '{"generic": "a"}')).toThrow(/"generic" must be a list/);
});

test('the fingerprint changes with the lists and the options, and with nothing else', () => {
  const languages = readdirSync('config/languages').flatMap((file) => /^(.*)\.json$/.exec(file)?.[1] ?? []);
  const prints = [
    ...languages.map((code) => wikiWith({}, { languages: [code] })),
    wikiWith({}, { botNames: ['Other'] }),
    wikiWith({}, { words: { ...DEFAULT_NAMING.words, generic: ['Loot'] } }),
  ].map((wiki) => wiki.namer.fingerprint);
  expect(new Set(prints).size).toBe(prints.length);
  expect(wikiWith().namer.fingerprint).toBe(namer.fingerprint);
});

test('every claim has a name, its key, and an anchor that the page has', () => {
  const piece = fc.constantFrom(
    ...'vs|VS|Code|and|of|the|(|)|(MT)|Multithreading|:|,|-|"|2|é|対|/|?|lock'.split('|'),
  );
  const label = fc.array(piece, { minLength: 1, maxLength: 7 }).map((pieces) => pieces.join(' '));
  const property = fc.property(label, fc.array(label, { maxLength: 4 }), (title, headings) => {
    const { claims } = name(
      title,
      headings.map((heading) => `== ${heading} ==\n'''${heading} x'''`).join('\n'),
    );
    const anchors = [
      null,
      ...claims.filter((claim) => claim.rule === 'heading').map((claim) => claim.anchor),
    ];
    for (const claim of claims) {
      expect(claim.name).toMatch(/^[^\s\ufdd0\ufdd1][^\n\ufdd0\ufdd1]*$/);
      expect(claim.key).toBe(namer.key(claim.name));
      expect(anchors).toContain(claim.anchor);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

test('a huge heading is no name, and thousands of comparisons are all completed', () => {
  const huge = { level: 2, text: `${'a vs '.repeat(100_000)}b`, anchor: 'a', offset: 0, end: 1 };
  const outline = { ...createScanner().scan(''), headings: [huge] };
  expect(namer.name('Big', outline, '', () => null).claims.map((claim) => claim.flaw)).toEqual(['sentence']);
  const text = Array.from({ length: 5000 }, (_, n) => `== Red${n} vs blue widget ==\nA red${n} widget.`).join(
    '\n',
  );
  expect(name('Many', text).claims.filter((claim) => /^Red\d+ widget$/.test(claim.name))).toHaveLength(5000);
});
