import { expect, test } from 'vitest';
import { writesOf } from '../../scripts/lib/waymark.js';
import { State } from '../../src/state/state.js';
import { scene, section } from '../support/scene.js';

test('a dump seeds the index, and what has changed since is read from the wiki', async () => {
  const { waymark, editor, admin, wiki, proxy, redirects } = await scene();
  await editor.save('Same', section('Futex') + section('History'));
  await editor.save('Changed', section('Old lock'));
  await editor.save('Deleted', section('Treap'));
  await editor.save('Doubtful', section('Splay tree<ref>x</ref>'));
  await editor.save('Rival', section('Seqlock'));
  const dump = waymark.file('dump.xml', await wiki.maintain('dumpBackup.php', '--current', '--quiet'));
  await editor.save('Changed', section('Ticket lock'));
  await admin.act('delete', { title: 'Deleted' });
  await editor.save('Newer', section('Seqlock') + section('Ring buffer'));

  await waymark.json('backfill', '--dump', dump);
  expect(await redirects()).toEqual({
    Futex: 'Same#Futex',
    'Ticket lock': 'Changed#Ticket lock',
    'Splay tree': 'Doubtful#Splay tree[1]',
  });
  const read = proxy.seen
    .filter(({ params }) => params.rvprop?.includes('content'))
    .flatMap(({ params }) => params.pageids.split('|'));
  expect(read).toHaveLength(4);
  const state = State.open(waymark.stateDir);
  const [first, last] = state.text.span('Same');
  expect(last).toBeGreaterThan(first);
  state.close();
  expect(writesOf(await waymark.json('backfill', '--dump', dump))).toEqual([]);
  expect(writesOf(await waymark.json('backfill')).map(({ title }) => title)).toEqual(['Ring buffer']);
});
