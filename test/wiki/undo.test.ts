import { expect, test } from 'vitest';
import { jsonLines, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { BOTS_MAY_DELETE, editsBy, scene, section } from '../support/scene.js';

test('undo deletes, restores and leaves alone, and nothing comes back', async () => {
  const settings = { maintenance: { graceSeconds: 0, delete: true } };
  const { waymark, editor, admin, redirects } = await scene({
    php: NO_RATE_LIMITS + BOTS_MAY_DELETE,
    settings,
  });
  await editor.save('Locks', section('Ticket lock') + section('Futex') + section('Seqlock'));
  await editor.save('Trees', section('Treap'));
  await waymark.json('backfill');
  const original = await admin.text('Ticket lock');
  waymark.configure({ ...settings, categories: ['Mistake'] });
  await editor.save('Locks', section('Ticket lock') + section('Futex'));
  await waymark.json('backfill');
  await editor.save('Futex', 'An article.');

  const [status] = await waymark.json('status');
  expect(status.runs).toMatchObject([
    { id: 2, command: 'backfill', outcome: 'done', created: 0, updated: 3, deleted: 1 },
    { id: 1, created: 4 },
  ]);
  expect((await waymark.run('status')).stdout).toMatch(/2 +backfill +\S+ +done +0 +3 +1 +0/);
  const edits = (await editsBy(admin)).length;
  const expected = { 'Ticket lock': 'update', Futex: 'exists', Seqlock: 'create', Treap: 'update' };
  expect(outcomes(await waymark.json('undo', '2', '--dry-run'))).toEqual(expected);
  expect(await editsBy(admin)).toHaveLength(edits);
  expect(outcomes(await waymark.json('undo', '2'))).toEqual(expected);
  expect([await admin.text('Ticket lock'), await admin.text('Futex')]).toEqual([original, 'An article.']);
  expect(writesOf(await waymark.json('undo', '2'))).toEqual([]);
  expect(outcomes(await waymark.json('preview', 'Trees'))).toEqual({ Treap: 'undone' });

  expect(outcomes(await waymark.json('undo', '--page', 'trees'))).toEqual({ Treap: 'delete' });
  expect(outcomes(await waymark.json('undo', '--since', '2099-01-01'))).toEqual({});
  expect(outcomes(await waymark.json('undo', '--since', '1h'))).toMatchObject({
    'Ticket lock': 'delete',
    Seqlock: 'delete',
  });
  waymark.loseState();
  await waymark.json('backfill');
  expect(await redirects()).toEqual({});
  expect(await waymark.run('undo', '99')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no run 99'),
  });
});

test('without the right to delete, undo asks for deletion, and that outlives the state', async () => {
  const { waymark, editor, admin } = await scene();
  await editor.save('Locks', section('Ticket lock'));
  await waymark.json('backfill');
  await editor.save('Trees', section('Treap'));
  await waymark.json('backfill');
  waymark.configure({ categories: ['Mistake'] });
  await waymark.json('backfill', '--prefix', 'Trees');
  await admin.save('MediaWiki:Waymark-stop', 'Stop!');
  await waymark.json('undo', '1');
  await waymark.json('undo', '3');
  expect(await admin.text('Ticket lock')).toMatch(/\n\[\[Category:Automatic redirects to delete\]\]$/);
  waymark.loseState();
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    'Ticket lock': 'undone',
    Treap: 'undone',
  });
});

test("check finds what does not land, people's redirects too, and changes nothing", async () => {
  const { waymark, editor, admin } = await scene();
  await editor.save('Template:Marker', '<span id="From template"></span>');
  await editor.save(
    'Threads',
    `${section('Threads (MT)')}${section('Green threads')}${section('Shared term')}<div id="explicit"></div>{{Marker}}`,
  );
  await editor.save('Fibers', section('Shared term'));
  await editor.save('Help:Guide', section('Start'));
  const fine = [
    'Threads#Threads_.28MT.29',
    'Threads#explicit',
    'Threads#From template',
    'Threads#top',
    'Help:Guide#Start',
    ':help: guide',
    'Special:Version',
    'wikipedia:Thread',
  ];
  for (const [index, target] of fine.entries()) await editor.save(`Fine ${index}`, `#REDIRECT [[${target}]]`);
  expect((await waymark.json('check')).map(({ problem }) => problem)).toEqual(['ambiguous']);

  await editor.save('Broken', '#REDIRECT [[Nowhere]]');
  await editor.save('Double', '#REDIRECT [[Fine 1]]');
  await editor.save('Loop', '#REDIRECT [[Loop]]');
  await editor.save('Stale', '#REDIRECT [[Threads#Green thread]]');
  const { code, stdout } = await waymark.run('check', '--format', 'json');
  expect(code).toBe(1);
  expect(jsonLines(stdout)).toMatchObject([
    { problem: 'broken', title: 'Broken', ours: false },
    { problem: 'double', title: 'Double', repair: { target: 'Threads', fragment: 'explicit' } },
    { problem: 'double', title: 'Loop' },
    { problem: 'missing-anchor', title: 'Stale', repair: { target: 'Threads', fragment: 'Green threads' } },
    { problem: 'ambiguous', title: 'Shared term', claimants: ['Fibers', 'Threads'] },
  ]);
  expect(await editsBy(admin)).toEqual([]);
});
