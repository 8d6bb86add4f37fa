// npm run train -- FOLDER...: trains the weights on labelled wikis, and evaluates them. docs/quality.md has the method.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { UsageError } from '../../src/errors.js';
import { WEIGHTS_FILE } from '../../src/weigh/model.js';
import { main } from '../lib/native-tools.js';
import { eachExample } from './examples.js';
import { leaveEachOut } from './leave-out.js';
import { type LabelledExample, train, writeWeights } from './weights.js';
import { wikisIn } from './wikis.js';

main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      out: { type: 'string', default: fileURLToPath(new URL(`../../${WEIGHTS_FILE}`, import.meta.url)) },
      plans: { type: 'string' },
      'no-evaluate': { type: 'boolean' },
    },
  });
  const wikis = wikisIn(positionals);
  if (wikis.length < 2) {
    throw new UsageError(
      'Name one or more folders that hold at least two wikis, each as NAME.xml.gz with NAME.labels.jsonl.',
    );
  }
  const examples: LabelledExample[] = [];
  for (const { name, file, labels } of wikis) {
    const before = examples.length;
    await eachExample(file, (example) => {
      const label = labels.get(example.id);
      if (label) examples.push({ ...example, wiki: name, label });
    });
    console.error(`${name}: ${examples.length - before} labelled names`);
  }
  const trainedOn = wikis.map(({ name }) => name);
  writeWeights(values.out, {
    credit: 'See docs/quality.md for the wikis, their authors and their licences.',
    trainedOn,
    ...train(examples),
  });
  console.error(`Wrote ${values.out}`);
  if (!values['no-evaluate']) await leaveEachOut(wikis, examples, values.plans);
});
