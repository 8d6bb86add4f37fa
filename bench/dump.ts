import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { MAIN } from '../scripts/lib/waymark.js';
import { barePass, writeDump } from './dump-file.js';
import { memoryOf, type Row, timed, times } from './measure.js';

const SIZES = [100_000, 1_000_000];

async function dryRun(dir: string, file: string): Promise<{ peak: number; stateBytes: number }> {
  const args = [MAIN, 'backfill', '--dry-run', '--dump', file, '--format', 'json', '--log-level', 'debug'];
  const child = spawn(process.execPath, args, { cwd: dir, stdio: ['ignore', 'ignore', 'pipe'] });
  let peak = 0;
  const watcher = setInterval(() => {
    peak = memoryOf(child.pid, 'peak') || peak;
  }, 50);
  const [log, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  clearInterval(watcher);
  if (code !== 0) throw new Error(log);
  return { peak, stateBytes: Number(/"bytes":(\d+)/.exec(log)?.[1]) };
}

export async function benchDump(): Promise<Row[]> {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-bench-'));
  const file = join(dir, 'dump.xml');
  const rows: Row[] = [];
  try {
    for (const pages of SIZES) {
      await writeDump(file, pages, 1);
      const bare = await timed(() => barePass(file));
      let outcome = { peak: 0, stateBytes: 0 };
      const taken = await timed(async () => {
        outcome = await dryRun(dir, file);
      });
      const what = `dump of ${pages.toLocaleString('en')} pages (${Math.round(statSync(file).size / 1e6)} MB)`;
      const seconds = `${(taken / 1000).toFixed(1)} s, ${Math.round((taken * 1000) / pages)} µs a page`;
      rows.push(
        {
          what: `${what}: dry run`,
          result: `${times(taken / bare)} a bare saxes pass (${seconds})`,
          target: 'at most 2x',
        },
        {
          what: `${what}: memory`,
          result: `peak ${Math.round(outcome.peak)} MB; state ${Math.round(outcome.stateBytes / 1e6)} MB`,
          target: 'under 400 MB',
        },
      );
    }
    return rows;
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
