import { spawnSync } from 'node:child_process';
import { MAIN } from '../scripts/lib/waymark.js';
import { BARE_ENVIRONMENT, median, ms, type Row, timed } from './measure.js';
import { onStage } from './stage.js';

const ROUNDS = 15;
const PAGE = Array.from(
  { length: 20 },
  (_, at) => `== Ticket lock ${at} ==\n${'A [[fair lock]] serves in order. '.repeat(20)}\n`,
).join('');

export function benchStartup(): Promise<Row[]> {
  return onStage({}, async ({ waymark, editor }) => {
    await editor.save('Locks', PAGE);
    const preview = [MAIN, 'preview', 'Locks'];
    const draft = [...preview, '--file', waymark.file('draft.wiki', PAGE)];
    const target = 'under 1,000 ms';
    const calls = [
      { what: '--help', args: [MAIN, '--help'], env: BARE_ENVIRONMENT },
      { what: "a draft's preview, without a wiki", args: draft, env: BARE_ENVIRONMENT, target },
      { what: "a draft's preview, with login and all requests", args: draft, env: waymark.env, target },
      { what: "a saved page's preview", args: preview, env: waymark.env },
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
    return calls.map(({ what, taken, target }) => ({ what, result: ms(median(taken)), target }));
  });
}
