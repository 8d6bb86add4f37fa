import { expect, test } from 'vitest';
import { scene, section } from '../support/scene.js';

test('preview wastes no request', async () => {
  const { waymark, proxy, editor } = await scene();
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
    const result = await waymark.run('preview', ...call);
    const asked = proxy.seen.map(({ params }) => JSON.stringify(params));
    expect(result.code).toBe(call[0] === 'Spin lcoks' ? 1 : 0);
    expect(asked).toEqual([...new Set(asked)]);
    if (result.code !== 0) continue;
    const wholeLogs = proxy.seen.filter(({ params }) => params.list === 'logevents' && !params.letitle);
    expect(wholeLogs).toHaveLength(2);
    expect(asked.filter((request) => request.includes('|content'))).toHaveLength(1);
  }
});
