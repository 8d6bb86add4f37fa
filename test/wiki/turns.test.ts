// Commands that write, while the daemon runs.
import { expect, test } from 'vitest';
import { eventually, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { Person } from '../../scripts/wiki/person.js';
import { freePort, NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { isEdit } from '../support/proxy.js';
import { BOTS_MAY_DELETE, editsBy, scene, section } from '../support/scene.js';

test('backfill and undo take turns with the daemon, which does not bring back what was undone', async () => {
  const { waymark, editor, admin, redirects } = await scene({ php: NO_RATE_LIMITS + BOTS_MAY_DELETE });
  await editor.save('Trees', section('Splay tree'));
  const daemon = await waymark.watch();
  await editor.save('Locks', `{{Aliases|Locking}}\n${section('Ticket lock')}`);
  await editor.save('Notes', '[[Ticket lock]] [[Locking]]');
  await waymark.quiet();
  expect(writesOf(await waymark.json('backfill'))).toMatchObject([{ title: 'Splay tree' }]);

  await waymark.json('undo', '--page', 'Trees');
  expect(outcomes(await waymark.json('undo', '1', '--forget'))).toEqual({
    Locking: 'delete',
    'Ticket lock': 'delete',
  });
  await editor.save('Heaps', section('Pairing heap'));
  await waymark.quiet();
  expect(Object.keys(await redirects())).toEqual(['Pairing heap']);
  expect(await editsBy(admin)).toHaveLength(1);

  const [{ running, runs }] = await waymark.json('status');
  expect([running, runs[0].command, runs[0].outcome]).toEqual([true, 'watch', 'running']);
  expect(JSON.stringify(runs)).not.toContain('killed');
  expect(await daemon.stop()).toBe(0);
});

test('the daemon says which command it pauses for, and nothing is stuck or lost if either is killed', async () => {
  const port = await freePort();
  const listen = { port, stallSeconds: 1 };
  const { waymark, editor, proxy, redirects } = await scene({ settings: { listen } });
  const get = (path: string) => fetch(`http://127.0.0.1:${port}/${path}`);
  const health = async () => (await get('healthz')).json();
  await editor.save('Trees', section('Splay tree'));
  let daemon = await waymark.watch();
  await waymark.quiet();

  const hung = proxy.fail(1, isEdit, () => 'hang');
  const backfill = waymark.start('backfill');
  await hung;
  await editor.save('Locks', section('Ticket lock'));
  await eventually(async () => (await get('healthz')).status === 503, 'a failing health check');
  const paused = { command: 'backfill', pid: backfill.child.pid };
  expect(await health()).toMatchObject({
    status: 'paused',
    paused,
    error: expect.stringContaining('backfill'),
  });
  expect(await (await get('metrics')).text()).toContain('waymark_paused{command="backfill"} 1');
  expect(await waymark.json('status')).toMatchObject([{ paused }]);
  await daemon.stop('SIGKILL');
  daemon = waymark.start('watch');
  await daemon.logged(/Pausing while a command writes/);
  expect(await health()).toMatchObject({ status: 'paused', paused });
  expect(await redirects()).toEqual({});

  await backfill.stop('SIGKILL');
  await eventually(() => editor.text('Ticket lock'));
  await waymark.quiet();
  expect(await health()).toEqual({ status: 'ok' });

  // A daemon that is killed before it can give way.
  daemon.child.kill('SIGSTOP');
  const waiting = waymark.start('backfill');
  await waiting.logged(/The daemon pauses/);
  await daemon.stop('SIGKILL');
  expect(await waiting.code).toBe(0);
  expect(Object.keys(await redirects()).sort()).toEqual(['Splay tree', 'Ticket lock']);
});

test('a daemon that waits for its turn to edit gives way at once, and keeps its work', async () => {
  const { waymark, editor, redirects } = await scene({ settings: { limits: { editsPerMinute: 0.1 } } });
  const daemon = await waymark.watch();
  await editor.save('Locks', section('Ticket lock') + section('Spin lock'));
  await daemon.logged(/Pausing between edits/);
  waymark.configure({});
  await waymark.json('backfill', '--prefix', 'Main');
  await daemon.logged(/work resumes/);
  expect(Object.keys(await redirects())).toHaveLength(1);
  expect(await waymark.json('status')).toMatchObject([{ queue: { due: 1 } }]);
});

test('a new link does not wait for a backfill, even when that has used up its share of the rate limit', async () => {
  const { waymark, editor, admin, redirects } = await scene({
    php: `$wgRateLimits['edit']['user'] = [ 10, 600 ];`,
  });
  await admin.save('Locks', "A '''futex''' is a lock.");
  await admin.save(
    'Widgets',
    Array.from({ length: 12 }, (_, index) => section(`Widget ${index} lock`)).join(''),
  );
  await waymark.watch();
  await waymark.quiet();
  const backfill = waymark.start('backfill');
  await backfill.logged(/Pausing between edits/);
  await editor.save('Notes', '[[Futex]]');
  await eventually(() => editor.text('Futex'));
  // MediaWiki 1.43 counts each edit twice.
  const allowed = Object.keys(await redirects()).length;
  expect([5, 10]).toContain(allowed);
  expect(await waymark.json('status')).toMatchObject([
    {
      paused: { command: 'backfill', followsSaves: true },
      runs: [
        { command: 'backfill', created: allowed - 1 },
        { command: 'watch', created: 1 },
      ],
    },
  ]);

  // The daemon does not go on with a backfill that was interrupted.
  await backfill.stop('SIGINT');
  await waymark.quiet();
  expect(Object.keys(await redirects())).toHaveLength(allowed);
});

test("an admin's link overtakes a visitor's 500 linked headings, and deleting their page drops the rest", async () => {
  const { waymark, wiki, admin, proxy } = await scene();
  await admin.save('Locks', "A '''futex''' is a lock.");
  await waymark.watch();
  await waymark.quiet();
  const written = () => proxy.seen.filter(isEdit).map(({ params }) => params.title);
  const linking = proxy.fail(1, isEdit, async () => void (await admin.save('Notes', '[[Futex]]')));
  const names = Array.from({ length: 500 }, (_, index) => `Widget ${index} lock`);
  await new Person(wiki.apiUrl).save('Spam', names.map((name) => section(name, `See [[${name}]].`)).join(''));
  await linking;
  await eventually(() => written().includes('Futex'));
  await admin.act('delete', { title: 'Spam' });
  await waymark.quiet('grace');
  // The visitor's limit is 150, and the daemon writes for as long as it planned before it plans again.
  expect(written().length).toBeLessThan(75);
});
