import { expect, test } from 'vitest';
import { eventually, jsonLines, outcomes } from '../../scripts/lib/waymark.js';
import { isEdit } from '../support/proxy.js';
import { notLanding, scene, section } from '../support/scene.js';

const LIST = 'Project:Waymark decisions';
const RETIRED = '[[Category:Automatic redirects to review]]';

const listOf = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const linesOf = (text: string | null) => text?.match(/^\*.*/gm) ?? [];

test('accept and refuse act at once without a daemon, lose no concurrent decision, and outlive the state', async () => {
  const { waymark, editor, admin, proxy, redirects } = await scene({ settings: { select: 'distinct' } });
  await editor.save(
    'Locks',
    ['Ticket lock', 'Futex', 'Overview', 'Seqlock'].map((one) => section(one)).join(''),
  );
  await editor.save('Queues', section('Ticket lock'));

  const first = await waymark.run(
    'accept',
    'overview',
    'Futex',
    'Ticket lock',
    'Queues',
    'Nowhere',
    '--format',
    'json',
  );
  expect(first.code).toBe(1);
  expect(jsonLines(first.stdout).map(({ name, outcome, detail }) => [name, outcome, detail])).toEqual([
    ['Overview', 'created', undefined],
    ['Futex', 'created', undefined],
    ['Ticket lock', 'failed', expect.stringContaining('"Locks#Ticket lock", "Queues#Ticket lock"')],
    ['Queues', 'failed', 'A page with this title exists.'],
    ['Nowhere', 'failed', expect.stringContaining('--to')],
  ]);
  expect(await redirects()).toEqual({ Overview: 'Locks#Overview', Futex: 'Locks#Futex' });
  expect((await waymark.run('accept', 'Ticket lock', '--to', 'Locks#Tickte lock')).stderr).toContain(
    'Did you mean',
  );

  // A person's edit lands between the bot's reading and its saving, and then the bot's reply is lost.
  void proxy.fail(1, isEdit, async () => {
    await editor.act('edit', { title: LIST, appendtext: '\n* refuse: Seqlock\n* acept: Typo' });
    void proxy.fail(1, isEdit, async ({ forward }) => forward().then(() => 'drop' as const));
  });
  const file = waymark.file('names.txt', 'Ticket lock -> Queues#ticket lock\nFair lock\n');
  const [accepted, refused] = await Promise.all([
    waymark.run('accept', '--file', file, '--to', 'Locks#Ticket lock'),
    waymark.run('refuse', 'Futex'),
  ]);
  expect([accepted.code, refused.code], accepted.stderr + refused.stderr).toEqual([0, 0]);
  expect(linesOf(await editor.text(LIST)).sort()).toEqual([
    '* accept: Fair lock -> Locks#Ticket lock',
    '* accept: Overview -> Locks#Overview',
    '* accept: Ticket lock -> Queues#Ticket lock',
    '* acept: Typo',
    '* refuse: Futex',
    '* refuse: Seqlock',
  ]);
  expect(await redirects()).toMatchObject({
    'Ticket lock': 'Queues#Ticket lock',
    'Fair lock': 'Locks#Ticket lock',
  });
  expect(await editor.text('Futex')).toContain(RETIRED);
  expect(await notLanding(admin, await redirects())).toEqual([]);
  const [status] = await waymark.json('status');
  expect(status.decisions).toMatchObject({
    accepted: 3,
    refused: 2,
    unreadable: [{ text: '* acept: Typo' }],
  });
  // Only the editor's line is left for a daemon.
  expect(status.queue).toEqual({ due: 1 });
  const undone = await waymark.json('undo', '1', '--dry-run');
  expect(Object.keys(outcomes(undone))).toContain('Overview');

  waymark.loseState();
  const known = { Seqlock: 'declined', 'Fair lock': 'up-to-date', Overview: 'up-to-date' };
  expect(outcomes(await waymark.json('preview', 'Locks'))).toMatchObject(known);
  const rebuilt = await waymark.run('backfill', '--format', 'json');
  expect(outcomes(jsonLines(rebuilt.stdout))).toMatchObject(known);
  expect(rebuilt.stderr).toContain('acept: Typo');
  await editor.save(LIST, '');
  expect(outcomes(await waymark.json('preview', 'Locks'))).toMatchObject(known);
  expect(outcomes(await waymark.json('backfill'))).toMatchObject(known);
  waymark.configure({ select: 'distinct', maintenance: { graceSeconds: 0 } });
  waymark.loseState();
  expect(outcomes(await waymark.json('backfill', '--dry-run'))).toMatchObject({ Seqlock: 'create' });
});

