// npm run bench -- [corpus folder] [--only part,part]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { generatePages, loadCorpus } from '../scripts/lib/pages.js';
import { table } from '../src/report/table.js';
import { benchBackfillReads, benchBackfillWrites } from './backfill.js';
import { benchDump } from './dump.js';
import { benchLatency, benchRequests } from './latency.js';
import type { Row } from './measure.js';
import { benchReplay } from './replay.js';
import { benchScanner } from './scanner.js';
import { benchStartup } from './startup.js';

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
const [folder] = positionals;

const PARTS: Record<string, () => Promise<Row[]>> = {
  scanner: () => benchScanner(folder ? loadCorpus(folder) : generatePages(2000, 1)),
  startup: benchStartup,
  latency: benchLatency,
  requests: benchRequests,
  reads: benchBackfillReads,
  writes: benchBackfillWrites,
  replay: benchReplay,
  dump: benchDump,
};

const chosen = values.only?.split(',') ?? Object.keys(PARTS);
if (chosen.some((name) => !PARTS[name])) {
  console.error(`--only takes some of: ${Object.keys(PARTS).join(',')}`);
  process.exit(2);
}
console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}, ${folder ?? 'generated pages'}`,
);
for (const name of chosen) {
  console.log(`\n${name}`);
  const rows = (await PARTS[name]?.()) ?? [];
  process.stdout.write(
    table(rows.map(({ what, result, target }) => ['', what, result, target ? `target: ${target}` : ''])),
  );
}
