import { expect, test } from 'vitest';
import { isEdit } from '../support/proxy.js';
import { editsBy, scene, section } from '../support/scene.js';

const locks = Array.from({ length: 5 }, (_, index) => section(`Widget ${index} lock`)).join('');

test("a backfill keeps to the highest rate limit of the account's groups", async () => {
  const php = `$wgRateLimits['edit'] = [ 'user' => [ 2, 3600 ], 'bot' => [ 4, 3 ] ];`;
  const { waymark, admin, proxy } = await scene({ php });
  await admin.save('Locks', locks);
  expect(await waymark.json('doctor')).toContainEqual(
    expect.objectContaining({ check: 'rate limit', status: 'ok' }),
  );
  const sent: { time: number; refused: boolean }[] = [];
  proxy.handler = async (exchange) => {
    const reply = await exchange.forward();
    if (isEdit(exchange)) sent.push({ time: exchange.time, refused: reply.body.includes('ratelimited') });
    return reply;
  };
  await waymark.json('backfill');
  const times = sent.map(({ time }) => time);
  // The wiki's window is only roughly a sliding one, so it may still refuse after the first pause.
  expect(sent.filter(({ time, refused }) => refused && time < times[0] + 2000)).toEqual([]);
  expect(times[4] - times[0]).toBeGreaterThanOrEqual(2000);
  expect(await editsBy(admin)).toHaveLength(5);
});

test('on stock settings, it waits when another tool has used up the limit', async () => {
  const { waymark, admin, wiki, proxy } = await scene({ php: '' });
  await admin.save('Locks', locks);
  const otherTool = await wiki.login('bot');
  void proxy.fail(1, isEdit, async () => {
    // Saves that change nothing count too.
    for (let saved = true; saved; )
      saved = await otherTool.save('Locks', locks).then(
        () => true,
        () => false,
      );
    return undefined;
  });
  const { code, stderr } = await waymark.run('backfill');
  expect([code, stderr]).toEqual([0, expect.stringMatching(/rate limit is reached.*recovered/s)]);
  expect(await editsBy(admin)).toHaveLength(5);
});
