import { expect, test } from 'vitest';
import { standingsOf } from '../../../src/decisions/standing.js';
import { rescan } from '../../../src/indexer/rescan.js';
import { resolveAcceptances } from '../../../src/run/acceptance.js';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

const LIST = 'Project:Waymark decisions';
const NO_GRACE = { maintenance: { graceSeconds: 0 } };

test('an accepted name follows a rename and a move, and not another page that has the name', async () => {
  const { wiki, save, catchUp, redirects, backfill } = await memoryScene(NO_GRACE);
  await save('Locks', section('Ticket lock'));
  await save(LIST, '* accept: Fair lock -> Locks#Ticket lock\n* accept: Mutex -> Locks');
  await save('Fairness', section('Fair lock', BUSY));
  await save('Locks', section('Queue lock'));
  expect(redirects()).toMatchObject({ 'Fair lock': 'Locks#Queue lock', Mutex: 'Locks' });
  wiki.move('Admin', 'Locks', 'Locking');
  await catchUp();
  expect(redirects()).toMatchObject({ 'Fair lock': 'Locking#Queue lock', Mutex: 'Locking' });
  expect((await backfill()).filter(({ action }) => action !== 'skip')).toEqual([]);
});

test('an acceptance moves a redirect even from a page that declares it, and can be taken back', async () => {
  const { save, redirects, backfill } = await memoryScene(NO_GRACE);
  await save('Waiting', 'Text. {{Aliases|Busy lock}}');
  await save('Locks', 'Text.');
  await save(LIST, '* accept: Busy lock -> Locks\n* accept: Mutex -> Locks');
  await backfill();
  expect(redirects()).toEqual({ 'Busy lock': 'Locks', Mutex: 'Locks' });
  await save(LIST, 'Nothing is decided.');
  expect(redirects()).toEqual({ 'Busy lock': 'Waiting', Mutex: 'Locks (retired)' });
});

test('a refused name is retired, is neither followed nor moved, and returns when the refusal goes', async () => {
  const { save, redirects, loseState, backfill, botEdits } = await memoryScene(NO_GRACE);
  await save('Locks', section('Ticket lock'));
  await save(LIST, '* refuse: Ticket lock');
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks (retired)' });
  expect(botEdits().at(-1)?.comment).toContain('not wanted');
  await save('Locks', section('Queue lock'));
  await save('Fairness', section('Ticket lock', BUSY));
  await loseState();
  const retired = (await backfill()).filter(({ title }) => title === 'Ticket lock');
  expect(retired.map(({ reason }) => reason)).not.toContain('up-to-date');
  expect(redirects()['Ticket lock']).toBe('Locks (retired)');
  await save(LIST, 'Nothing is decided.');
  // Where it would be had it never been refused: a name stays with its renamed section.
  expect(redirects()['Ticket lock']).toBe('Locks#Queue lock');
});

test('a name that only links give a page can be accepted without a target', async () => {
  const { save, backfill, context } = await memoryScene({ select: 'confident', threshold: 1 });
  await save('Concurrency', 'Text.');
  for (const title of ['Locks', 'Queues'])
    await save(title, 'For [[concurrent]] threads; see [[Concurrency|parallel work]].');
  await rescan(context());
  const names = ['Concurrent', 'Parallel work'];
  const suggested = (await backfill()).filter(({ reason }) => reason === 'suggested');
  expect(suggested.map(({ title }) => title).sort()).toEqual(names);
  const asked = names.map((name) => ({
    scope: 'name' as const,
    name,
    verdict: 'accept' as const,
    target: null,
    anchor: null,
  }));
  const resolved = await resolveAcceptances(context(), asked);
  expect([...resolved.values()]).toEqual(asked.map((one) => ({ ...one, target: 'Concurrency' })));
});

test('a name that one page refuses leaves that page, and may go to another', async () => {
  const { save, redirects } = await memoryScene(NO_GRACE);
  await save('Locks', section('Ticket lock'));
  await save('Locks', `${section('Ticket lock')}{{Aliases|not=Ticket lock}}`);
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks (retired)' });
  await save('Fairness', section('Ticket lock', BUSY));
  expect(redirects()).toEqual({ 'Ticket lock': 'Fairness#Ticket lock' });
});

test('a place that is turned down loses the name, also after a move, and another is only offered', async () => {
  const { wiki, save, catchUp, redirects, backfill, context } = await memoryScene(NO_GRACE);
  const standing = () => standingsOf(context(), ['Ticket lock']).get('Ticket lock');
  const line = '* refuse place: Ticket lock -> Locks#Ticket lock';
  await save('Locks', section('Ticket lock'));
  await save('Fairness', section('Ticket lock', BUSY));
  await save(LIST, line);
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks (retired)' });
  expect(standing()).toMatchObject({
    outcome: 'retired',
    verdict: null,
    turnedDown: [{ target: 'Locks', fragment: 'Ticket lock', by: 'Editor' }],
  });
  wiki.move('Admin', 'Locks', 'Locking');
  await catchUp();
  await backfill();
  expect(redirects()['Ticket lock']).toBe('Locking (retired)');
  await save(LIST, `${line}\n* accept: Ticket lock -> Fairness#Ticket lock`, 'Admin');
  expect(redirects()['Ticket lock']).toBe('Fairness#Ticket lock');
  expect(standing()).toMatchObject({
    outcome: 'made',
    verdict: 'accept',
    by: 'Admin',
    place: { target: 'Fairness' },
  });
});

test('a place that is turned down gets no new redirect and is no rival, until that is taken back', async () => {
  const { save, redirects, backfill } = await memoryScene(NO_GRACE);
  await save(
    LIST,
    '* refuse place: Ticket lock -> Locks#Ticket lock\n* refuse place: Spin lock -> Locks#Spin lock',
  );
  await save('Locks', section('Ticket lock') + section('Spin lock', BUSY));
  expect((await backfill()).map(({ reason }) => reason)).toEqual(['place-refused', 'place-refused']);
  await save('Fairness', section('Ticket lock', BUSY));
  await save(LIST, '* refuse place: Ticket lock -> Locks#Ticket lock');
  expect(redirects()).toEqual({ 'Ticket lock': 'Fairness#Ticket lock', 'Spin lock': 'Locks#Spin lock' });
});

test('a standing tells a wait, an acceptance that fails, and a heading of an accepted page', async () => {
  const { wiki, save, poll, work, context } = await memoryScene({ ...NO_GRACE, select: 'wanted' });
  const names = ['Ticket lock', 'Mutex', 'Futex', 'Locks', 'Other'];
  const outcomes = () => [...standingsOf(context(), names).values()].map(({ outcome }) => outcome);
  await save('Locks', section('Ticket lock'));
  wiki.save('Editor', LIST, '* accept page: Locks\n* accept: Mutex -> Locks\n* accept: Futex -> Locks#Futex');
  await poll();
  expect(outcomes()).toEqual(['waiting', 'waiting', 'waiting', 'not-made', 'open']);
  await work();
  expect(outcomes()).toEqual(['made', 'made', 'not-made', 'not-made', 'open']);
  expect(standingsOf(context(), names).get('Ticket lock')).toMatchObject({ throughPage: true, by: 'Editor' });
  expect(standingsOf(context(), names).get('Futex')?.why).toContain('has no section "Futex"');
});
