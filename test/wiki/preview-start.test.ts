import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scene, section } from '../support/scene.js';

test('preview wastes no request, and its bundle does what its modules do', async () => {
  const { waymark, proxy, editor } = await scene();
  expect(existsSync(new URL('../../dist/bundle/preview.v8', import.meta.url))).toBe(true);
  await editor.save('Spin locks', section('Ticket lock') + section('铁红釉'));
  const draft = waymark.file('draft.md', '# Queue lock\nA fair lock.\n');
  const calls = [
    ['Spin_locks'],
    ['spin locks', '--format', 'html'],
    ['Spin locks', '--file', draft, '--format', 'markdown'],
    ['Spin lcoks'],
  ];
  for (const [index, call] of calls.entries()) {
    if (index === 2) await waymark.json('backfill', '--dry-run');
    proxy.seen = [];
    const bundled = await waymark.run('preview', ...call);
    const asked = proxy.seen.map(({ params }) => JSON.stringify(params));
    expect(bundled.code).toBe(call[0] === 'Spin lcoks' ? 1 : 0);
    expect(asked).toEqual([...new Set(asked)]);
    if (bundled.code !== 0) continue;
    expect(asked.filter((request) => request.includes('logevents'))).toHaveLength(2);
    expect(asked.filter((request) => request.includes('|content'))).toHaveLength(1);
    // With this variable, the modules are loaded one by one.
    waymark.env.WAYMARK_TRACE = '1';
    expect(await waymark.run('preview', ...call)).toEqual(bundled);
    waymark.env.WAYMARK_TRACE = undefined;
  }
});
