import { spawnSync } from 'node:child_process';
import { MAIN } from '../scripts/lib/waymark.js';
import { median, ms, type Row, timed, times } from './measure.js';
import { onStage } from './stage.js';

const ROUNDS = 15;

export function benchStartup(): Promise<Row[]> {
  return onStage({}, async ({ waymark, editor }) => {
    await editor.save('Locks', '== Ticket lock ==');
    const calls = { bare: ['-e', '0'], help: [MAIN, '--help'], preview: [MAIN, 'preview', 'Locks'] };
    const taken = { bare: [] as number[], help: [] as number[], preview: [] as number[] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of ['bare', 'help', 'preview'] as const) {
        taken[name].push(
          await timed(() => {
            const { status, stderr } = spawnSync(process.execPath, calls[name], {
              cwd: waymark.dir,
              env: waymark.env,
            });
            if (status !== 0) throw new Error(String(stderr));
          }),
        );
      }
    }
    const against = (values: number[]) =>
      `${times(median(values) / median(taken.bare))} node -e 0 (${ms(median(values))})`;
    return [
      { what: '--help', result: against(taken.help), target: 'at most 3x' },
      { what: 'preview, with login and all requests', result: against(taken.preview) },
    ];
  });
}
