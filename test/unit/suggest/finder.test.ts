import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { setupOf } from '../../../src/context.js';
import { planDump } from '../../../src/dump/plan.js';
import { openDump } from '../../../src/dump/read/index.js';
import { indexDump } from '../../../src/dump/seed.js';
import { SILENT } from '../../../src/log.js';
import { placeText } from '../../../src/model/decision.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { State } from '../../../src/state/state.js';
import { find, findEach, GRADES, sectionsOn } from '../../../src/suggest/finder.js';
import { articleHint, placeHint, sectionHint } from '../../../src/suggest/hints.js';
import { dumpOf } from '../../support/dump.js';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

async function opened(pages: Record<string, string>, language = 'en') {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-finder-'));
  writeFileSync(join(dir, 'dump.xml'), dumpOf(pages).replace('xml:lang="en"', `xml:lang="${language}"`));
  const state = State.open(dir);
  onTestFinished(() => {
    state.close();
    rmSync(dir, { recursive: true });
  });
  const [settings, dump] = [validateSettings({}), await openDump(join(dir, 'dump.xml'))];
  return { dump, workspace: { ...setupOf(settings, dump.site, undefined, SILENT), state } };
}

async function wikiOf(pages: Record<string, string>, language = 'en') {
  const { dump, workspace } = await opened(pages, language);
  await indexDump(workspace.state, workspace.settings, dump);
  return workspace;
}

const best = (...args: Parameters<typeof find>) =>
  find(...args).map((one) => `${one.grade} ${placeText(one)}`)[0];

const POTTERY = {
  Firing: `Clay hardens in a kiln.
== Bisque firing ==
{{Infobox|fuel=propane}}The first pass drives out water.
== Glaze firing ==
=== Cooling ===
A '''crash cool''' cracks the ware.
== Push-over test ==
== Kick wheel ==
== Flywheel ==
== Murphy's law ==
== Salt & soda ==
== Loss on ignition ==
== Cone 6 ==
== Mice and men ==`,
  Decoration:
    '== 2. Enamels and slips ==\nPaint on top.\n== ThermalShock ==\n== C++ bindings ==\n== Café ware ==',
  'Raku pottery': 'A quick way.\n== Safety ==\nWear gloves.',
  'Hot pots': '#REDIRECT [[Raku pottery#Safety]]',
};

test.each([
  ['bisque firings', 'exact Firing#Bisque firing'],
  ['firing, bisque', 'form Firing#Bisque firing'],
  ['bisque', 'name Firing#Bisque firing'],
  ['bisque fired', 'form Firing#Bisque firing'],
  ['bisqeu firing', 'form Firing#Bisque firing'],
  ['enameling', 'name Decoration#2. Enamels and slips'],
  ['glaze cooling', 'name Firing#Cooling'],
  ['raku safety', 'name Raku pottery#Safety'],
  ['crash cool', 'exact Firing#Cooling'],
  ['drives out water', 'all Firing#Bisque firing'],
  ['propane', 'all Firing#Bisque firing'],
  ['pushover', 'name Firing#Push-over test'],
  ['test of a kickwheel', 'some Firing#Kick wheel'],
  ['kickwheel firing', 'name Firing#Kick wheel'],
  ['firing fly wheel', 'name Firing#Flywheel'],
  ['law of Murphy', "form Firing#Murphy's law"],
  ['Murphy’s', "name Firing#Murphy's law"],
  ['soda and salt', 'form Firing#Salt & soda'],
  ['LOI', 'all Firing#Loss on ignition'],
  ['shock', 'name Decoration#ThermalShock'],
  ['c++', 'name Decoration#C++ bindings'],
  ['cafe', 'name Decoration#Café ware'],
  ['cone 7', 'some Firing#Cone 6'],
  ['hot pot', 'exact Raku pottery#Safety'],
  ['pottery, raku', 'form Raku pottery'],
  ['Firing', 'exact Firing'],
  ['porcelain', undefined],
])('"%s" finds %s', async (words, expected) => {
  expect(best(await wikiOf(POTTERY), words)).toBe(expected);
});

test.each([
  ['enam', 'Decoration#2. Enamels and slips'],
  ['enameli', 'Decoration#2. Enamels and slips'],
  ['firing bi', 'Firing#Bisque firing'],
  ['mic', 'Firing#Mice and men'],
])('"%s" is the start of %s only while somebody types', async (words, expected) => {
  const wiki = await wikiOf(POTTERY);
  expect(find(wiki, words, { typing: true, least: 'name' }).map(placeText)).toEqual([expected]);
  if (words !== 'enameli') expect(find(wiki, words, { least: 'name' })).toEqual([]);
});

