import { expect, test } from 'vitest';
import { isEdit } from '../support/proxy.js';
import { editsBy, scene, section } from '../support/scene.js';

const locks = Array.from({ length: 5 }, (_, index) => section(`Widget ${index} lock`)).join('');

test("a backfill keeps to the wiki's rate limit", async () => {
  const { waymark, admin, proxy } = await scene({ php: `$wgRateLimits['edit']['user'] = [ 3, 3 ];` });
  await admin.save('Locks', locks);
  await waymark.json('backfill');
  const times = proxy.seen.filter(isEdit).map(({ time }) => time);
  expect(times[3] - times[0]).toBeGreaterThanOrEqual(2500);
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
