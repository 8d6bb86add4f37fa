// `backfill --dry-run --dump`, from the start of its process to the end.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { installUnless, outputOf } from '../scripts/lib/native-tools.js';
import { MAIN } from '../scripts/lib/waymark.js';
import { writeDump } from './dump-file.js';
import { BARE_ENVIRONMENT, figure, median, memoryOf, ms, type Row, times } from './measure.js';
import { type Export, plainXmlOf, writeEnlarged } from './wikis.js';

const PYTHON = '/usr/bin/python3';
const LIST_HEADINGS = fileURLToPath(new URL('list-headings.py', import.meta.url));
const ROUNDS = 5;

interface Run {
  taken: number;
  peak: number;
  log: string;
}

async function run(file: string, program: string, args: string[]): Promise<Run> {
  const start = performance.now();
  const child = spawn(program, args, {
    cwd: dirname(file),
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

const dryRun = (file: string) =>
  run(file, process.execPath, [
    MAIN,
    ...'backfill --dry-run --format json --log-level debug --dump'.split(' '),
    file,
  ]);

const logged = ({ log }: Run, field: string) => Number(new RegExp(`"${field}":(\\d+)`).exec(log)?.[1]);
const namesIn = (one: Run) => logged(one, 'create') + logged(one, 'skip');
const sizeOf = (file: string, one: Run) =>
  `${(statSync(file).size / 1e6).toFixed(1)} MB, ${figure(namesIn(one))} names`;

async function withFile(work: (file: string) => Promise<Row>): Promise<Row> {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-bench-'));
  return work(join(dir, 'dump.xml')).finally(() => rmSync(dir, { recursive: true, force: true }));
}

async function race(name: string, file: string): Promise<Row> {
  const [theirs, ours]: [Run[], Run[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    theirs.push(await run(file, PYTHON, [LIST_HEADINGS, file]));
    ours.push(await dryRun(file));
  }
  const time = (runs: Run[]) => median(runs.map(({ taken }) => taken));
  return {
    what: `${name}: ${sizeOf(file, ours[0] as Run)}`,
    result: `${times(time(theirs) / time(ours))} as fast as mwparserfromhell (${ms(time(ours))} and ${ms(time(theirs))}); peak ${figure(Math.max(...ours.map(({ peak }) => peak)))} MB`,
    target: 'at least 1.5x',
  };
}

export async function benchWikis(wikis: Export[]): Promise<Row[]> {
  const version = outputOf(PYTHON, '-c', 'import mwparserfromhell; print(mwparserfromhell.__version__)');
  installUnless(wikis.length === 0 || version !== '', ['python3-mwparserfromhell']);
  const rows: Row[] = [];
  for (const wiki of wikis) {
    const row = await withFile((file) => {
      writeFileSync(file, plainXmlOf(wiki));
      return race(wiki.name, file);
    });
    rows.push(row);
  }
  return rows;
}

/** One run on the dump that `write` makes. Time is linear if a name takes as long at every size. */
const largeRun = (name: string, write: (file: string) => unknown) =>
  withFile(async (file) => {
    await write(file);
    const one = await dryRun(file);
    return {
      what: `${name}: ${sizeOf(file, one)}`,
      result: [
        `${figure((one.taken * 1000) / namesIn(one))} µs a name (${ms(one.taken)})`,
        `peak ${figure(one.peak)} MB`,
        `state ${figure(logged(one, 'bytes') / 1e6)} MB`,
      ].join('; '),
      target: 'linear time, under 400 MB, and 1,000 MB of state for a million pages',
    };
  });

/** The wiki with the largest file. */
export async function benchTenfold(wikis: Export[]): Promise<Row[]> {
  const [wiki] = wikis.toSorted((a, b) => statSync(b.file).size - statSync(a.file).size);
  if (!wiki) return [];
  return [
    await largeRun(`${wiki.name} ten times`, (file) => writeEnlarged(file, plainXmlOf(wiki).toString(), 10)),
  ];
}

export async function benchGenerated(sizes = [100_000, 1_000_000]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const pages of sizes)
    rows.push(await largeRun(`${figure(pages)} generated pages`, (file) => writeDump(file, pages, 1)));
  return rows;
}