test.each([
  ['ru', 'Ручная лепка', 'ручную лепку'],
  ['de', 'Schnelle Brände', 'schnellen Brand'],
  ['de', 'Ruhe im Winter', 'Winterruhe'],
  ['fr', "L'émail des fours", 'émail'],
  ['cs', 'Hrnčířský kruh', 'hrnčířského'],
  ['ja', '茶杓の削り方', '茶杓'],
  ['zh', '陶瓷燒製方法', '烧制'],
  ['zh', '釉的种类', '釉'],
  ['th', 'การเผาเครื่องปั้น', 'เครื่องปั้น'],
])('in %s, "%s" is found by "%s"', async (language, heading, words) => {
  const wiki = await wikiOf({ A: `== Other ==\n== ${heading} ==`, B: '== More ==' }, language);
  expect(find(wiki, words).map(placeText)).toEqual([`A#${heading}`]);
});

test('a place has its parents and first words, and a page lists its places in order', async () => {
  const wiki = await wikiOf(POTTERY);
  expect(find(wiki, 'cooling')[0]).toMatchObject({
    heading: 'Cooling',
    parents: ['Glaze firing'],
    firstWords: 'A crash cool cracks the ware.',
  });
  expect(
    sectionsOn(wiki, 'Firing')
      .map(({ anchor, firstWords }) => [anchor, firstWords])
      .slice(0, 3),
  ).toEqual([
    [null, 'Clay hardens in a kiln.'],
    ['Bisque_firing', 'The first pass drives out water.'],
    ['Glaze_firing', '§ Cooling A crash cool cracks the ware.'],
  ]);
  expect(sectionsOn(wiki, 'Hot pots')).toEqual([]);
});

test('the page that a link stands on decides between equals, and its own mention finds nothing', async () => {
  const wiki = await wikiOf({
    Kilns: section('Venting'),
    Studios: section('Venting'),
    Gas: 'See [[Kilns]], [[flue damper]] and [[ventnig]].',
    Dust: 'See [[Studios]] and [[flue damper]].',
  });
  expect(best(wiki, 'venting', { from: 'Gas' })).toBe('exact Kilns#Venting');
  expect(best(wiki, 'venting', { from: 'Dust' })).toBe('exact Studios#Venting');
  expect(best(wiki, 'ventnig', { from: 'Gas', least: 'all' })).toBe('form Kilns#Venting');
  expect(find(wiki, 'flue damper', { from: 'Gas', least: 'all' })).toEqual([]);
});

test('among hundreds of equal headings, the page that is named or the own page is still found', async () => {
  const fillers = Array.from({ length: 400 }, (_, at) => [`Page ${at}`, section('Backoff strategy')]);
  const wiki = await wikiOf({ ...Object.fromEntries(fillers), Ethernet: section('Backoff strategy') });
  for (const others of [[], Array(300).fill('porcelain')]) {
    const first = (words: string, from?: string) =>
      placeText(findEach(wiki, [words, ...others], { least: 'all', from })[0][0]);
    expect(first('ethernet backoff')).toBe('Ethernet#Backoff strategy');
    expect(first('backoff strategy', 'Ethernet')).toBe('Ethernet#Backoff strategy');
  }
  expect(best(wiki, 'good ethernet backoff')).toBe('some Ethernet#Backoff strategy');
});

test('a card shows the places that have all the words in the order that find gives them', async () => {
  const words = 'clay kiln glaze slip wheel cone ash salt'.split(' ');
  const phrase = (most: number) => fc.shuffledSubarray(words, { minLength: 1, maxLength: most });
  const page = fc.array(fc.tuple(phrase(2), phrase(4)), { minLength: 1, maxLength: 6 });
  const texts = fc
    .sample(page, { seed: 11, numRuns: 12 })
    .map((sections) =>
      sections.map(([heading, text]) => section(heading.join(' '), text.join(' '))).join(''),
    );
  const wiki = await wikiOf(Object.fromEntries(texts.map((text, at) => [`Page ${at}`, text])));
  const names = fc.sample(phrase(3), { seed: 12, numRuns: 30 }).map((some) => some.join(' '));
  const withAllWords = (name: string) =>
    find(wiki, name, { count: 100 }).filter(({ grade }) => grade !== 'some');
  expect(findEach(wiki, names, { least: 'all', count: 100 })).toEqual(names.map(withAllWords));
});

