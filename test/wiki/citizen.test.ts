import { expect, test } from 'vitest';
import { eventually } from '../../scripts/lib/waymark.js';
import { freePort } from '../../scripts/wiki/scratch.js';
import { isEdit } from '../support/proxy.js';
import { editsBy, scene, section } from '../support/scene.js';

const locks = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => section(`${prefix} ${index} lock`)).join('');

test('limits hold work back without dropping it, and every request is polite', async () => {
  const settings = {
    contact: 'ops@example.org (Zoë)',
    limits: { perHour: 7, perEditorPerHour: 2, editsPerMinute: 300 },
  };
  const { waymark, editor, admin, proxy } = await scene({ settings });
  const count = async (prefix: string) =>
    (await editsBy(admin)).filter(({ title }) => title.startsWith(prefix)).length;
  const daemon = await waymark.watch();
  await editor.save('Flood', locks('Flood', 4));
  await admin.save('Trusted', locks('Trusted', 4));
  await waymark.quiet('editor-limit');
  await admin.save('Ceiling', locks('Ceiling', 3));
  await waymark.quiet('editor-limit', 'hourly-limit');
  expect([await count('Flood'), await count('Trusted'), await count('Ceiling')]).toEqual([2, 4, 1]);
  expect((await waymark.json('status'))[0].queue).toEqual({ due: 0, 'editor-limit': 1, 'hourly-limit': 1 });

  // An edit may arrive long after its turn began, but the request before it cannot.
  const edits = proxy.seen.filter(isEdit);
  const beforeThird = proxy.seen[proxy.seen.indexOf(edits[2]) - 1];
  expect(edits[5].time - beforeThird.time).toBeGreaterThanOrEqual(600);
  expect(proxy.seen.find(isEdit)?.params).toMatchObject({
    maxlag: '5',
    assert: 'user',
    assertuser: 'WaymarkBot',
  });
  for (const { headers } of proxy.seen)
    expect(headers['user-agent']).toMatch(/^Waymark\/[\d.]+ \(ops@example\.org/);

  await daemon.stop();
  waymark.configure({});
  await waymark.watch();
  await waymark.quiet();
  expect(await count('')).toBe(11);
});

test('the stop page stops the daemon and a backfill until it is blanked', async () => {
  const { waymark, editor, admin, proxy } = await scene({ settings: { stopPage: 'mediaWiki:waymark-stop' } });
  for (const [index, command] of ['watch', 'backfill'].entries()) {
    const running = command === 'watch' ? await waymark.watch() : undefined;
    await admin.save('MediaWiki:Waymark-stop', 'Please stop.');
    await editor.save(`Page ${index}`, section(`Widget ${index} lock`));
    const process = running ?? waymark.start(command);
    await process.logged(/nothing is written until it is blanked/);
    if (running) {
      // A poll asks for the links of pages that were just saved, and so names the stop page twice.
      await eventually(() =>
        proxy.seen.some(({ params }) => params.titles?.includes('|MediaWiki:Waymark-stop')),
      );
      await waymark.quiet('due');
    }
    expect(await editsBy(admin)).toHaveLength(index);
    await admin.save('MediaWiki:Waymark-stop', '');
    await eventually(() => admin.text(`Widget ${index} lock`));
    expect(await (running ? running.stop() : process.code)).toBe(0);
  }
});

test('the listener wakes, previews and reports health, within bounds and behind the secret', async () => {
  const port = await freePort();
  const secret = 'a-secret-for-this-test';
  const { waymark, editor, admin, proxy } = await scene({
    settings: { pollSeconds: 3600, listen: { port, secret } },
  });
  const ask = (path: string, init: RequestInit = {}, key = secret) =>
    fetch(`http://127.0.0.1:${port}${path}`, { headers: { authorization: `Bearer ${key}` }, ...init });
  let daemon = await waymark.watch();
  await daemon.logged(/index is complete/);
  await editor.save('Locks', section('Ticket lock'));
  expect(await (await ask('/preview?title=Locks')).json()).toMatchObject({
    page: 'Locks',
    actions: [{ action: 'create', title: 'Ticket lock' }],
  });
  await eventually(
    async () => (await ask('/wake', { method: 'POST' })).status === 204 && admin.text('Ticket lock'),
  );
  await daemon.logged(/Created/);
  expect(await (await ask('/metrics')).text()).toMatch(/^waymark_writes_total\{outcome="create"\} 1$/m);

  const statuses = await Promise.all([
    ask('/wake', { method: 'POST' }, 'wrong'),
    ask('/preview?title=Locks', {}, ''),
    ask('/wake'),
    ask('/nothing'),
    ask('/preview?title=Missing'),
    ask('/preview?title=a%7Cb'),
    ask('/wake', { method: 'POST', body: 'x'.repeat(2000) }),
    ask(`/preview?title=${'x'.repeat(10_000)}`),
    ask('/healthz', {}, ''),
  ]);
  expect(statuses.map(({ status }) => status)).toEqual([401, 401, 405, 404, 404, 400, 413, 431, 200]);
  const guesses: number[] = [];
  for (let guess = 0; guess < 60; guess++)
    guesses.push((await ask('/wake', { method: 'POST' }, 'wrong')).status);
  expect(guesses).toContain(429);
  expect((await ask('/wake', { method: 'POST' })).status).toBe(204);

  expect(await daemon.stop()).toBe(0);
  waymark.configure({ listen: { port, stallSeconds: 1 } });
  daemon = await waymark.watch();
  expect((await ask('/wake', { method: 'POST' }, 'undefined')).status).toBe(401);
  proxy.handler = () => 'drop';
  await eventually(async () => (await ask('/healthz')).status === 503);
  proxy.handler = undefined;
  await eventually(async () => (await ask('/healthz')).status === 200);
});
