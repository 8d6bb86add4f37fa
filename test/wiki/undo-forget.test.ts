import { expect, test } from 'vitest';
import { jsonLines, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { BOTS_MAY_DELETE, notLanding, scene, section } from '../support/scene.js';

const MARK = '[[Category:Automatic redirects to delete]]';

test('a plain undo yields to people, and --forget lets a backfill plan afresh', async () => {
  const settings = { select: 'distinct' };
  const { waymark, editor, admin, redirects } = await scene({
    php: NO_RATE_LIMITS + BOTS_MAY_DELETE,
    settings,
  });
  const locks = ['Ticket lock', 'Futex', 'Seqlock', 'Spinlock'].map((name) => section(name)).join('');
  await editor.save('Locks', locks);
  await editor.save('Trees', section('Treap'));
  await waymark.json('backfill');
  await admin.act('delete', { title: 'Futex' });

  const dryRun = await waymark.run('undo', '1', '--dry-run');
  expect(dryRun.stdout).toMatch(/delete +Treap +heading +Takes back its creation\./);
  expect(dryRun.stdout).toContain('2 pages: 4 to delete, 1 skipped.');
  expect(dryRun.stdout + dryRun.stderr).not.toMatch(/was undone|may not delete/);
  await waymark.json('undo', '1');

  await editor.save('Locks', `${locks}{{Aliases|Futex|Seqlock}}`);
  await editor.save('Project:Waymark decisions', '* accept: Spinlock -> Locks#Spinlock');
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    'Ticket lock': 'deleted',
    Treap: 'deleted',
    Futex: 'deleted',
    Seqlock: 'create',
    Spinlock: 'create',
  });

  const forgetting = { 'Ticket lock': 'forgotten', Treap: 'forgotten', Futex: 'deleted' };
  expect(outcomes(await waymark.json('undo', '1', '--forget', '--dry-run'))).toEqual(forgetting);
  expect(outcomes(await waymark.json('undo', '1', '--forget'))).toEqual(forgetting);
  expect(outcomes(await waymark.json('preview', 'Trees'))).toEqual({ Treap: 'create' });
  await waymark.json('backfill');
  expect(Object.keys(await redirects()).sort()).toEqual(['Seqlock', 'Spinlock', 'Ticket lock', 'Treap']);

  // A change that is forgotten is made again, even by a Waymark that knows only what the wiki says.
  const original = await admin.text('Treap');
  waymark.configure({ ...settings, categories: ['Other'] });
  await waymark.json('backfill', '--prefix', 'Trees');
  expect(outcomes(await waymark.json('undo', '6'))).toEqual({ Treap: 'update' });
  expect(outcomes(await waymark.json('undo', '6', '--forget'))).toEqual({ Treap: 'forgotten' });
  expect(outcomes(await waymark.json('backfill', '--prefix', 'Trees'))).toEqual({ Treap: 'update' });
  await waymark.json('undo', '9', '--forget');
  expect(await admin.text('Treap')).toBe(original);
  await waymark.json('undo', '--page', 'Ticket lock', '--forget');
  waymark.loseState();
  expect(outcomes(await waymark.json('backfill', '--dry-run'))).toMatchObject({
    Treap: 'update',
    'Ticket lock': 'create',
    Futex: 'deleted',
  });

  // With no journal, the wiki's log of creations tells what there is to undo and to forget.
  expect(outcomes(await waymark.json('undo', '--page', 'Trees'))).toEqual({ Treap: 'delete' });
  waymark.loseState();
  const everything = await waymark.run('undo', '--since', '1h', '--forget', '--format', 'json');
  expect(outcomes(jsonLines(everything.stdout))).toMatchObject({ Treap: 'forgotten', Seqlock: 'delete' });
  expect(everything.stderr).toContain('declared or accepted 2 names');
  expect(await redirects()).toEqual({});
  expect(writesOf(await waymark.json('backfill', '--dry-run'))).toHaveLength(4);

  expect(await waymark.run('undo', '--page', 'Tress')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(
      'nothing for "Tress", so there is nothing to undo. Did you mean "Trees"?',
    ),
  });
});

test('an undo that may not delete says so first, keeps its marks landing, and is finished later', async () => {
  const settings = { select: 'distinct' };
  const { wiki, waymark, editor, admin, redirects } = await scene({ settings });
  const body = 'Threads take a number and wait until it is called, so that none of them ever starves.';
  const rest = section('Futex') + section('Seqlock');
  await editor.save('Locks', section('Ticket lock', body) + rest);
  await editor.save('Trees', section('Treap') + section('Splay tree') + section('Scapegoat tree'));
  await waymark.json('backfill');

  const plain = await waymark.run('undo', '1', '--page', 'Locks');
  expect(plain.stderr.split('\n')[0]).toMatch(/may not delete pages.*run this same undo again/);
  expect(plain.stdout).toContain('1 page: 3 marked for deletion.');
  await waymark.json('undo', '1', '--page', 'Trees', '--forget');
  expect(writesOf(await waymark.json('undo', '1'))).toEqual([]);

  await editor.save('Locks', `${section('Queue lock', body)}${rest}{{Aliases|Seqlock}}`);
  await admin.act('delete', { title: 'Scapegoat tree' });
  waymark.configure({ ...settings, exclude: ['Splay tree', 'Queue lock'] });
  const later = await waymark.json('backfill');
  expect(outcomes(later)).toMatchObject({
    Futex: 'undone',
    'Splay tree': 'undone',
    'Scapegoat tree': 'deleted',
  });
  expect(Object.fromEntries(writesOf(later).map(({ title, reason }) => [title, reason]))).toEqual({
    'Ticket lock': 'renamed',
    Seqlock: 'reinstated',
    Treap: 'reinstated',
  });
  expect(await admin.text('Ticket lock')).toMatch(/^#REDIRECT \[\[Locks#Queue lock\]\]/);
  const isMarked = async (title: string) => (await admin.text(title))?.endsWith(MARK);
  expect(await Promise.all(['Ticket lock', 'Seqlock', 'Treap'].map(isMarked))).toEqual([true, false, false]);
  expect(await notLanding(admin, await redirects())).toEqual([]);

  wiki.configure(NO_RATE_LIMITS + BOTS_MAY_DELETE);
  expect(outcomes(await waymark.json('undo', '1'))).toEqual({
    'Ticket lock': 'delete',
    Futex: 'delete',
    'Splay tree': 'delete',
  });
  expect(Object.keys(await redirects()).sort()).toEqual(['Seqlock', 'Treap']);
  expect(outcomes(await waymark.json('undo', '1', '--page', 'Trees', '--forget'))).toEqual({
    'Scapegoat tree': 'forgotten',
  });
  waymark.configure(settings);
  expect(outcomes(await waymark.json('backfill', '--dry-run'))).toMatchObject({
    Futex: 'deleted',
    'Splay tree': 'create',
    'Scapegoat tree': 'create',
  });
});
