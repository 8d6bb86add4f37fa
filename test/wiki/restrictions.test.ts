// Wikis that let the bot do only part of its work.
import { expect, test } from 'vitest';
import { jsonLines, outcomes } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { scene, section } from '../support/scene.js';

test('a block from one page costs only that page, and a closed namespace is no fault of a title', async () => {
  const { wiki, waymark, admin, editor, redirects } = await scene();
  const doctor = async (check: string) =>
    jsonLines((await waymark.run('doctor', '--format', 'json')).stdout).find((one) => one.check === check);
  const block = (restriction: object) =>
    admin.act('block', {
      user: 'WaymarkBot',
      partial: true,
      reblock: true,
      allowusertalk: true,
      ...restriction,
    });
  await editor.save('Locks', section('Ticket lock'));
  await waymark.json('backfill');

  await block({ pagerestrictions: 'Ticket lock' });
  await admin.act('move', { from: 'Locks', to: 'Latches' });
  await editor.save('Semaphores', section('Counting semaphore'));
  expect(await doctor('block')).toMatchObject({ status: 'warn' });
  const partly = await waymark.run('backfill', '--format', 'json');
  expect(outcomes(jsonLines(partly.stdout))).toMatchObject({
    'Ticket lock': 'refused',
    'Counting semaphore': 'create',
  });

  await editor.save('Kilns', section('Pit firing'));
  await block({ namespacerestrictions: 0 });
  expect(await doctor('block')).toMatchObject({ status: 'fail' });
  expect(await waymark.run('backfill')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is blocked'),
  });
  await admin.act('unblock', { user: 'WaymarkBot' });

  wiki.configure(`${NO_RATE_LIMITS} $wgNamespaceProtection[NS_MAIN] = [ 'edit-articles' ];`);
  expect(await doctor('rights')).toMatchObject({
    status: 'fail',
    fix: expect.stringContaining('$wgNamespaceProtection'),
  });
  expect(await waymark.run('backfill')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('$wgNamespaceProtection'),
  });

  wiki.configure(NO_RATE_LIMITS);
  await waymark.json('backfill');
  expect(await redirects()).toMatchObject({
    'Ticket lock': 'Latches#Ticket lock',
    'Pit firing': 'Kilns#Pit firing',
  });
});

test('a read-only wiki is read at once, as a visitor, and a private one says why it cannot be', async () => {
  const { wiki, waymark, editor } = await scene();
  await editor.save('Locks', section('Ticket lock'));
  wiki.configure(`$wgReadOnly = 'Backup';`);
  for (const call of [
    ['preview', 'Locks'],
    ['backfill', '--dry-run'],
  ]) {
    const { code, stdout, stderr } = await waymark.run(...call, '--format', 'json');
    expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining('refuses logins') });
    expect(outcomes(jsonLines(stdout))['Ticket lock']).toBe('create');
  }
  wiki.configure(`$wgReadOnly = 'Backup'; $wgGroupPermissions['*']['read'] = false;`);
  expect(await waymark.run('preview', 'Locks')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/private.*read-only/),
  });
});
