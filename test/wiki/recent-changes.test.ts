import { expect, test } from 'vitest';
import { eventually } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { isPoll } from '../support/proxy.js';
import { editsBy, scene, section } from '../support/scene.js';

test('crowded, late, hidden and cut-off changes are all followed', async () => {
  const php = `${NO_RATE_LIMITS} $wgGroupPermissions['sysop']['deleterevision'] = true;`;
  const { waymark, editor, admin, wiki, proxy, redirects } = await scene({ php, account: 'plainBot' });
  let daemon = await waymark.watch();
  await waymark.quiet();
  await daemon.stop();

  // 1,200 rows in one second, where a batch holds 500, and the save that matters is the last.
  await editor.save('Filler', 'Text.');
  const columns =
    'rc_timestamp, rc_actor, rc_namespace, rc_title, rc_comment_id, rc_cur_id, rc_this_oldid, rc_type, rc_source';
  await wiki.sql(`INSERT INTO recentchanges (${columns})
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1200)
    SELECT ${columns} FROM recentchanges, n WHERE rc_title = 'Filler' AND rc_type = 1`);
  await editor.save('Crowded', section('Crowded lock'));
  const hidden = await editor.save('Hidden', section('Hidden lock'));
  await admin.act('revisiondelete', { type: 'revision', ids: hidden, hide: 'user|comment' });
  await wiki.sql(
    `UPDATE recentchanges SET rc_timestamp = (SELECT min(rc_timestamp) FROM recentchanges WHERE rc_title = 'Filler') WHERE rc_title = 'Crowded'`,
  );
  daemon = await waymark.watch();
  await waymark.quiet();
  expect(proxy.seen.filter(({ params }) => params.rccontinue).length).toBeGreaterThanOrEqual(2);
  await daemon.stop();
  await wiki.sql(
    `DELETE FROM recentchanges WHERE rc_title = 'Filler' AND rc_id > (SELECT min(rc_id) FROM recentchanges WHERE rc_title = 'Filler')`,
  );

  // Every reply with two of these pages is cut by the size limit.
  const long = (name: string) => section(name, 'word '.repeat(30_000));
  for (const name of ['Long', 'Longer', 'Longest']) await editor.save(name, long(`${name} lock`));
  await editor.save('Too long', long('Unreadable lock').repeat(2));
  wiki.configure(`${php} $wgAPIMaxResultSize = 200000;`);
  daemon = await waymark.watch();
  await waymark.quiet();
  expect(proxy.seen.some(({ params }) => params.rvcontinue)).toBe(true);
  expect(Object.keys(await redirects()).sort()).toEqual([
    'Crowded lock',
    'Hidden lock',
    'Long lock',
    'Longer lock',
    'Longest lock',
  ]);
});

test('a change that appears behind newer ones is not missed', async () => {
  const { waymark, editor, admin, wiki, proxy } = await scene();
  // Set first, so that no poll is still on its way unfiltered.
  proxy.handler = async (exchange) => {
    if (!isPoll(exchange)) return undefined;
    const reply = await exchange.forward();
    const body = JSON.parse(reply.body);
    body.query.recentchanges = body.query.recentchanges.filter(({ title }) => title !== 'Late');
    return { ...reply, body: JSON.stringify(body) };
  };
  await waymark.watch();
  await waymark.quiet();
  await editor.save('Late', section('Late lock'));
  await editor.save('Punctual', section('Punctual lock'));
  await waymark.quiet();
  expect((await editsBy(admin)).map(({ title }) => title)).toEqual(['Punctual lock']);
  const earlier = new Date(Date.now() - 300_000).toISOString().replace(/\D/g, '').slice(0, 14);
  await wiki.sql(`UPDATE recentchanges SET rc_timestamp = '${earlier}' WHERE rc_title = 'Late'`);
  proxy.handler = undefined;
  expect(await eventually(() => admin.text('Late lock'))).toContain('[[Late#Late lock]]');
});

test('downtime longer than the wiki keeps changes is noticed and caught up', async () => {
  const { waymark, editor, admin, wiki, redirects } = await scene();
  await editor.save('Old page', section('Unasked lock'));
  const first = await waymark.watch();
  await editor.save('Moving', section('Roving lock'));
  await waymark.quiet();
  await first.stop();
  await editor.save('Missed', section('Missed lock'));
  await admin.act('move', { from: 'Moving', to: 'Moved', noredirect: true });
  await wiki.sql('DELETE FROM recentchanges');
  const second = await waymark.watch();
  await second.logged(/Catching up with a rescan/);
  await waymark.quiet();
  expect(await redirects()).toEqual({
    'Missed lock': 'Missed#Missed lock',
    'Roving lock': 'Moved#Roving lock',
  });
});

test('saves made while the first index is built are queued, and old pages are left alone', async () => {
  const { waymark, editor, proxy, redirects } = await scene();
  await editor.save('Old page', `'''livelock'''\n${section('Unasked lock')}`);
  void proxy.fail(
    1,
    ({ params }) => params.generator === 'allpages',
    async () => void (await editor.save('Meanwhile', `[[livelock]]\n${section('Meanwhile lock')}`)),
  );
  await waymark.watch();
  await waymark.quiet();
  expect(await redirects()).toEqual({ Livelock: 'Old page', 'Meanwhile lock': 'Meanwhile#Meanwhile lock' });
});
