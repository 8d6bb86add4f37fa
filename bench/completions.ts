// The daemon's work for a completion, on a state on disk, for every start of some names that the wiki has.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setupOf } from '../src/context.js';
import { openDump } from '../src/dump/read/index.js';
import { indexDump } from '../src/dump/seed.js';
import { SILENT } from '../src/log.js';
import { validateSettings } from '../src/settings/validate.js';
import { State } from '../src/state/state.js';
import { completionsOf } from '../src/suggest/completions.js';
import { writeDump } from './dump-file.js';
import { median, type Row, timed } from './measure.js';

const PAGES = [10_000, 100_000];
const SAMPLED_PAGES = 25;

async function measure(pages: number, dir: string): Promise<Row> {
  const settings = validateSettings({});
  await writeDump(join(dir, 'dump.xml'), pages, 1);
  const dump = await openDump(join(dir, 'dump.xml'));
  const filled = State.open(dir);
  await indexDump(filled, settings, dump).finally(() => filled.close());

  const state = State.open(dir);
  const workspace = { ...setupOf(settings, dump.site, undefined, SILENT), state };
  const names = state.pages.newest(SAMPLED_PAGES).flatMap(({ digest }) => digest.anchors);
  const starts = new Set(
    names.flatMap((name) => Array.from(name, (_, at) => name.slice(0, at + 2).replaceAll('_', ' '))),
  );
  const taken: number[] = [];
  let answered = 0;
  for (const typed of starts)
    taken.push(await timed(() => (answered += Math.sign(completionsOf(workspace, typed).length))));
  state.close();
  taken.sort((a, b) => a - b);
  const [middle, nearlyAll, worst] = [
    median(taken),
    taken[Math.floor(taken.length * 0.99)],
    taken.at(-1),
  ].map((value) => value?.toFixed(1));
  return {
    what: `completions on ${pages.toLocaleString('en')} generated pages`,
    result: `median ${middle} ms, 99% within ${nearlyAll} ms, worst ${worst} ms; ${answered} of ${starts.size} have names`,
    target: 'within 50 ms',
  };
}

export async function benchCompletions(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const pages of PAGES) {
    const dir = mkdtempSync(join(tmpdir(), 'waymark-bench-'));
    rows.push(await measure(pages, dir).finally(() => rmSync(dir, { recursive: true, force: true })));
  }
  return rows;
}
