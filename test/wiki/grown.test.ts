import { expect, test } from 'vitest';
import { jsonLines } from '../../scripts/lib/waymark.js';
import { notLanding, scene, section } from '../support/scene.js';

const TICKET =
  'Threads take a number and wait until it is called, so that none of them ever starves. The counter lives in one cache line, which every waiter reads.';

test('redirects and links follow a subject into its article, and return when the article goes', async () => {
  const settings = { select: 'distinct', maintenance: { graceSeconds: 0 } };
  const { waymark, editor, admin, redirects } = await scene({ settings });
  const cpu = section('Reorder buffer (ROB)');
  const guide = '[[CPU#Ticket lock|Tickets]] {{Main|CPU#Ticket lock}}';
  await editor.save('Template:Main', 'See [[{{{1}}}]].');
  await editor.save('CPU', cpu + section('Ticket lock', TICKET));
  await editor.save('Guide', guide);
  await editor.save('Reorder buffers', '#REDIRECT [[CPU#Reorder buffer (ROB)]]');
  await waymark.json('backfill');
  const firstLines = async () =>
    Promise.all(
      ['ROB', 'Ticket lock', 'Guide'].map(async (title) => (await editor.text(title))?.split('\n')[0]),
    );

  await editor.save('Reorder buffer', 'It retires instructions in order.');
  await editor.save('Fair waiting', `'''Fair waiting''' works so. ${TICKET}`);
  await editor.save('CPU', cpu);
  await waymark.json('backfill');
  await waymark.json('fix', '--yes');
  expect(await firstLines()).toEqual([
    '#REDIRECT [[Reorder buffer]]',
    '#REDIRECT [[Fair waiting]]',
    '[[Fair waiting|Tickets]] {{Main|Fair waiting}}',
  ]);
  const { code, stdout } = await waymark.run('check', '--format', 'json');
  expect([code, jsonLines(stdout)]).toMatchObject([0, [{ problem: 'bypasses', title: 'Reorder buffers' }]]);

  await editor.save('CPU', cpu + section('Ticket lock', TICKET));
  for (const title of ['Reorder buffer', 'Fair waiting']) await admin.act('delete', { title });
  await waymark.json('backfill');
  await waymark.json('fix', '--yes');
  expect(await firstLines()).toEqual([
    '#REDIRECT [[CPU#Reorder buffer (ROB)]]',
    '#REDIRECT [[CPU#Ticket lock]]',
    guide,
  ]);
  expect(await notLanding(admin, await redirects())).toEqual([]);
});
