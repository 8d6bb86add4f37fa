import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { State } from '../../../src/state/state.js';

function newFolder(): string {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-files-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

test.each(['open', 'openForDaemon'] as const)(
  'after %s and close, state.db alone is a whole backup',
  (open) => {
    const [dir, backup] = [newFolder(), newFolder()];
    const state = State[open](dir);
    state.set('bot', 'Bot');
    const reader = State.peek(dir);
    expect(reader?.get('bot')).toBe('Bot');
    state.close();
    copyFileSync(join(dir, 'state.db'), join(backup, 'state.db'));
    const restored = State.open(backup);
    expect([restored.get('bot'), reader?.get('bot')]).toEqual(['Bot', 'Bot']);
    for (const one of [restored, reader]) one?.close();
  },
);

test('a lock file that the user may only read is refused by name', () => {
  const dir = newFolder();
  State.open(dir).close();
  chmodSync(dir, 0o777);
  chmodSync(join(dir, 'state.db'), 0o666);
  chmodSync(join(dir, 'lock'), 0o444);
  // Root may write any file, so the child gives that up once it has loaded the code.
  const script = `const { State } = await import('${new URL('../../../dist/state/state.js', import.meta.url)}');
    State.inMemory().close();
    if (process.getuid() === 0) process.setuid(65534);
    State.open(process.argv[1]);`;
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script, dir], {
    encoding: 'utf8',
  });
  expect(stderr).toContain(`This user may not write ${join(dir, 'lock')}`);
});