test("the daemon follows the list within its editor's limits, and lets a mass change wait", async () => {
  const settings = { select: 'wanted', limits: { perEditorPerHour: 2 } };
  const { waymark, editor, admin, redirects } = await scene({ settings });
  await editor.save('Locks', section('Ticket lock'));
  const daemon = await waymark.watch();
  const names = async () =>
    Object.keys(await redirects())
      .map((name) => name.split(' ')[0])
      .sort();
  const append = (text: string) => editor.act('edit', { title: LIST, appendtext: `\n${text}` });

  await append(listOf(3, (at) => `* accept: Few ${at} -> Locks#Ticket lock`));
  await waymark.quiet('editor-limit');
  expect(await names()).toEqual(['Few', 'Few']);

  await append(listOf(30, (at) => `* accept: Flood ${at} -> Locks`));
  await daemon.logged(/mass change/);
  const own = await waymark.run('accept', 'Own 1', 'Own 2', 'Own 3', '--to', 'Locks');
  expect(own.stderr).toContain('The running daemon');
  await waymark.quiet('editor-limit');
  const standing = ['Few', 'Few', 'Own', 'Own', 'Own'];
  expect(await names()).toEqual(standing);

  // The deletion goes unseen until the bot has begun the list again, and must not pass for the bot's.
  await daemon.stop();
  await admin.act('delete', { title: LIST });
  expect((await waymark.run('refuse', 'Other')).code).toBe(0);
  expect((await waymark.json('status'))[0].decisions).toMatchObject({ accepted: 6, refused: 1, waiting: 6 });
  expect(await editor.text('Own 1')).not.toContain(RETIRED);

  waymark.configure({ ...settings, maintenance: { graceSeconds: 3 } });
  const again = await waymark.watch();
  const saved = Date.now();
  await admin.save(
    `${LIST}/2`,
    listOf(26, (at) => `* accept: ${at ? `Lost ${at} -> Missing` : 'Late -> Locks'}`),
  );
  await eventually(() => editor.text('Late'));
  expect(Date.now() - saved).toBeGreaterThan(2000);
  await again.logged(/Lost 1.*does not have/);
});

test('protecting the first page closes the subpages too, also after the state is lost', async () => {
  const settings = { select: 'distinct', maintenance: { graceSeconds: 0 } };
  const { waymark, editor, admin } = await scene({ settings });
  await editor.save('Locks', ['Ticket lock', 'Futex', 'Seqlock'].map((one) => section(one)).join(''));
  await editor.save(LIST, '* refuse: Ticket lock');
  await editor.save(`${LIST}/2`, '* refuse: Futex');
  const plan = async () => outcomes(await waymark.json('backfill', '--dry-run'));
  // The wiki's times are whole seconds.
  const saved = Date.now();
  await plan();
  await eventually(() => Date.now() - saved > 1000);
  await admin.act('protect', { title: LIST, protections: 'edit=sysop' });
  await admin.save(`${LIST}/3`, '* refuse: Seqlock');
  await editor.save(`${LIST}/2`, 'Nothing.');
  await editor.save(`${LIST}/9`, '* accept: Ticket lock -> Locks\n* accept: Spam -> Locks');

  const closed = { 'Ticket lock': 'declined', Futex: 'declined', Seqlock: 'declined' };
  const seen = await plan();
  expect(seen).toMatchObject(closed);
  expect(seen).not.toHaveProperty('Spam');
  waymark.loseState();
  expect(await plan()).toEqual(seen);
  const [{ decisions }] = await waymark.json('status');
  expect(decisions).toMatchObject({ accepted: 0, refused: 3, waiting: 0 });
  expect(decisions.unreadable).toContainEqual(
    expect.objectContaining({ problem: expect.stringContaining('against Editor, whose changes here (2)') }),
  );
  await admin.act('protect', { title: LIST, protections: 'edit=all' });
  expect(await plan()).toMatchObject({ Spam: 'create', Futex: 'create', Seqlock: 'declined' });
});

