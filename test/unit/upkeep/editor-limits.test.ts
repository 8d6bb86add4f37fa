import { expect, test } from 'vitest';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

const NONE_ALLOWED = { limits: { perEditorPerHour: 0 } };
const TICKET = section('Ticket lock');

test.each([
  ['removes it from one', (wiki) => wiki.save('Editor', 'Fairness', 'The section is gone from here now.')],
  ['blanks one', (wiki) => wiki.save('Editor', 'Fairness', '')],
  ['moves one out of the articles', (wiki) => wiki.move('Editor', 'Fairness', 'User:Editor/Fairness')],
  ['deletes one', (wiki) => wiki.delete('Editor', 'Fairness')],
])('an editor at the limit gets no redirect who saves a heading on two pages and %s', async (_, change) => {
  const { wiki, save, wait, catchUp, redirects } = await memoryScene(NONE_ALLOWED);
  wiki.save('Editor', 'Locks', TICKET);
  await save('Fairness', TICKET);
  change(wiki);
  await catchUp();
  await wait(11);
  expect(redirects()).not.toHaveProperty('Ticket lock');
  await save('Links', '[[Ticket lock]]', 'Admin');
  expect(redirects()).toHaveProperty('Ticket lock');
});

test("one editor's link does not ride on a trusted editor's link to the same page", async () => {
  const { wiki, save, redirects } = await memoryScene(NONE_ALLOWED);
  await save('Locks', "A '''futex''' and a '''seqlock''' are locks.", 'Admin');
  wiki.save('Admin', 'One', '[[Futex]]');
  await save('Two', '[[Seqlock]]');
  expect(redirects()).toEqual({ Futex: 'Locks' });
});

test("a save that no poll has seen does not ride on a trusted editor's earlier one", async () => {
  const { wiki, poll, work, redirects } = await memoryScene(NONE_ALLOWED);
  wiki.save('Admin', 'Locks', 'A stub.');
  await poll();
  wiki.save('Editor', 'Locks', TICKET);
  await work();
  expect(redirects()).toEqual({});
});

test('what is written after the grace period counts against the editor who began it', async () => {
  const { save, wait, context } = await memoryScene();
  await save('Locks', TICKET + section('Spin lock', BUSY));
  await save('Locks', '', 'Vandal');
  await wait(11);
  expect(context().state.journal.daemonWritesSince(0, false)).toMatchObject([
    { editor: 'Vandal' },
    { editor: 'Vandal' },
  ]);
});
