// `backfill --dry-run --dump`, from the start of its process to the end, beside a bare XML pass that is timed alike.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { MAIN } from '../scripts/lib/waymark.js';
import { writeDump } from './dump-file.js';
import { BARE_ENVIRONMENT, median, memoryOf, ms, type Row, times } from './measure.js';
import { type Export, plainXmlOf, writeEnlarged } from './wikis.js';

const BARE_PASS = fileURLToPath(new URL('bare-pass.js', import.meta.url));
const GENERATED_PAGES = [100_000, 1_000_000];
const ROUNDS = 5;

async function runNode(cwd: string, args: string[]): Promise<{ taken: number; peak: number; log: string }> {
  const start = performance.now();
  const child = spawn(process.execPath, args, {
    cwd,
    env: BARE_ENVIRONMENT,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let peak = 0;
  const watcher = setInterval(() => {
    peak = memoryOf(child.pid, 'peak') || peak;
  }, 50);
  const [log, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  clearInterval(watcher);
  if (code !== 0) throw new Error(log);
  return { taken: performance.now() - start, peak, log };
}

async function measure(what: string, file: string, rounds: number, target: string): Promise<Row> {
  const dryRun = [MAIN, 'backfill', '--dry-run', '--dump', file, '--format', 'json', '--log-level', 'debug'];
  const [bare, runs]: [number[], Awaited<ReturnType<typeof runNode>>[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    bare.push((await runNode(dirname(file), [BARE_PASS, file])).taken);
    runs.push(await runNode(dirname(file), dryRun));
  }
  const logged = (field: string) => Number(new RegExp(`"${field}":(\\d+)`).exec(runs[0]?.log ?? '')?.[1]);
  const names = logged('create') + logged('skip');
  const taken = median(runs.map((run) => run.taken));
  return {
    what: `${what}: ${Math.round(statSync(file).size / 1e6)} MB, ${names.toLocaleString('en')} names`,
    result: [
      `${times(taken / median(bare))} a bare saxes pass (${ms(taken)} and ${ms(median(bare))})`,
      `${Math.round((taken * 1000) / names)} µs a name`,
      `peak ${Math.round(Math.max(...runs.map(({ peak }) => peak)))} MB`,
      `state ${Math.round(logged('bytes') / 1e6)} MB`,
    ].join('; '),
    target,
  };
}

async function withFile(work: (file: string) => Promise<Row>): Promise<Row> {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-bench-'));
  return work(join(dir, 'dump.xml')).finally(() => rmSync(dir, { recursive: true, force: true }));
}

export async function benchWikis(wikis: Export[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const wiki of wikis) {
    const row = await withFile((file) => {
      writeFileSync(file, plainXmlOf(wiki));
      return measure(wiki.name, file, ROUNDS, 'at most 3x');
    });
    rows.push(row);
  }
  return rows;
}

/** The wiki with the largest file. */
export async function benchTenfold(wikis: Export[]): Promise<Row[]> {
  const [wiki] = wikis.toSorted((a, b) => statSync(b.file).size - statSync(a.file).size);
  if (!wiki) return [];
  const row = await withFile((file) => {
    writeEnlarged(file, plainXmlOf(wiki).toString(), 10);
    return measure(`${wiki.name} ten times`, file, 1, 'linear time, under 400 MB');
  });
  return [row];
}

export async function benchGenerated(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const pages of GENERATED_PAGES) {
    const row = await withFile(async (file) => {
      await writeDump(file, pages, 1);
      const target = 'linear time, under 400 MB, state at most 1,000 MB';
      return measure(`${pages.toLocaleString('en')} generated pages`, file, 1, target);
    });
    rows.push(row);
  }
  return rows;
}
