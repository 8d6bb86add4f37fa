import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FILLERS, GLOSSARY, POTTERY } from '../../support/grown.js';
import { planOf } from './support.js';

const GROWN = { ...FILLERS, ...POTTERY };

describe('on a grown wiki', () => {
  test('evidence creates a name, a plausible one is suggested, and the rest is skipped', async () => {
    const { created, on, outcome } = await planOf({
      ...GROWN,
      Setup: '== Step 1 ==\nRun:\n a\n== Reboot ==\nRun:\n b',
    });
    expect(Object.keys(created)).toEqual(GLOSSARY);
    expect(on('Wedging bench')).toMatchObject({
      action: 'skip',
      reason: 'suggested',
      target: 'Studio',
      fragment: 'Wedging bench',
    });
    expect([outcome('Step 1'), outcome('Reboot')]).toEqual(['not-a-name', 'unlikely']);
    expect(on('Wedging bench')?.against).not.toEqual([]);
    const { score = 0, evidence = [], why = [] } = on('Bottle kiln') ?? {};
    expect(score).toBeGreaterThan(on('Wedging bench')?.score ?? 1);
    expect([evidence.length, why.length]).toEqual([3, 3]);
  });

  test("an old link needs less if its page and the section's are linked, either way", async () => {
    const shed = '== Slip trailer ==\nA bulb for slip.\n== Pugmill ==\nThe pugmill is a mixer of clay.';
    const outcomeWith = async (pages: object) =>
      (await planOf({ ...GROWN, Shed: shed, ...pages })).outcome('Pugmill');
    expect(await outcomeWith({ Diary: '[[Pugmill]]' })).toBe('suggested');
    expect(await outcomeWith({ Diary: '[[Pugmill]] in the [[shed]]' })).toBe('create');
    expect(await outcomeWith({ Diary: '[[Pugmill]]', Shed: `See my [[diary]].\n${shed}` })).toBe('create');
  });

  test('what the author plainly marked is created with no link', async () => {
    const { created } = await planOf({
      ...FILLERS,
      'Flush on write versus write back is the flush': 'Text.',
      'Static versus dynamic typing': '== Static ==\nText.\n== Dynamic ==\nText.',
      Buffers: '== Write combining buffer (WCB) ==\nText.\n== Frequently asked questions (FAQ) ==\nText.',
      Summary: '== Address space layout (ASL) ==\nText.',
      'Address space layout': 'The article.',
    });
    const buffer = 'Buffers#Write combining buffer (WCB)';
    expect(created).toEqual({
      'Flush on write': 'Flush on write versus write back is the flush',
      'Write back is the flush': 'Flush on write versus write back is the flush',
      'Static typing': 'Static versus dynamic typing#Static',
      'Dynamic typing': 'Static versus dynamic typing#Dynamic',
      'Write combining buffer (WCB)': buffer,
      'Write combining buffer': buffer,
      WCB: buffer,
      'WCB (write combining buffer)': buffer,
    });
  });

  test('a link finds a name with or without its article, unless that may be part of a proper name', async () => {
    const { created, outcome } = await planOf({
      ...FILLERS,
      Search: '== The path heuristic ==\nThe path heuristic is a guess at the cost of a path.',
      'The long tail': 'Text.',
      'The Matrix': 'A film.',
      Diary: '[[path heuristic]] [[long tail]] [[matrix]]',
    });
    expect(created).toMatchObject({
      'Path heuristic': 'Search#The path heuristic',
      'Long tail': 'The long tail',
    });
    expect(outcome('Matrix')).toBe('suggested');
  });

  test('the setting generous gives the plan of a young wiki', async () => {
    expect((await planOf(GROWN, { generous: true })).created).toEqual((await planOf(POTTERY)).created);
    expect((await planOf(POTTERY)).outcome('Spare shelves')).toBe('create');
    expect((await planOf(POTTERY, { generous: false })).outcome('Spare shelves')).toBe('suggested');
  });

  test('the threshold moves the line, and the other choices ignore scores', async () => {
    const createdBy = async (settings: object) => Object.keys((await planOf(GROWN, settings)).created);
    expect(await createdBy({ threshold: 1 })).toEqual([]);
    expect(await createdBy({ threshold: 0.3 })).toContain('Wedging bench');
    expect(await createdBy({ select: 'wanted' })).toEqual([]);
    expect(await createdBy({ select: 'distinct' })).toEqual([
      ...GLOSSARY,
      'Then restart',
      'Wedging bench',
      'Spare shelves',
    ]);
    expect(await createdBy({ select: 'all' })).toContain('Step 1');
  });

  test("declared names, and a title's sides and abbreviation, are not weighed", async () => {
    const pages = { ...FILLERS, 'Mutex vs spin lock': '{{Aliases|Files}}', 'Multithreading (MT)': 'Text.' };
    const { actions } = await planOf(pages, { threshold: 1 });
    expect(actions.map(({ action, title, score }) => [action, title, score])).toEqual(
      ['Multithreading', 'MT', 'MT (multithreading)', 'Files', 'Mutex', 'Spin lock'].map((title) => [
        'create',
        title,
        undefined,
      ]),
    );
  });

  test('links to a section raise its score, and say so', async () => {
    const link = 'See [[Studio#Spare shelves]].';
    const [before, after] = [
      await planOf(GROWN),
      await planOf({ ...GROWN, A: link, B: link, C: link + link }),
    ];
    expect(after.on('Spare shelves')?.score).toBeGreaterThan(before.on('Spare shelves')?.score ?? 1);
    expect(after.on('Spare shelves')?.why).toContain('3 pages link to this section');
  });

  test.each([
    [
      'a definition',
      'Slip trailer',
      'A slip trailer is a bulb.',
      'Slip trailer',
      'A slip trailer in a bulb.',
    ],
    [
      'a use further down',
      'Slip trailer',
      'Text.\n== Notes ==\nSlip trailers clog.',
      'Slip trailer',
      'Text.\n== Notes ==\nSlip nozzles clog.',
    ],
  ])('%s raises the score', async (_, name, text, plainName, plainText) => {
    const scoreOf = async (heading: string, body: string) =>
      (await planOf({ ...FILLERS, Shed: `== ${heading} ==\n${body}` })).on(heading)?.score;
    expect(await scoreOf(name, text)).toBeGreaterThan((await scoreOf(plainName, plainText)) ?? 1);
  });

  test('a link to a vague word asks for an article, even where a section defines it', async () => {
    const { outcome } = await planOf({
      ...FILLERS,
      Threads: "== Process ==\nA '''process''' is a program that runs.",
      A: '[[Process]]',
    });
    expect(outcome('Process')).toBe('suggested');
  });

  test('the order of the pages changes nothing', async () => {
    const piped = '[[Kilns#Bottle kiln|bottle oven]] [[Studio#Wedging bench]] [[Kilsn]]';
    const pages = Object.entries({ ...GROWN, A: piped, B: piped, Rival: '== Wedging bench ==\nText.' });
    const { actions } = await planOf(Object.fromEntries(pages));
    for (const order of fc.sample(fc.shuffledSubarray(pages, { minLength: pages.length }), {
      seed: 1,
      numRuns: 5,
    }))
      expect((await planOf(Object.fromEntries(order))).actions).toEqual(actions);
  });
});

