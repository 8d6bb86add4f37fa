import { expect, test } from 'vitest';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

const NO_GRACE = { maintenance: { graceSeconds: 0 } };
const SPIN = section('Spin lock', BUSY);

test('a name follows its section through a rename, a move of the page and a move to another page', async () => {
  const { wiki, save, catchUp, redirects } = await memoryScene(NO_GRACE);
  await save('Locks', section('Ticket lock'));
  await save('Locks', section('Queue lock'));
  wiki.move('Admin', 'Locks', 'Locking');
  await catchUp();
  expect(redirects()).toMatchObject({
    'Ticket lock': 'Locking#Queue lock',
    'Queue lock': 'Locking#Queue lock',
  });
  await save('Fairness', section('Queue lock'));
  await save('Locking', SPIN);
  expect(redirects()).toMatchObject({
    'Ticket lock': 'Fairness#Queue lock',
    'Queue lock': 'Fairness#Queue lock',
  });
});

test('a declaration takes a name over, and the name goes back when it is withdrawn', async () => {
  const { save, redirects } = await memoryScene(NO_GRACE);
  await save('Locks', SPIN);
  await save('Waiting', 'Text. {{Aliases|Spin lock}}');
  expect(redirects()).toEqual({ 'Spin lock': 'Waiting' });
  await save('Waiting', 'Text.');
  expect(redirects()).toEqual({ 'Spin lock': 'Locks#Spin lock' });
});

test('blanking waits out the grace period; then a linked orphan is retired and an unlinked one deleted', async () => {
  const { save, wait, redirects } = await memoryScene({ maintenance: { delete: true } });
  await save('Locks', section('Ticket lock') + SPIN);
  await save('Links', '[[Spin lock]]');
  const before = redirects();
  await save('Locks', '');
  await wait(9);
  expect(redirects()).toEqual(before);
  await wait(2);
  expect(redirects()).toEqual({ 'Spin lock': 'Locks (retired)' });
  await save('Locks', section('Ticket lock') + SPIN);
  expect(redirects()).toEqual(before);
});

test('a section that is cut out before its template is saved comes back with the template', async () => {
  const { save, redirects } = await memoryScene(NO_GRACE);
  await save('Locks', section('Ticket lock') + SPIN);
  await save('Locks', `${section('Ticket lock')}{{Spinning}}`);
  expect(redirects()['Spin lock']).toBe('Locks (retired)');
  await save('Template:Spinning', SPIN);
  expect(redirects()['Spin lock']).toBe('Locks#Spin lock');
});

test('a declaration that moves into a template with its section keeps its redirect until it is removed', async () => {
  const { wiki, save, redirects, botEdits } = await memoryScene(NO_GRACE);
  const declared = `${SPIN}{{Aliases|Busy lock|category=Waiting}}`;
  await save('Locks', declared);
  wiki.save('Editor', 'Template:Spinning', declared);
  await save('Locks', 'A busy lock is one kind.\n{{Spinning}}');
  expect(botEdits()).toHaveLength(2);
  await save('Template:Spinning', SPIN);
  expect(redirects()).toEqual({ 'Spin lock': 'Locks#Spin lock', 'Busy lock': 'Locks (retired)' });
});

test('nothing changes while the wiki cannot render the page', async () => {
  const { wiki, save, wait, redirects } = await memoryScene(NO_GRACE);
  await save('Locks', SPIN);
  wiki.before = ({ action }) => (action === 'parse' ? 'concurrency-limit' : undefined);
  await save('Locks', 'No sections are left.');
  expect(redirects()).toEqual({ 'Spin lock': 'Locks#Spin lock' });
  wiki.before = undefined;
  await wait(16);
  expect(redirects()).toEqual({ 'Spin lock': 'Locks (retired)' });
});

test('a redirect is not pointed at an anchor that only the scanner sees', async () => {
  const { wiki, save, redirects } = await memoryScene(NO_GRACE);
  const render = wiki.render.bind(wiki);
  wiki.render = (text) => render(text.replaceAll('@', ''));
  await save('Locks', `${SPIN}{{Aliases|Busy lock}}`);
  await save('Locks', `${SPIN}${section('@Polling')}{{Aliases|Busy lock}}`);
  expect(redirects()['Busy lock']).toBe('Locks#Spin lock');
});

test.each([
  ['is retired', 2, '', 'Locks (retired)'],
  ['is kept if a page links to it', 2, '[[Tikcet lock]]', 'Locks#Ticket lock'],
  ['is kept if it stood for an hour', 60, '', 'Locks#Ticket lock'],
])("a heading's corrected typo %s", async (_, minutes, links, outcome) => {
  const { save, wait, redirects, loseState, backfill } = await memoryScene();
  await save('Locks', section('Tikcet lock'));
  await save('Links', `Text. ${links}`);
  await wait(minutes);
  await save('Locks', section('Ticket lock'));
  const expected = { 'Tikcet lock': outcome, 'Ticket lock': 'Locks#Ticket lock' };
  expect(redirects()).toEqual(expected);
  await loseState();
  await backfill();
  expect(redirects()).toEqual(expected);
});

test('where deleting is allowed, a corrected typo is deleted after the grace period', async () => {
  const { save, wait, redirects } = await memoryScene({ maintenance: { delete: true } });
  await save('Locks', section('Tiket lock'));
  await save('Locks', section('Ticket lock'));
  await wait(11);
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock' });
});
