import { expect, test } from 'vitest';
import { latest } from '../../support/memory/pages.js';
import { memoryScene, section } from '../../support/memory/scene.js';

const FIXED = '#REDIRECT [[Locking#Ticket lock]]\n\n[[Category:Automatic redirects]]';

test.each([
  ['the fixer', ['Redirect fixer'], false, 'Locking#Queue lock'],
  ['the fixer, with the state lost', ['Redirect fixer'], true, 'Locking#Queue lock'],
  ['a person and then the fixer', ['Person', 'Redirect fixer'], false, 'Locking#Ticket lock'],
  [
    "a person on the bot's account and then the fixer",
    ['WaymarkBot', 'Redirect fixer'],
    false,
    'Locking#Ticket lock',
  ],
])('after an edit by %s, a rename leaves the redirect at the right place', async (_, users, lost, target) => {
  const { wiki, save, catchUp, loseState, redirects } = await memoryScene();
  await save('Locks', section('Ticket lock'));
  wiki.move('Admin', 'Locks', 'Locking');
  for (const user of users) wiki.save(user, 'Ticket lock', FIXED, { quiet: true });
  await (lost ? loseState() : catchUp());
  await save('Locking', section('Queue lock'));
  expect(redirects()['Ticket lock']).toBe(target);
});

test("a helper's edit is not reverted while the redirect points to the right place", async () => {
  const { wiki, save, backfill, redirects } = await memoryScene({
    maintenance: { helperAccounts: ['[[User:tidy_bot]]'] },
  });
  await save('Locks', section('Ticket lock'));
  const tidied = '#REDIRECT [[Locks#Ticket lock]]\n[[Category:Section redirects]]';
  await save('Ticket lock', tidied, 'Tidy bot');
  await backfill();
  expect(latest(wiki.byTitle.get('Ticket lock')).text).toBe(tidied);
  await save('Locks', section('Queue lock'));
  expect(redirects()['Ticket lock']).toBe('Locks#Queue lock');
});