test.each(
  JSON.parse(readFileSync(new URL('../../cases/names.json', import.meta.url), 'utf8')).filter(
    ({ text }) => !/\{\{lc|<ref/.test(text),
  ),
)('on a young wiki, the case $title', async ({ title, text, creates, never }) => {
  const { created } = await planOf({ [title]: text });
  for (const [name, fragment] of Object.entries(creates))
    expect(created[name]).toBe(fragment ? `${title}#${fragment}` : title);
  expect(never.filter((name) => name in created)).toEqual([]);
});

test('a name that is created because the wiki is young says so', async () => {
  const { on } = await planOf({ Notes: '== Ticket lock ==\nThreads wait in turn.' });
  expect(on('Ticket lock')).toMatchObject({ action: 'create', evidence: ['young-wiki'] });
});

describe.each([
  ['young', {}],
  ['grown', FILLERS],
])('on a %s wiki', (_, others) => {
  test('a link does not bring a name to a place that only mentions it', async () => {
    const { created, actions } = await planOf({
      ...others,
      '5 May': "== Births ==\n* '''Ann Potter''', painter",
      '1952': "In this year '''Ben Potter''' was born.",
      Alumni: "* 1990: the painter '''Cy Potter'''",
      Photosite: 'A site.\n== How to export ==\nUse the settings.\n=== Files ===\nClick to get your files.',
      Wishes: '[[Ann Potter]] [[Ben Potter]] [[Cy Potter]] [[Files]]',
    });
    expect(created).toEqual({});
    expect(actions.map(({ title }) => title)).toEqual(
      expect.arrayContaining(['Ann Potter', 'Ben Potter', 'Cy Potter', 'Files']),
    );
  });

  test('a label that piped links agree on is a name', async () => {
    const links =
      '[[Total harmonic distortion|THD]] [[Herbicide|herbicides]] [[Herbicide|here]] [[Herbicide#Gone|old spray]]';
    const { created } = await planOf({
      ...others,
      'Total harmonic distortion': 'Text.',
      Herbicide: 'Text.',
      A: `${links} [[Herbicide|weed spray]] [[Herbicide|signal loss]]`,
      B: `${links} [[Herbicide|signal loss]]`,
      C: '[[Total harmonic distortion|signal loss]]',
      D: '[[Total harmonic distortion|signal loss]]',
    });
    expect(created).toEqual({ THD: 'Total harmonic distortion', Herbicides: 'Herbicide' });
  });

  test('links to a section settle an ambiguous name', async () => {
    const pages = { ...others, Kilns: POTTERY.Kilns, Ovens: '== Bottle kiln ==\nText.' };
    expect((await planOf(pages)).on('Bottle kiln', 'Kilns')).toMatchObject({
      reason: 'ambiguous',
      rivals: ['Ovens'],
    });
    const settled = await planOf({ ...pages, Notes: '[[Kilns#Bottle kiln]]' });
    expect([settled.outcome('Bottle kiln', 'Kilns'), settled.outcome('Bottle kiln', 'Ovens')]).toEqual([
      'create',
      'claimed-elsewhere',
    ]);
  });

  test('near titles are suggested, and never created', async () => {
    const { created, actions } = await planOf({
      ...others,
      'Glaze chemistry': '',
      'Mercury (planet)': '',
      'Cone 6 firing': '',
      'Venus (planet)': '',
      'Venus (statue)': '',
      Wishes: '[[Glaze chemsitry]] [[Chemistry glaze]] [[Mercury]] [[Cone 7 firing]] [[Unrelated]]',
      Others:
        '[[Clay chemistry]] [[Venus]] [[/Glaze chemistry]] [[Portal:Glaze chemistry]] [[Glaze chemistry-fr]]',
    });
    expect(created).toEqual({});
    expect(
      actions.map(({ title, target, rule, reason }) => `${title} > ${target}: ${rule}, ${reason}`),
    ).toEqual([
      'Chemistry glaze > Glaze chemistry: near-title, suggested',
      'Glaze chemsitry > Glaze chemistry: near-title, suggested',
      'Mercury > Mercury (planet): near-title, suggested',
    ]);
  });

  test('translated copies give no names unasked, and take none from their source', async () => {
    const copies = ['Kilns/en', 'Kilns/zh tw', 'Kilns-fr', 'Kilns (Deutsch)'].map((title) => [
      title,
      POTTERY.Kilns,
    ]);
    const { created, outcome } = await planOf({
      ...others,
      ...Object.fromEntries(copies),
      Kilns: POTTERY.Kilns,
      'Kilns/es': '== Horno árabe ==\nEl horno árabe es antiguo.',
      'Stoneware vs porcelain': '',
      'Stoneware vs porcelain/en': '',
      'Stoneware vs porcelain-fr': '',
    });
    expect(created).toEqual({
      ...Object.fromEntries(GLOSSARY.map((name) => [name, `Kilns#${name}`])),
      Stoneware: 'Stoneware vs porcelain',
      Porcelain: 'Stoneware vs porcelain',
    });
    expect(outcome('Horno árabe')).toBe('translation');
  });
});

test("a link brings a subpage's last part, if it has a parent, and a displayed title", async () => {
  const pages = {
    Kilns: '',
    'Kilns/Noborigama': '',
    'TCP/IP': '',
    'Raku-yaki': '{{DISPLAYTITLE:Raku ware}}',
  };
  expect((await planOf(pages)).created).toEqual({});
  const { created } = await planOf({ ...pages, Wishes: '[[Noborigama]] [[IP]] [[Raku ware]]' });
  expect(created).toEqual({ Noborigama: 'Kilns/Noborigama', 'Raku ware': 'Raku-yaki' });
});

test('a wiki in a language without a word list gets no "See also"', async () => {
  const recurring = Object.fromEntries(['A', 'B', 'C', 'D'].map((title) => [title, '== تاریخچه ==\nمتن.']));
  const lone = '== کوره سنتی ==\nمتن.\n== جستارهای وابسته ==\n* [[A]]\n* [[B]]\n== منابع ==\n{{پانویس}}';
  const { created, outcome } = await planOf({ ...recurring, E: lone, F: '[[تاریخچه]]' }, {}, 'fa');
  expect(created).toEqual({ 'کوره سنتی': 'E#کوره سنتی' });
  expect(outcome('تاریخچه')).toBe('generic');
});

test('one name in two scripts is ambiguous, and __DISAMBIG__ counts only where it is markup', async () => {
  expect((await planOf({ A: '== 铁红釉 ==\n文', B: '== 鐵紅釉 ==\n文' }, {}, 'zh')).outcome('铁红釉')).toBe(
    'ambiguous',
  );
  const { created } = await planOf({
    A: '<!-- __DISAMBIG__ --><nowiki>__DISAMBIG__</nowiki>\n== Pit firing ==\nText.',
    B: '__DISAMBIG__\n== Salt glaze ==\nText.',
  });
  expect(created).toEqual({ 'Pit firing': 'A#Pit firing' });
});

test('{{Aliases|not=}} refuses a name for its own page only', async () => {
  const { created, outcome } = await planOf({
    A: '{{Aliases|not=Pit firing}}\n== Pit firing ==\nText.',
    B: '== Pit firing ==\nText.',
  });
  expect([created, outcome('Pit firing', 'A')]).toEqual([{ 'Pit firing': 'B#Pit firing' }, 'declined']);
});
