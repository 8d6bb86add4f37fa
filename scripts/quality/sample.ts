// npm run sample -- DUMP PLAN: draws names from a plan at random, and prints what a labeller may see of each.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { UsageError } from '../../src/errors.js';
import { createScanner } from '../../src/scan/index.js';
import { main } from '../lib/native-tools.js';
import { actionsOf, jsonLines } from '../lib/waymark.js';
import { dumpOf, idOf } from './wikis.js';

const SHOWN_LENGTH = 160;

main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      outcome: { type: 'string', default: 'create' },
      size: { type: 'string', default: '50' },
      seed: { type: 'string', default: '1' },
    },
  });
  const [file, plan] = positionals;
  if (!file || !plan)
    throw new UsageError(
      'Usage: npm run sample -- DUMP PLAN.jsonl [--outcome create|REASON] [--size N] [--seed N]',
    );
  const actions = actionsOf(jsonLines(readFileSync(plan, 'utf8'))).filter(
    ({ action, reason }) => (reason ?? action) === values.outcome,
  );
  const size = Math.min(Number(values.size), actions.length);
  const draw = fc.noBias(fc.shuffledSubarray(actions, { minLength: size, maxLength: size }));
  const [sample = []] = fc.sample(draw, { seed: Number(values.seed), numRuns: 1 });

  const dump = await dumpOf(file);
  const scanner = createScanner(dump.site);
  for await (const pages of dump.pages) {
    for (const page of pages) {
      for (const { title: name, fragment } of sample.filter(({ target }) => target === page.title)) {
        const text = page.text ?? '';
        const { headings } = scanner.scan(text);
        const at = headings.findIndex(({ anchor }) => anchor.replaceAll('_', ' ') === fragment);
        const heading = headings[at];
        const parent = heading && headings.slice(0, at).findLast(({ level }) => level < heading.level);
        const start = text.slice(heading?.end).replace(/\s+/g, ' ').trim().slice(0, SHOWN_LENGTH);
        const row = {
          id: idOf(page.title, name),
          name,
          page: page.title,
          fragment,
          parent: parent?.text,
          start,
        };
        console.log(JSON.stringify(row));
      }
    }
  }
});
