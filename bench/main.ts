// npm run bench -- [folder of exports] [--only part,part] [--pages size,size]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { generatePages } from '../scripts/lib/pages.js';
import { table } from '../src/report/table.js';
import { benchBackfillReads, benchBackfillWrites } from './backfill.js';
import { benchGenerated, benchTenfold, benchWikis } from './dump.js';
import { benchFinder } from './finder.js';
import { benchGrowth } from './growth.js';
import { benchLatency, benchRequests } from './latency.js';
import type { Row } from './measure.js';
import { benchReplay } from './replay.js';
import { benchScanner } from './scanner.js';
import { benchStartup } from './startup.js';
import { exportsIn, textsOf } from './wikis.js';

const { values, positionals } = parseArgs({
  options: { only: { type: 'string' }, pages: { type: 'string' } },
  allowPositionals: true,
});
const [folder] = positionals;
const wikis = folder === undefined ? [] : exportsIn(folder);
/** For `growth`, `dump` and `finder`. */
const sizes = values.pages?.split(',').map(Number);

const PARTS: Record<string, () => Promise<Row[]>> = {
  scanner: async () =>
    benchScanner(folder ? await textsOf(wikis) : generatePages(2000, 1).map(({ text }) => text)),
  wikis: () => benchWikis(wikis),
  tenfold: () => benchTenfold(wikis),
  startup: benchStartup,
  latency: benchLatency,
  requests: benchRequests,
  reads: benchBackfillReads,
  writes: benchBackfillWrites,
  replay: benchReplay,
  growth: () => benchGrowth(sizes),
  dump: () => benchGenerated(sizes),
  finder: () => benchFinder(wikis, sizes),
};

const chosen = values.only?.split(',') ?? Object.keys(PARTS);
if (chosen.some((name) => !PARTS[name])) {
  console.error(`--only takes some of: ${Object.keys(PARTS).join(',')}`);
  process.exit(2);
}
if (sizes?.some((size) => !Number.isInteger(size) || size < 1)) {
  console.error('--pages takes numbers of pages, such as 1000,10000');
  process.exit(2);
}
console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}, ${folder ?? 'generated pages'}`,
);
for (const name of chosen) {
  console.log(`\n${name}`);
  const rows = (await PARTS[name]?.()) ?? [];
  if (rows.length === 0) console.log('  Not measured: this part needs a folder of exports.');
  process.stdout.write(
    table(rows.map(({ what, result, target }) => ['', what, result, target ? `target: ${target}` : ''])),
  );
}
