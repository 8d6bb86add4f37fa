// Plans each wiki with weights that were trained without it, by the command that users run, and prints the figures.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Action } from '../../src/index.js';
import { actionsOf, jsonLines, MAIN } from '../lib/waymark.js';
import { decisionsNeeded, figuresOf, type Marked, markedBy } from './figures.js';
import { recallOf, withoutRedirects } from './redirects.js';
import type { LabelledExample } from './table.js';
import { weightsFrom } from './weights.js';
import type { LabelledWiki } from './wikis.js';

async function dryRun(dump: string, work: string): Promise<string> {
  const args = [
    MAIN,
    'backfill',
    '--dry-run',
    '--format',
    'json',
    '--dump',
    dump,
    '--config',
    join(work, 'waymark.yaml'),
  ];
  return (await promisify(execFile)(process.execPath, args, { maxBuffer: 1 << 30, env: {} })).stdout;
}

const actionsIn = (plan: string): Action[] => actionsOf(jsonLines(plan));

/** With `plans`, the plans are kept in that folder, as NAME.jsonl. */
export async function leaveEachOut(
  wikis: LabelledWiki[],
  examples: LabelledExample[],
  plans?: string,
): Promise<void> {
  const work = mkdtempSync(join(tmpdir(), 'waymark-train-'));
  const samples: Marked[][] = [];
  const [table, recalls]: [Record<string, object>, ReturnType<typeof recallOf>[]] = [{}, []];
  try {
    writeFileSync(join(work, 'waymark.yaml'), 'weightsFile: weights.json\n');
    for (const { name, file, sample } of wikis.filter(({ sample }) => sample.length > 0)) {
      writeFileSync(join(work, 'weights.json'), weightsFrom(examples.filter(({ wiki }) => wiki !== name)));
      const redirects = await withoutRedirects(file, join(work, 'bare.xml'));
      const [plan, barePlan] = await Promise.all([dryRun(file, work), dryRun(join(work, 'bare.xml'), work)]);
      if (plans) {
        mkdirSync(plans, { recursive: true });
        writeFileSync(join(plans, `${name}.jsonl`), plan);
      }
      const actions = actionsIn(plan);
      const [marked, recall] = [markedBy(actions, sample), recallOf(redirects, actionsIn(barePlan))];
      samples.push(marked);
      recalls.push(recall);
      table[name] = {
        created: actions.filter(({ action }) => action === 'create').length,
        suggested: actions.filter(({ reason }) => reason === 'suggested').length,
        ...figuresOf(marked),
        ...recall,
        ...decisionsNeeded(actions, sample),
      };
      console.error(`Planned ${name}`);
    }
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  const mean = (figure: 'back' | 'elsewhere') =>
    Math.round(recalls.reduce((sum, recall) => sum + recall[figure], 0) / recalls.length);
  console.table({
    ...table,
    all: { ...figuresOf(samples.flat()), back: mean('back'), elsewhere: mean('elsewhere') },
  });
}
