import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { eventually, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { isEdit } from '../support/proxy.js';
import { BOTS_MAY_DELETE, editsBy, notLanding, scene, section } from '../support/scene.js';

const FAIR = 'Each thread draws a number and waits until that number is served.';
const BUSY = 'A loop tests one flag again and again without ever going to sleep.';
const REVIEW = '[[Category:Automatic redirects to review]]';
const NO_GRACE = { maintenance: { graceSeconds: 0 } };

test('a name follows its heading through renames and to other pages, and never to a stranger', async () => {
  const { waymark, editor, admin, redirects } = await scene();
  const save = async (title: string, text: string) => {
    await editor.save(title, text);
    await waymark.quiet('grace');
  };
  const daemon = await waymark.watch();
  await save(
    'Locks',
    `Lead.\n${section('Ticket lock', FAIR)}${section('Spin lock', BUSY)}{{Aliases|Busy lock}}`,
  );
  await save('Locks', `Lead.\n${section('Queue lock', FAIR)}${section('Spin lock<ref>x</ref>', BUSY)}`);
  expect(await redirects()).toEqual({
    'Ticket lock': 'Locks#Queue lock',
    'Queue lock': 'Locks#Queue lock',
    'Spin lock': 'Locks#Spin lock[1]',
    'Busy lock': 'Locks',
  });
  expect(await admin.text('Busy lock')).toContain(REVIEW);

  // One is added to its new page first, the other removed from its old one first.
  await save('Fairness', section('Queue lock', FAIR));
  await save('Locks', `Lead.\n${section('Sleep lock', 'The scheduler parks whoever finds it taken.')}`);
  expect(await redirects()).toMatchObject({
    'Ticket lock': 'Fairness#Queue lock',
    'Queue lock': 'Fairness#Queue lock',
    'Spin lock': 'Locks',
  });
  await save('Waiting', section('Spin lock', BUSY));
  expect(await admin.text('Spin lock')).toBe(
    '#REDIRECT [[Waiting#Spin lock]]\n\n[[Category:Automatic redirects]]',
  );

  await save('Sleeping', '{{Aliases|Sleep lock}}');
  expect(await redirects()).toMatchObject({ 'Sleep lock': 'Sleeping' });
  await daemon.stop();
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);

  // The evidence is in the wiki's history, not in the state.
  waymark.loseState();
  await editor.save('Waiting', section('Polling lock', BUSY));
  expect(outcomes(await waymark.json('preview', 'Waiting'))).toEqual({
    'Spin lock': 'update',
    'Polling lock': 'create',
  });
  expect(writesOf(await waymark.json('backfill')).map(({ title }) => title)).toEqual([
    'Polling lock',
    'Spin lock',
  ]);
  expect(await notLanding(admin, await redirects())).toEqual([]);
});

test.each(['the daemon', 'a backfill without state'])(
  'moves, merges and deletions are followed by %s',
  async (follower) => {
    const { waymark, editor, admin, redirects } = await scene({ settings: NO_GRACE });
    const names = {
      Twice: 'Ticket lock',
      Bare: 'Spin lock',
      Out: 'Futex',
      Merged: 'Seqlock',
      Absorbed: 'Treap',
      Deleted: 'Latch',
    };
    for (const [title, name] of Object.entries(names)) await editor.save(title, section(name));
    await waymark.json('backfill');
    const catchUp = async () => {
      if (follower !== 'the daemon') {
        waymark.loseState();
        await waymark.json('backfill');
        return;
      }
      const daemon = await waymark.watch();
      await waymark.quiet();
      await daemon.stop();
    };

    await admin.act('move', { from: 'Twice', to: 'Once' });
    await admin.act('move', { from: 'Once', to: 'Final' });
    await admin.act('move', { from: 'Bare', to: 'Bare two', noredirect: true });
    await admin.act('move', { from: 'Bare two', to: 'Bare three', noredirect: true });
    await admin.act('move', { from: 'Out', to: 'User:Editor/Out', noredirect: true });
    await editor.save('Big', section('Seqlock'));
    for (const title of ['Merged', 'Absorbed']) await editor.save(title, '#REDIRECT [[Big]]');
    await admin.act('delete', { title: 'Deleted' });
    await catchUp();
    expect(await redirects()).toMatchObject({
      'Ticket lock': 'Final#Ticket lock',
      'Spin lock': 'Bare three#Spin lock',
      Futex: 'User:Editor/Out#Futex',
      Seqlock: 'Big#Seqlock',
      Treap: 'Big',
      Latch: 'Deleted',
    });
    const retired = await admin.list('categorymembers', {
      cmtitle: 'Category:Automatic redirects to review',
    });
    expect(retired.map(({ title }) => title)).toEqual(['Futex', 'Latch', 'Treap']);

    await admin.act('undelete', { title: 'Deleted' });
    await admin.act('move', { from: 'User:Editor/Out', to: 'Back in' });
    await catchUp();
    expect(await admin.text('Latch')).toBe('#REDIRECT [[Deleted#Latch]]\n\n[[Category:Automatic redirects]]');
    expect(await admin.text('Futex')).toBe('#REDIRECT [[Back in#Futex]]\n\n[[Category:Automatic redirects]]');
    expect(writesOf(await waymark.json('backfill'))).toEqual([]);
  },
);

