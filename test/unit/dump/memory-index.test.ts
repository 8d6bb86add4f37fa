import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { dice } from '../../../scripts/lib/pages.js';
import { createDigester } from '../../../src/dump/digester.js';
import { HeldBatches } from '../../../src/dump/held.js';
import { type PlanDumpOptions, planDump } from '../../../src/dump/plan.js';
import { openDump } from '../../../src/dump/read/index.js';
import { indexDump } from '../../../src/dump/seed.js';
import { setupFor } from '../../../src/dump/work.js';
import type { PagePlan } from '../../../src/plan/types.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { CROWDED_LABEL } from '../../../src/state/evidence.js';
import { State } from '../../../src/state/state.js';
import { dumpOf } from '../../support/dump.js';

const dir = mkdtempSync(join(tmpdir(), 'waymark-memory-'));
afterAll(() => rmSync(dir, { recursive: true }));

// JavaScript and SQLite sort the first two differently.
const WORDS = '𠀋 﨑 ticket spin queue splay ring bloom skip hash radix merge heap page cache café'.split(
  ' ',
);
const KINDS = 'lock locks tree buffer filter list table sort'.split(' ');

/** Few words, so that names collide, and links find sections, labels and near titles. */
function tangledWiki(seed: number): string {
  const { pick, below, several } = dice(seed);
  const name = () => `${pick(WORDS)} ${several(0, 1, () => `${pick(WORDS)} `).join('')}${pick(KINDS)}`;
  const titles = several(130, 130, () => name().replace(/^[a-z]/, (first) => first.toUpperCase()));
  const headings = new Map(titles.map((title) => [title, several(0, 4, name)]));
  const link = () => {
    const title = titles[below(below(titles.length) + 1)] as string;
    const section = `${title}#${headings.get(title)?.[0] ?? ''}`;
    return `[[${pick([name(), `${title}x`, section, `${section}|${title} part`, `${title}|${name()}`])}]]`;
  };
  const text = (title: string) =>
    [
      `'''${name()}''' ${several(1, 6, link).join(' ')} [[Category:${pick(KINDS)}]]`,
      ...(headings.get(title) ?? []).map((heading) => `== ${heading} ==\nA ${heading} is ${link()}.`),
      pick(['', '== Shared ground ==']),
    ].join('\n');
  const decisions = [...headings.values()]
    .flat()
    .slice(0, 12)
    .map((heading) => `* ${pick(['accept', 'refuse'])}: ${heading}`);
  const xml = dumpOf({
    ...Object.fromEntries(
      titles.map((title) => [title, below(8) > 0 ? text(title) : `#REDIRECT [[${pick(titles)}]]`]),
    ),
    'Talk:Links': several(20, 20, link).join(' '),
    'Talk:Decisions': [...decisions, `* accept: Chosen -> ${titles[5]}`].join('\n'),
  });
  writeFileSync(join(dir, `${seed}.xml`), xml);
  return join(dir, `${seed}.xml`);
}

async function dryRun(file: string, options: Partial<PlanDumpOptions>, select = 'confident') {
  const [state, plans] = [State.temporary(), [] as PagePlan[]];
  const settings = validateSettings({ select, decisionsPage: 'Talk:Decisions' });
  const report = (plan: PagePlan) => void plans.push(plan);
  await planDump(() => state, settings, await openDump(file), { onProgress() {}, report, ...options });
  const stored = state.pages.count({ kind: 'articles' });
  state.close();
  return { plans, stored, json: JSON.stringify(plans, null, 1) };
}

test.each([1, 2, 3])('memory and the tables give one plan for tangled wiki %i', async (seed) => {
  const file = tangledWiki(seed);
  const [memory, tables, outgrown] = [
    await dryRun(file, { mostHeld: Infinity }),
    await dryRun(file, {}),
    await dryRun(file, { mostHeld: 100 }),
  ];
  expect(memory.stored).toBe(0);
  expect(tables.stored).toBeGreaterThan(60);
  expect(memory.json).toBe(tables.json);
  expect(outgrown).toEqual(tables);
  for (const feature of [
    'near-title',
    'link-label',
    'spelling',
    'ambiguous',
    'declined',
    'accepted',
    'score',
  ])
    expect(memory.json).toContain(`"${feature}"`);
});

test('a dump is given up early if the rest of its file would not fit', async () => {
  const dump = await openDump(tangledWiki(1));
  const setup = setupFor({ settings: validateSettings({}), site: dump.site, live: false });
  const [small, large] = [new HeldBatches(setup, 2000), new HeldBatches(setup, 100_000)];
  for await (const batch of dump.pages)
    for (const held of [small, large]) held.add(createDigester(setup, { live: false })(batch));
  const fitting = (held: HeldBatches) => [1, 10, undefined].map((total) => held.mayFit({ bytes: 1, total }));
  expect(fitting(small)).toEqual([true, false, true]);
  // So little of a file says nothing about the rest.
  expect(large.mayFit({ bytes: 1, total: 1000 })).toBe(true);
});

test('a label that very many links use is fetched only for the page that most of them go to', async () => {
  const pages = Array.from({ length: CROWDED_LABEL }, (_, at) => [
    `Page ${at}`,
    `[[Page ${at + 1}|Elsewhere]] [[${at % 10 > 0 ? 'Mutual exclusion' : 'Page 1'}|Mutex]] [[Page ${at + 1}|Label ${at}]]`,
  ]);
  const file = join(dir, 'crowded.xml');
  writeFileSync(file, dumpOf({ ...Object.fromEntries(pages), 'Mutual exclusion': 'Text.' }));
  const [settings, tables, dump] = [validateSettings({}), State.inMemory(), await openDump(file)];
  await indexDump(tables, settings, await openDump(file));
  const setup = setupFor({ settings, site: dump.site, live: false });
  const held = new HeldBatches(setup, Infinity);
  for await (const batch of dump.pages) held.add(createDigester(setup, { live: false })(batch));
  for (const { evidence } of [tables, held.asIndex()]) {
    const labelsFor = (title: string) => new Set(evidence.labelUses([], [title]).map(({ label }) => label));
    expect(labelsFor('Page 1')).toEqual(new Set(['Label 0']));
    expect(labelsFor('Mutual exclusion')).toEqual(new Set(['Mutex']));
  }
  tables.close();
});

test.each([
  [{ prefix: 'S' }, 'confident'],
  [{ category: 'Tree' }, 'distinct'],
  [{ limit: 3 }, 'all'],
])('they also agree with %o and select: %s', async (range, select) => {
  const file = tangledWiki(4);
  const memory = await dryRun(file, { ...range, mostHeld: Infinity }, select);
  expect(memory.plans.length).toBeGreaterThan(2);
  expect(memory.plans.length).toBeLessThan(50);
  expect(memory.json).toBe((await dryRun(file, range, select)).json);
});
