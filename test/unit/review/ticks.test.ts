import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Ledger } from '../../../src/review/page/ledger.js';
import { rowOf } from '../../../src/review/page/row.js';
import { verdictOn } from '../../../src/review/page/ticks.js';
import { section } from '../../support/memory/scene.js';
import { Sitting } from './sitting.js';

const CASES = JSON.parse(readFileSync(new URL('../../cases/ticks.json', import.meta.url), 'utf8'));
const SHEETS = { page: { kind: 'page', page: 'Locks' }, shared: { kind: 'mixed' }, links: { kind: 'links' } };

test.each(CASES)('$key on $sheet: proposed $proposed, ticked $ticked, with the page $withPage', (one) => {
  const nothing = { choices: [], outcomes: [], changes: [] };
  const ledger = new Ledger({ earlier: nothing, progress: nothing });
  const places = [{ target: 'Locks', fragment: 'Futex' }];
  const item = { name: 'Futex', spellings: [], places, ticked: one.proposed, withPage: one.withPage };
  const row = rowOf(
    item,
    ledger,
    one.ticked === one.proposed ? {} : { byHand: one.ticked ? 'ticked' : 'struck' },
  );
  expect(verdictOn(row, SHEETS[one.sheet], one.key)).toBe(one.verdict);
});

async function start(pages: Record<string, string>, settings = {}) {
  const sitting = await Sitting.start(pages, settings);
  onTestFinished(() => sitting.stop());
  return sitting;
}

test('accepting a page creates what its screen names, also past the limit and where no decision was needed', async () => {
  const names = 'Amber Birch Cedar Dune Elm Flint Garnet'.split(' ').map((kind) => `${kind} glaze`);
  const Glazes = [...names, 'Loss on ignition (LOI)'].map((name) => section(name)).join('');
  const sitting = await start({ Glazes }, { maxPerPage: 3 });
  const { rows, also } = sitting.review;
  expect([rows.length, also.map(({ name }) => name)]).toEqual([7, ['Loss on ignition (LOI)']]);
  expect(await sitting.press('p')).toBe('Accept page: 8 names');
  await sitting.save();
  const drawn = [...rows, ...also].flatMap(({ name, item }) => [name, ...item.spellings]);
  expect(Object.keys(sitting.redirects()).sort()).toEqual(drawn.sort());
});

test("one page's red links are set aside, in checklists and among red links, unless another page has them", async () => {
  const sitting = await start({
    'Ash glazing': 'Text.',
    'Salt glazing': 'Text.',
    Index: '[[Ash glazign]], [[Salt glazign]] and [[Celadon]]',
    Studio: 'It has [[salt glazign]].',
  });
  const { review } = sitting;
  const namesIn = async (view) => {
    await review.open(view);
    return review.shown.filter(({ page }) => !page).flatMap(({ items }) => items.map(({ name }) => name));
  };
  expect(await namesIn('agenda')).toEqual(['Salt glazign', 'Ash glazign']);
  await sitting.press('j');
  expect(await sitting.press('i')).toBe('Set aside links on Index');
  expect([await namesIn('agenda'), await namesIn('wanted')]).toEqual([['Salt glazign'], ['Salt glazign']]);
  await sitting.press('I');
  expect(await namesIn('wanted')).toHaveLength(3);
  expect(review.ledger.choices.size).toBe(0);
});