test("an edit to a template that a heading calls moves the heading's redirects", async () => {
  // No job runs, so the wiki's cached rendering stays as it was.
  const { waymark, editor, wiki, proxy, redirects } = await scene({
    php: `${NO_RATE_LIMITS} $wgJobRunRate = 0;`,
  });
  const cite = (count: number) => '<ref>A source.</ref>'.repeat(count);
  await editor.save('Template:Sources', cite(1));
  await editor.save('Template:Sourced', '{{Sources}}');
  await editor.save('Old page', section('Unasked lock{{sourced}}'));
  const daemon = await waymark.watch();
  await editor.save('Locks', section('Ticket lock{{sourced}}'));
  await waymark.quiet();
  expect(await redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock[1]' });

  await editor.save('Template:Sourced', `{{Sources}}${cite(1)}`);
  await waymark.quiet();
  expect(await redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock[1][2]' });
  await daemon.stop();

  // One that is called only through another is left to a backfill, which goes by the wiki's own record.
  await sleep(1000);
  await editor.save('Template:Sources', '');
  await wiki.maintain('runJobs.php');
  await waymark.json('backfill', '--prefix', 'Locks');
  expect(await redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock[1]' });
  proxy.seen = [];
  await waymark.json('backfill', '--prefix', 'Locks');
  expect(proxy.seen.filter(({ params }) => params.action === 'parse')).toEqual([]);
});

test('an import is followed', async () => {
  const { waymark, admin } = await scene();
  await waymark.watch();
  await waymark.quiet();
  const xml = `<mediawiki version="0.10"><page><title>Imported</title><ns>0</ns><revision><timestamp>2010-01-01T00:00:00Z</timestamp>
    <contributor><ip>127.0.0.1</ip></contributor><text>${section('Rope structure')}</text></revision></page></mediawiki>`;
  await admin.upload('import', { interwikiprefix: 'old' }, 'xml', xml);
  expect(await eventually(() => admin.text('Rope structure'))).toContain('[[Imported#Rope structure]]');
});

test('vandalism waits out the grace period, and after a revert every redirect is as it was', async () => {
  const { waymark, editor, admin, redirects } = await scene();
  const good = `Lead.\n${section('Ticket lock', FAIR)}${section('History', BUSY)}{{Aliases|Busy lock}}`;
  await editor.save('Elsewhere', section('Unrelated topic'));
  await editor.save('Locks', good);
  await waymark.json('backfill');
  await editor.save('Rival', section('Ticket lock', 'Something else.'));
  const texts = async () => Promise.all(['Ticket lock', 'Busy lock'].map((title) => admin.text(title)));
  const [before, edits] = [await texts(), (await editsBy(admin)).length];
  const vandalise = async (...attacks: string[]) => {
    for (const attack of attacks) {
      for (const text of [attack, good]) {
        await editor.save('Locks', text);
        await waymark.quiet('grace');
      }
      expect(await texts()).toEqual(before);
    }
  };
  let daemon = await waymark.watch();
  await vandalise('', '#REDIRECT [[Elsewhere]]');
  expect(await editsBy(admin)).toHaveLength(edits);

  await daemon.stop();
  waymark.configure(NO_GRACE);
  daemon = await waymark.watch();
  await vandalise(
    '',
    '#REDIRECT [[Elsewhere]]',
    good.replace('Ticket lock', 'Rude word').replace('History', 'Ruder word'),
  );
  await admin.act('move', { from: 'Locks', to: 'Filth vs dirt' });
  await waymark.quiet('grace');
  await admin.act('move', { from: 'Filth vs dirt', to: 'Locks' });
  await waymark.quiet('grace');
  expect(await texts()).toEqual(before);
  for (const junk of ['Rude word', 'Ruder word', 'Filth', 'Dirt'])
    expect(await admin.text(junk), junk).toMatch(/^#REDIRECT \[\[Locks\]\].*to review/s);
  await daemon.stop();
  waymark.loseState();
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
  expect(await notLanding(admin, await redirects())).toEqual([]);
});

test('with the right and the setting, an unlinked orphan is deleted after the grace period, and can return', async () => {
  const settings = { maintenance: { graceSeconds: 3, delete: true } };
  const { waymark, editor, admin } = await scene({ php: NO_RATE_LIMITS + BOTS_MAY_DELETE, settings });
  const full =
    section('Ticket lock', FAIR) + section('Spin lock', BUSY) + section('Futex') + section('Seqlock');
  await editor.save('Links', '[[Spin lock]] [[Seqlock]]');
  const daemon = await waymark.watch();
  await editor.save('Locks', full);
  await waymark.quiet();
  await admin.act('delete', { title: 'Futex' });
  const blankedAt = Date.now();
  await editor.save('Locks', '');
  await eventually(async () => (await admin.text('Ticket lock')) === null);
  const [deletion] = await admin.list('logevents', { letitle: 'Ticket lock', letype: 'delete' });
  expect(Date.parse(deletion.timestamp)).toBeGreaterThan(blankedAt + 1900);
  await waymark.quiet('grace');
  expect(await admin.text('Spin lock')).toContain(REVIEW);
  await editor.save('Links', '[[Spin lock]]');
  await eventually(async () => (await admin.text('Seqlock')) === null);

  await daemon.stop();
  waymark.loseState();
  await editor.save('Locks', full);
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    'Ticket lock': 'create',
    'Spin lock': 'update',
    Futex: 'deleted',
  });
});

test("a redirect that a person touches is theirs, also between Waymark's read and its write", async () => {
  const settings = { maintenance: { graceSeconds: 0, delete: true } };
  const { waymark, editor, admin, proxy, wiki } = await scene({
    php: NO_RATE_LIMITS + BOTS_MAY_DELETE,
    settings,
  });
  const names = ['Edited early', 'Edited late', 'Overwritten late', 'Restored late', 'Same account'];
  await editor.save('Locks', `{{Aliases|${names.join('|')}}}\n${section('Doomed name')}`);
  await waymark.json('backfill');
  const original = (await admin.text('Edited early')) as string;
  const theirs: Record<string, string> = {
    'Edited early': original.replace('#REDIRECT', '#redirect'),
    // The wiki could merge this with a change to the first line.
    'Edited late': `${original}\n\nA note.\n\n[[Category:Mine]]`,
    'Overwritten late': 'An article.',
    'Restored late': original,
    'Same account': `${original}\n[[Category:By hand]]`,
    'Doomed name': 'An article, written just in time.',
  };
  await editor.save('Edited early', theirs['Edited early']);
  await (await wiki.login('bot')).save('Same account', theirs['Same account']);
  await editor.save('Locks', `Lead.\n== Notes ==\n{{Aliases|${names.join('|')}}}`);
  const raced = new Set<string>();
  proxy.handler = async (exchange) => {
    const title = exchange.params.action === 'delete' ? 'Doomed name' : exchange.params.title;
    if ((!isEdit(exchange) && title !== 'Doomed name') || raced.has(title)) return undefined;
    raced.add(title);
    if (title === 'Restored late') await editor.save(title, 'A slip.');
    await editor.save(title, theirs[title]);
    if (title !== 'Restored late') return undefined;
    // The wiki takes this edit, and its reply is lost, as can happen under load.
    await exchange.forward();
    return 'drop';
  };
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
  expect([...raced].sort()).toEqual(['Doomed name', 'Edited late', 'Overwritten late', 'Restored late']);
  waymark.loseState();
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
  for (const [title, text] of Object.entries(theirs)) expect(await admin.text(title), title).toBe(text);
});
