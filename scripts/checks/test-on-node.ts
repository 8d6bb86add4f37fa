// Runs the unit tests on other versions of Node.js, with the same compiled scanner.
// Usage: npm run test:node [-- MAJOR...], 22 and 24 by default.
import { delimiter, dirname, join } from 'node:path';
import { UsageError } from '../../src/errors.js';
import { main, outputOf, run } from '../lib/native-tools.js';
import { ROOT } from '../ship/compile.js';
import { nodeBinary } from '../ship/node-binary.js';

main(() => {
  const given = process.argv.slice(2);
  if (!given.every((major) => /^\d+$/.test(major)))
    throw new UsageError('Give major versions, such as 22 24.');
  if (process.platform !== 'linux')
    throw new UsageError('This fetches Node.js for Linux. Elsewhere, switch versions and run "npm test".');
  const path = process.env.PATH;
  for (const major of given.length > 0 ? given : ['22', '24']) {
    const node = nodeBinary(major);
    console.log(`Unit tests on Node.js ${outputOf(node, '--version')}`);
    process.env.PATH = dirname(node) + delimiter + path;
    run(node, [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--root', ROOT, '--project', 'unit']);
  }
});
