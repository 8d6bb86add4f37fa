// npm run train [-- FOLDER...]: makes the weights from the training table. With folders of labelled wikis, it first
// measures those anew, and afterwards plans each with weights that were trained without it.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { UsageError } from '../../src/errors.js';
import { WEIGHTS_FILE } from '../../src/weigh/model.js';
import { main } from '../lib/native-tools.js';
import { examplesOf } from './examples.js';
import { leaveEachOut } from './leave-out.js';
import { MODELS, readTable, wikisFor, writeTable } from './table.js';
import { areaUnderCurve, weightsFrom } from './weights.js';
import { wikisIn } from './wikis.js';

main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { out: { type: 'string' }, plans: { type: 'string' }, 'no-evaluate': { type: 'boolean' } },
  });
  let examples = readTable();
  const wikis = wikisIn(positionals, examples);
  if (positionals.length > 0 && wikis.length === 0)
    throw new UsageError('No folder holds a labelled wiki, which is NAME.xml.gz with NAME.labels.jsonl.');
  for (const wiki of wikis.filter(({ name }) => !wikisFor('measuring').includes(name))) {
    const own = await examplesOf(wiki);
    examples = examples.filter((example) => example.wiki !== wiki.name).concat(own);
    console.error(`${wiki.name}: ${own.length} labelled names`);
  }
  // The project's own weights come from the table alone, and the table only from wikis whose licence is listed.
  if (values.out === undefined && wikis.length > 0) {
    const listed = wikisFor('training');
    const unlisted = examples.find(({ wiki }) => !listed.includes(wiki))?.wiki;
    if (unlisted)
      throw new UsageError(
        `Give --out FILE for weights of your own, or list "${unlisted}" in scripts/quality/training/wikis.tsv.`,
      );
    writeTable(examples);
    examples = readTable();
  }
  const out = values.out ?? fileURLToPath(new URL(`../../${WEIGHTS_FILE}`, import.meta.url));
  writeFileSync(out, weightsFrom(examples));
  console.error(`Wrote ${out}`);
  if (values['no-evaluate']) return;
  for (const model of MODELS)
    console.log(`${model}: AUC ${areaUnderCurve(examples, model).toFixed(3)} on wikis left out of training`);
  if (wikis.length > 0) await leaveEachOut(wikis, examples, values.plans);
});
