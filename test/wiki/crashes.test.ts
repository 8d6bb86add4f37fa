import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { eventually, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { isEdit } from '../support/proxy.js';
import { seeded } from '../support/random.js';
import { BOTS_MAY_DELETE, editsBy, scene, section } from '../support/scene.js';

const KILLS = Number(process.env.KILLS ?? 3);

const total = (status, field: string) => status.runs.reduce((sum, run) => sum + run[field], 0);

test.each(['watch', 'backfill'])(
  `%s, killed ${KILLS} times under a stream of saves, misses none and doubles none`,
  async (command) => {
    const { waymark, editor, admin, proxy, redirects } = await scene();
    const random = seeded(command.length);
    await (await waymark.watch()).stop();
    const expected = {};
    for (let kill = 0; kill < KILLS; kill++) {
      expected[`Widget ${kill} lock`] = `Page ${kill}#Widget ${kill} lock`;
      const saving = editor.save(`Page ${kill}`, section(`Widget ${kill} lock`));
      const running = waymark.start(command);
      // Counted from the end of the login, or nearly all kills would hit Node's start.
      const [untilRequest, delay] = [4 + random.below(14), random.below(40)];
      const reached = proxy.fail(
        untilRequest,
        () => true,
        () => undefined,
      );
      await Promise.race([reached, running.code]);
      await sleep(delay);
      expect([null, 0], running.stderr).toContain(await running.stop('SIGKILL'));
      await saving;
    }
    if (command === 'watch') await waymark.watch().then(() => waymark.quiet());
    else await waymark.json('backfill');

    expect(await redirects()).toEqual(expected);
    expect(await editsBy(admin)).toHaveLength(KILLS);
    expect(writesOf(await waymark.json('undo', '--since', '1d', '--dry-run'))).toHaveLength(KILLS);
  },
);

test('a write whose reply is lost is made and journalled once', async () => {
  const settings = { maintenance: { graceSeconds: 0, delete: true } };
  const { waymark, editor, admin, proxy } = await scene({ php: NO_RATE_LIMITS + BOTS_MAY_DELETE, settings });
  await editor.save(
    'Locks',
    section('Futex') + section('Seqlock', 'Readers retry until the counter stands still.'),
  );
  await waymark.json('backfill');
  await editor.save(
    'Locks',
    `Lead.\n${section('Sequence lock', 'Readers retry until the counter stands still.')}`,
  );
  const lost = new Set();
  proxy.handler = async ({ params, forward }) => {
    const write = params.token && `${params.action} ${params.title}`;
    if (!write || lost.has(write)) return undefined;
    lost.add(write);
    await forward();
    return 'drop';
  };
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    'Sequence lock': 'create',
    Seqlock: 'update',
    Futex: 'delete',
  });
  expect(lost.size).toBe(3);
  expect((await editsBy(admin)).map(({ title }) => title)).toEqual(['Seqlock', 'Sequence lock', 'Seqlock']);
  const [status] = await waymark.json('status');
  expect(['created', 'updated', 'deleted'].map((field) => total(status, field))).toEqual([3, 1, 1]);
});

test('an interrupted backfill says what it did, and resumes', async () => {
  const { waymark, editor, admin, proxy } = await scene();
  await editor.save('Trees', ['Oak tree', 'Elm tree', 'Ash tree'].map((name) => section(name)).join(''));
  const running = waymark.start('backfill');
  void proxy.fail(1, isEdit, () => void running.stop('SIGINT'));
  expect(await running.code).toBe(1);
  expect(running.stdout).toContain('Oak tree');
  expect(running.stderr).toContain('run it again to resume');
  expect(writesOf(await waymark.json('backfill'))).toHaveLength(2);
  expect(await editsBy(admin)).toHaveLength(3);
});

test('on a full disk the daemon says so once, writes nothing unjournalled, and goes on when there is room', async () => {
  const { waymark, editor, admin } = await scene();
  const daemon = await waymark.watch();
  await waymark.quiet();
  const limitFileSize = (bytes: string) =>
    execFileSync('prlimit', ['--pid', String(daemon.child.pid), `--fsize=${bytes}:`]);
  limitFileSize('0');
  await editor.save('Locks', section('Ticket lock'));
  await daemon.logged(/disk is full/);
  expect(await editsBy(admin)).toEqual([]);
  limitFileSize('unlimited');
  await eventually(() => admin.text('Ticket lock'));
  await daemon.logged(/recovered/);
  expect(daemon.stderr.match(/disk is full/g)).toHaveLength(1);
});

test('a state that is busy, foreign, newer or corrupt is refused with a way out', async () => {
  const { waymark, editor, wiki } = await scene();
  const other = await scene();
  await editor.save('Locks', section('Ticket lock'));
  await other.editor.save('Trees', section('Splay tree'));
  await waymark.json('backfill');
  const refusal = async (code: number, pattern: RegExp, ...args: string[]) => {
    const result = await waymark.run(...args);
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(pattern) });
    expect(result.stderr.trim().split('\n')).toHaveLength(1);
  };

  const daemon = await waymark.watch();
  await refusal(1, /already running/, 'watch');
  expect(await waymark.json('status')).toMatchObject([{ running: true, redirects: 1 }]);
  await daemon.stop();

  await refusal(2, /belongs to another wiki/, 'backfill', '--api-url', other.wiki.apiUrl);
  expect(writesOf(await waymark.json('backfill', '--api-url', wiki.apiUrl))).toEqual([]);

  const file = join(waymark.stateDir, 'state.db');
  const db = new Database(file);
  db.exec('PRAGMA user_version = 99; PRAGMA wal_checkpoint(TRUNCATE)');
  await refusal(2, /newer Waymark/, 'backfill');
  db.exec('PRAGMA user_version = 1; PRAGMA wal_checkpoint(TRUNCATE)');
  db.close();

  const bytes = readFileSync(file);
  writeFileSync(file, bytes.fill(0x55, 8192));
  await refusal(1, /corrupt.*waymark backfill/, 'watch');
  writeFileSync(file, 'Not a database at all, but long enough to be read as one.'.repeat(100));
  await refusal(1, /corrupt.*waymark backfill/, 'status');
  waymark.loseState();
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({ 'Ticket lock': 'up-to-date' });
});
