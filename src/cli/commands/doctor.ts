import { jsonLine } from '../../report/index.js';
import { diagnosisLines } from '../../setup/diagnosis-lines.js';
import { examine } from '../../setup/doctor.js';
import type { Cli } from '../execute.js';

const counted = (count: number, noun: string) => `${count || 'no'} ${noun}${count === 1 ? '' : 's'}`;

export async function run(cli: Cli, { format }: { format: 'table' | 'json' }): Promise<number> {
  const counts = { ok: 0, warn: 0, fail: 0 };
  for await (const diagnosis of examine(cli.settings, cli.signal)) {
    counts[diagnosis.status]++;
    await cli.print(
      cli.scrubber.scrub(format === 'json' ? jsonLine(diagnosis) : diagnosisLines(diagnosis, process.stdout)),
    );
  }
  if (format === 'table') {
    const summary = `${counted(counts.fail, 'problem')}, ${counted(counts.warn, 'warning')}`;
    await cli.print(`\n${counts.fail > 0 ? 'Not ready' : 'Ready'}: ${summary}.\n`);
  }
  return counts.fail > 0 ? 1 : 0;
}