test('pages that opt out are not offered, except for the names that they declare', async () => {
  const wiki = await wikiOf({
    Closed: `{{nobots}}\n${section('Slip casting')}`,
    Quiet: `{{Aliases|auto=off}}\n${section('Slip trailing', '{{Aliases|Piping}}')}`,
    Picky: `{{Aliases|not=Slip}}\n${section('Slip resist')}`,
  });
  expect(find(wiki, 'slip')).toEqual([]);
  expect(best(wiki, 'piping')).toBe('exact Quiet#Slip trailing');
});

test('any query is only text', async () => {
  const wiki = await wikiOf(POTTERY);
  const syntax = fc.constantFrom(
    ...`" ' * ^ = ~ ( ) : + - # [ ] ? % \\ \0 \ud800 AND OR NOT NEAR( bisque terms: 茶`.split(' '),
    ' ',
  );
  const query = fc
    .array(fc.oneof(syntax, fc.string({ unit: 'binary', maxLength: 6 })))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(query, fc.boolean(), (words, typing) => {
      for (const { grade, score } of find(wiki, words, { typing, from: 'Firing' }))
        expect([GRADES.includes(grade), Number.isFinite(score)]).toEqual([true, true]);
    }),
    { seed: 7, numRuns: 600 },
  );
  expect(find(wiki, '')).toEqual([]);
  expect(best(wiki, 'NOT "bisque" *')).toMatch(/Bisque firing/);
  expect(best(wiki, 'bisque '.repeat(300_000))).toBe('name Firing#Bisque firing');
});

test('a dry run of a dump builds no text index', async () => {
  const { dump, workspace } = await opened(POTTERY);
  await planDump(workspace.state, workspace.settings, dump, { onProgress() {}, report() {} });
  expect(workspace.state.pages.byTitle(['Firing'])).toHaveLength(1);
  expect(workspace.state.text.span()).toEqual([0, 0]);
});

describe('on a wiki that changes', () => {
  test('the index has what the pages say now, and nothing that they said before', async () => {
    const { save, context } = await memoryScene({ select: 'wanted' });
    const words = ['wedging', 'trimming', 'burnishing', 'sgraffito', 'mishima'];
    const edit = fc.tuple(fc.constantFrom('Alpha', 'Beta', 'Gamma'), fc.subarray(words));
    const now = new Map<string, string[]>();
    for (const [title, headings] of fc.sample(edit, { seed: 3, numRuns: 40 })) {
      await save(
        title,
        headings.length > 0 ? headings.map((one) => section(one)).join('') : '#REDIRECT [[Main Page]]',
      );
      now.set(title, headings);
      for (const word of words) {
        const expected = [...now].filter(([, own]) => own.includes(word)).map(([page]) => `${page}#${word}`);
        expect(find(context(), word).map(placeText).sort()).toEqual(expected.sort());
      }
    }
  });

  test('a page counts the articles that link to it now, and the most linked comes first', async () => {
    const { save, context } = await memoryScene({ select: 'wanted' });
    const titles = ['Alpha', 'Beta', 'Gamma', 'Delta'];
    const now = new Map<string, string[]>();
    for (const title of titles) await save(title, section('Wedging'));
    const edit = fc.tuple(fc.constantFrom('Notes', 'Index', 'Diary'), fc.subarray(titles));
    for (const [title, links] of fc.sample(edit, { seed: 5, numRuns: 25 })) {
      await save(title, `See ${links.map((one) => `[[${one}]] [[${one}]]`)}.`);
      now.set(title, links);
      const linkers = (one: string) => [...now.values()].filter((own) => own.includes(one)).length;
      const facts = context().state.text.pageFacts(titles);
      expect(titles.map((one) => facts.get(one)?.linkers)).toEqual(titles.map(linkers));
      expect(linkers(find(context(), 'wedging')[0].target)).toBe(Math.max(...titles.map(linkers)));
    }
  });

  test('a loose match is hinted at, and never created', async () => {
    const { save, context, redirects } = await memoryScene({ select: 'wanted' });
    await save('Spin locks', section('Ticket lock fairness') + section('Busy waiting', BUSY));
    await save('Notes', '[[fairness]] and [[waiting busily]]');
    expect(redirects()).toEqual({});
    expect(placeHint(context(), 'Fairness')).toBe(' Did you mean "Spin locks#Ticket lock fairness"?');
    expect(sectionHint(context(), 'Spin locks', 'Waiting')).toBe(' Did you mean "Busy waiting"?');
    expect(sectionHint(context(), 'Notes', 'Waiting')).toBe('');
    expect(await articleHint(context(), 'Locks, spinning')).toBe(' Did you mean "Spin locks"?');
  });
});
