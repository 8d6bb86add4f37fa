// A person takes back a redirect that a page links to.
import { expect, test } from 'vitest';
import { memoryScene, section } from '../../support/memory/scene.js';

const LIST = 'Project:Waymark decisions';
const MADE = { 'Ticket lock': 'Locks#Ticket lock' };
const RETIRED = { 'Ticket lock': 'Locks (retired)' };

async function linkedRedirect(mayDelete: boolean) {
  const scene = await memoryScene({ maintenance: { delete: mayDelete } });
  await scene.save('Locks', section('Ticket lock'));
  await scene.save('Essay', '[[ticket lock]]');
  expect(scene.redirects()).toEqual(MADE);
  return scene;
}

test('a new one is deleted at once, and is made again after a change of mind', async () => {
  const { save, redirects } = await linkedRedirect(true);
  await save(LIST, '* refuse: Ticket lock');
  expect(redirects()).toEqual({});
  await save(LIST, '* accept: Ticket lock -> Locks#Ticket lock');
  expect(redirects()).toEqual(MADE);
});

test.each([
  ['is deleted after the grace period', true, {}],
  ['stays retired where deleting is not allowed', false, RETIRED],
])('an old one %s', async (_, mayDelete, expected) => {
  const { save, wait, redirects } = await linkedRedirect(mayDelete);
  await wait(60);
  await save(LIST, '* refuse: Ticket lock');
  await wait(9);
  expect(redirects()).toEqual(RETIRED);
  await wait(2);
  expect(redirects()).toEqual(expected);
});
