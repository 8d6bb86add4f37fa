import { expect, test } from 'vitest';
import * as waymark from '../../src/index.js';

test('the public surface is what the docs list', () => {
  expect(Object.keys(waymark).sort()).toEqual(['UsageError', 'WaymarkError', 'planPage', 'scan']);
});

test('scan gives headings', () => {
  expect(waymark.scan('== A b ==')).toMatchObject({
    unsure: null,
    headings: [{ level: 2, text: 'A b', anchor: 'A_b' }],
  });
});

test('a draft is planned without a wiki, with a note if only a wiki could tell its anchors', async () => {
  const plan = (text: string) =>
    waymark.planPage('mutex_vs_spin lock', { text, settings: { categories: ['X'] } });
  expect((await plan('== Spin lock ==\r\n== Spin lock ==')).actions).toMatchObject([
    { action: 'create', title: 'Mutex', fragment: null, categories: ['X'] },
    { action: 'create', title: 'Spin lock', fragment: 'Spin lock' },
    { action: 'skip', title: 'Spin lock', fragment: 'Spin lock 2', reason: 'duplicate' },
  ]);
  const unsure = await plan('== [[File:Key.png|50px]] Ticket lock ==');
  expect(unsure.actions.at(-1)).toMatchObject({
    action: 'create',
    title: 'Ticket lock',
    fragment: 'Ticket lock',
  });
  expect(unsure.notes?.at(-1)).toMatch(/anchors are unconfirmed/);
  await expect(waymark.planPage('A')).rejects.toThrow(waymark.UsageError);
});

test('100,000 headings, equal or not, give one page of redirects at most', async () => {
  for (const name of [() => 'Treap', (index: number) => `Widget ${index}`]) {
    const text = Array.from({ length: 100_000 }, (_, index) => `==${name(index)}==\n`).join('');
    const { actions } = await waymark.planPage('Huge', { text });
    expect(actions.filter(({ action }) => action === 'create')).toHaveLength(name(0) === 'Treap' ? 1 : 50);
  }
});

test.each([
  ['Mercury (disambiguation)', ''],
  ['Mercury', '{{disambig}}'],
  ['Mercury', '__DISAMBIG__'],
])('the headings of %s %s only group other pages', async (title, mark) => {
  const { actions } = await waymark.planPage(title, {
    text: `{{Aliases|Quicksilver}}\n== Spacecraft ==\n${mark}`,
  });
  expect(actions.map(({ title, reason }) => [title, reason])).toEqual([
    ['Quicksilver', undefined],
    ['Spacecraft', 'generic'],
  ]);
});