test('a page is accepted, follows its move through a lost state, is taken back, and is refused', async () => {
  const settings = { threshold: 1, maxPerPage: 3, maintenance: { graceSeconds: 0 } };
  const { waymark, editor, admin, redirects } = await scene({ settings });
  const glossary = (...more: string[]) =>
    ['Ticket lock', 'See also', ...more].map((one) => section(one)).join('');
  await editor.save('Terms', glossary());
  const rows = async (...args: string[]) =>
    (await waymark.json(...args)).map(({ name, outcome }) => `${name}: ${outcome}`);
  expect(await rows('accept', '--page', 'terms')).toEqual([
    'Terms: saved',
    'See also: skipped',
    'Ticket lock: created',
  ]);
  expect(await rows('take-back', '--page', 'Terms')).toEqual(['Terms: saved', 'Ticket lock: updated']);
  expect(await editor.text('Ticket lock')).toContain(RETIRED);
  expect(await rows('accept', '--page', 'Terms')).toContain('Ticket lock: updated');
  expect((await waymark.run('accept', '--page', 'Trems')).stderr).toContain('Did you mean');

  await admin.act('move', { from: 'Terms', to: 'Glossary', noredirect: true });
  await admin.act('move', { from: LIST, to: 'Project:Decided' });
  await editor.save('Glossary', glossary('Spin lock', 'Queue lock', 'Clock drift', 'Wait queue'));
  waymark.loseState();
  const planned = { 'Spin lock': 'create', 'Queue lock': 'create', 'Wait queue': 'cap' };
  expect(outcomes(await waymark.json('preview', 'Glossary'))).toMatchObject(planned);
  const rebuilt = await waymark.run('backfill', '--format', 'json');
  expect(outcomes(jsonLines(rebuilt.stdout))).toMatchObject(planned);
  expect(rebuilt.stderr).toContain('maxPerPage (3)');
  expect((await waymark.run('status')).stdout).toMatch(/accept page: Terms .*maxPerPage/s);

  const made = await redirects();
  expect(await rows('refuse', '--page', 'Glossary')).toEqual(['Glossary: saved']);
  expect(linesOf(await editor.text('Project:Decided'))).toEqual(['* refuse page: Glossary']);
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({ 'Wait queue': 'page-refused' });
  expect(await redirects()).toEqual(made);
  expect((await rows('take-back', '--page', 'Glossary'))[0]).toBe('Glossary: saved');
  expect(linesOf(await editor.text('Project:Decided'))).toEqual([]);
  expect((await waymark.run('take-back', '--page', 'Glossary')).code).toBe(1);

  const tooLong = await waymark.run('accept', '--file', waymark.file('names.txt', 'Name\n'.repeat(700_000)));
  expect([tooLong.code, tooLong.stderr]).toEqual([2, expect.stringContaining('more than 100000 lines')]);
});

test('50,000 decisions go into subpages, and are read back', async () => {
  const { waymark, editor, proxy } = await scene({ settings: { select: 'distinct' } });
  await editor.save('Locks', section('Ticket lock') + section('Futex') + section('Seqlock'));
  const names = `Ticket lock\n${listOf(49_998, (at) => `N${at}`)}\nFutex`;
  expect((await waymark.run('refuse', '--file', waymark.file('names.txt', names))).code).toBe(0);
  const titles = proxy.seen.filter(isEdit).map(({ params }) => params.title.split('/')[1]);
  expect(titles).toEqual([undefined, '2', '3', '4', '5']);
  await editor.save(`${LIST}/10`, '* accept: Futex');

  waymark.loseState();
  const plan = outcomes(await waymark.json('backfill', '--dry-run'));
  expect(plan).toMatchObject({ 'Ticket lock': 'declined', Futex: 'create', Seqlock: 'create' });
  expect((await waymark.json('status'))[0].decisions).toMatchObject({ accepted: 1, refused: 49_999 });
});
