import { spawnSync } from 'node:child_process';
import { MAIN } from '../scripts/lib/waymark.js';
import { BARE_ENVIRONMENT, median, ms, type Row, timed, times } from './measure.js';
import { onStage } from './stage.js';

const ROUNDS = 15;
const PAGE = '== Ticket lock ==\nA fair lock.\n';

export function benchStartup(): Promise<Row[]> {
  return onStage({}, async ({ waymark, editor }) => {
    await editor.save('Locks', PAGE);
    const preview = [MAIN, 'preview', 'Locks'];
    const calls = [
      { what: 'node -e 0', args: ['-e', '0'], env: BARE_ENVIRONMENT },
      { what: '--help', args: [MAIN, '--help'], env: BARE_ENVIRONMENT, target: 'at most 3x' },
      {
        what: 'preview --file, without a wiki',
        args: [...preview, '--file', waymark.file('draft.wiki', PAGE)],
        env: BARE_ENVIRONMENT,
        target: 'at most 3x',
      },
      {
        what: 'preview, with login and all requests',
        args: preview,
        env: waymark.env,
        target: 'at most 10x',
      },
    ].map((call) => ({ ...call, taken: [] as number[] }));
    for (let round = 0; round < ROUNDS; round++) {
      for (const { args, env, taken } of calls) {
        taken.push(
          await timed(() => {
            const { status, stderr } = spawnSync(process.execPath, args, { cwd: waymark.dir, env });
            if (status !== 0) throw new Error(String(stderr));
          }),
        );
      }
    }
    const bare = median(calls[0]?.taken ?? []);
    return calls.slice(1).map(({ what, taken, target }) => ({
      what,
      result: `${times(median(taken) / bare)} node -e 0 (${ms(median(taken))})`,
      target,
    }));
  });
}
