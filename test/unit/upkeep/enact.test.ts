import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Purger } from '../../../src/apply/purger.js';
import { enact } from '../../../src/run/enact.js';
import { State } from '../../../src/state/state.js';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

test('what the rate limit holds back stays queued for a later call, which does no other work', async () => {
  // The wiki in memory has no cache to purge.
  vi.spyOn(Purger.prototype, 'hurry').mockReturnValue();
  vi.spyOn(Purger.prototype, 'finish').mockResolvedValue();
  const stateDir = mkdtempSync(join(tmpdir(), 'waymark-enact-'));
  onTestFinished(() => rmSync(stateDir, { recursive: true }));
  const { wiki, context, redirects } = await memoryScene({ stateDir, limits: { editsPerMinute: 0.1 } });
  wiki.save('Editor', 'Locks', section('Ticket lock') + section('Spin lock', BUSY) + section('Futex'));
  const list = '* accept: Fair -> Locks#Ticket lock\n* accept: Busy -> Locks#Spin lock';
  wiki.save('WaymarkBot', 'Project:Waymark decisions', list);
  const options = { command: 'review', impatient: true, onOutcome() {} };

  const first = await enact(context(), ['Fair', 'Busy'], options);
  expect(Object.keys(redirects())).toHaveLength(1);
  expect(first.by === 'run' && first.waitsUntil).toBeGreaterThan(context().wiki.now() + 500_000);

  const state = State.open(stateDir);
  state.queue.add([{ kind: 'page', subject: 'Locks', editor: 'Editor' }]);
  state.close();
  wiki.skip(11);
  // The bot learns the wiki's time from a reply.
  await context().wiki.pages('titles', ['Locks'], {});
  expect(await enact(context(), [], options)).toMatchObject({ by: 'run', waitsUntil: undefined });
  expect(redirects()).toEqual({ Fair: 'Locks#Ticket lock', Busy: 'Locks#Spin lock' });
});
