import { expect, onTestFinished, test } from 'vitest';
import { Person } from '../../scripts/wiki/person.js';
import { ACCOUNTS, NO_RATE_LIMITS, ScratchWiki } from '../../scripts/wiki/scratch.js';
import { MemoryWiki } from '../support/memory/wiki.js';

/** Times and ids differ between any two wikis. */
const VARYING =
  /^(?:timestamp|newtimestamp|curtimestamp|touched|rcid|logid|pageid|(?:last|old|new)?revid|parentid)$/;

/** Does the same things on a wiki, and returns what it answered. */
async function story(apiUrl: string, settle: () => Promise<unknown>) {
  const [admin, editor] = [
    await new Person(apiUrl).login(ACCOUNTS.admin),
    await new Person(apiUrl).login(ACCOUNTS.editor),
  ];
  const replies: Record<string, unknown> = {};
  const note = async (name: string, reply: Promise<unknown>) => {
    const answer = await reply.catch((error) => error.message.split(': ')[1]);
    replies[name] = JSON.parse(
      JSON.stringify(answer, (key, value) => (VARYING.test(key) ? typeof value : value)),
    );
  };
  const edit = (title: string, text: string, more = {}) =>
    admin.act('edit', { title, text, summary: 'S', curtimestamp: true, ...more });
  const first = (await edit('Locks', '[[Futex]] one\n')).edit.newrevid;
  await note('exists', edit('Locks', 'x', { createonly: true }));
  await note('missing', edit('Nothing', 'x', { nocreate: true }));
  await note('no change', edit('Locks', '[[Futex]] one'));
  await editor.save('Locks', 'two', { summary: 'T' });
  await note('conflict', edit('Locks', 'three', { baserevid: first }));
  await editor.save('Locks', '[[Futex]] one', { summary: 'U' });
  await note('no conflict', edit('Locks', '[[Futex]] é\rfour', { baserevid: first }));
  const { pageid } = (await edit('Latch', '#REDIRECT [[Locks#A]]')).edit;
  await admin.act('delete', { pageid, reason: 'R' });
  await note('deleted twice', admin.act('delete', { pageid }));
  await note('deleted', edit('Latch', 'x', { createonly: true, starttimestamp: '2001-01-01T00:00:00Z' }));
  await note('never deleted', admin.act('undelete', { title: 'Nothing' }));
  await admin.act('move', { from: 'Locks', to: 'Locking', reason: '' });
  await settle();
  const revisions = {
    prop: 'info|revisions|links',
    rvprop: 'ids|timestamp|user|comment|size|content',
    rvslots: 'main',
  };
  const queries = {
    history: { titles: 'Locking', ...revisions, rvuser: 'Editor', rvlimit: 2 },
    redirect: { titles: 'Locks', prop: 'info', intestactions: 'read' },
    authors: { titles: 'Locking', prop: 'contributors' },
    gone: { titles: 'Latch', prop: 'info|deletedrevisions', inprop: 'protection', drvprop: 'ids' },
    linked: { titles: 'Futex', prop: 'linkshere', lhprop: 'pageid' },
    linkers: { titles: 'Futex', prop: 'linkshere', lhprop: 'title' },
    listing: {
      generator: 'allpages',
      gapnamespace: 0,
      gapprefix: 'Lock',
      gapfilterredir: 'nonredirects',
      prop: 'info',
      inprop: 'readable',
    },
    moves: { list: 'logevents', letype: 'move' },
    deletions: { list: 'logevents', letitle: 'Latch', letype: 'delete' },
    edited: {
      list: 'usercontribs',
      ucuser: 'Editor',
      ucprop: 'title',
      ucnamespace: 0,
      ucstart: '2001-01-01T00:00:00Z',
      ucdir: 'newer',
      uclimit: 1,
    },
    fixer: { meta: 'allmessages', ammessages: 'double-redirect-fixer' },
  };
  for (const [name, params] of Object.entries(queries))
    await note(name, admin.api({ action: 'query', ...params, curtimestamp: true }));
  return replies;
}

test('whatever the wiki in memory answers, a real wiki answers too', async () => {
  const [real, memory] = [await ScratchWiki.start({ settings: NO_RATE_LIMITS }), await MemoryWiki.start()];
  onTestFinished(async () => {
    memory.stop();
    await real.stop();
  });
  const expected = await story(memory.apiUrl, async () => {});
  expect(memory.faults).toEqual([]);
  expect(await story(real.apiUrl, () => real.maintain('runJobs.php'))).toMatchObject(expected);
});
