import { expect, onTestFinished, test, vi } from 'vitest';
import { sweepRestrictions } from '../../../src/daemon/restriction-sweep.js';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

test("a restricted page's links ask for no name", async () => {
  const { wiki, save, redirects } = await memoryScene();
  await save('Locks', "A '''futex''' is a lock.");
  for (const title of ['Plans', 'Project:Plans']) {
    wiki.restricted.add(title);
    await save(title, `[[Futex]] [[Locks|Secret label]]\n${section('Secret merger')}`);
  }
  expect(redirects()).toEqual({});
});

test('the daemon finds restrictions that come and go with no save', async () => {
  const { wiki, save, work, context, redirects, botEdits } = await memoryScene({
    maintenance: { graceSeconds: 0 },
  });
  await save('Locks', section('Ticket lock'));
  vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  await sweepRestrictions(context());
  const aMinuteLater = async () => {
    vi.setSystemTime(Date.now() + 61_000);
    await sweepRestrictions(context());
    await work();
  };

  wiki.restricted.add('Locks');
  await aMinuteLater();
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks (retired)' });
  expect(botEdits().at(-1)?.comment).not.toContain('Ticket');
  await save('Locks', section('Ticket lock') + section('Spin lock', BUSY));
  wiki.restricted.clear();
  await aMinuteLater();
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock', 'Spin lock': 'Locks#Spin lock' });
});

test.each([
  ['visitors', {}],
  ['members', { 'Spin lock': 'Waiting#Spin lock' }],
])(
  'when every article is closed, redirects keep working, and readers: %s decides on new ones',
  async (readers, made) => {
    const { wiki, save, backfill, redirects } = await memoryScene({
      readers,
      maintenance: { graceSeconds: 0 },
    });
    await save('Locks', section('Ticket lock'));
    wiki.restricted.has = () => true;
    await save('Waiting', section('Spin lock', BUSY));
    await backfill();
    expect(redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock', ...made });
  },
);

test('a heading that is written outside the articles is never quoted, even with no visitor to ask', async () => {
  const { wiki, save, catchUp, redirects } = await memoryScene({
    readers: 'members',
    maintenance: { graceSeconds: 0 },
  });
  await save('Plans', `${section('Ticket lock')}{{Aliases|Fair lock}}`);
  wiki.move('Admin', 'Plans', 'Project:Plans');
  await catchUp();
  expect(redirects()['Ticket lock']).toContain('Project:Plans#Ticket lock');
  await save('Project:Plans', `${section('Secret merger')}{{Aliases|Fair lock}}`);
  expect(redirects()).toMatchObject({
    'Ticket lock': 'Project:Plans (retired)',
    'Fair lock': 'Project:Plans (retired)',
  });
});
