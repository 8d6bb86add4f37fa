// Fuzzes the scanner's core under ASan and UBSan, vector back ends against scalar.
// Usage: fuzz.ts [SECONDS], 600 by default. What it learns is kept for the next run.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../src/errors.js';
import { TOKENS } from '../conformance/generate.js';
import { buildProgram, installUnless, main, outputOf, run, writeSamples } from '../lib/native-tools.js';
import { CACHE } from '../wiki/provision.js';

function hasLibFuzzer(): boolean {
  const runtimes = outputOf('clang++', '-print-runtime-dir');
  return existsSync(runtimes) && readdirSync(runtimes).some((file) => file.includes('fuzzer'));
}

main(() => {
  const seconds = process.argv[2] ?? '600';
  if (!/^[1-9]\d*$/.test(seconds)) throw new UsageError(`Give the seconds to fuzz for, not "${seconds}".`);
  installUnless(hasLibFuzzer(), ['clang', 'libclang-rt-dev']);
  const sanitizers = [
    '-fsanitize=fuzzer,address,undefined',
    '-fno-sanitize-recover=all',
    '-D_GLIBCXX_ASSERTIONS',
    // Tracing comparisons costs most of the speed, and the dictionary supplies the words.
    '-fno-sanitize-coverage=trace-cmp',
  ];
  const program = buildProgram('fuzz', 'clang++', ['-O1', '-gline-tables-only', ...sanitizers]);
  const corpus = join(CACHE, 'fuzz-corpus');
  writeSamples(corpus);
  const dictionary = join(CACHE, 'fuzz-words');
  const quoted = (word: string) => `"${Buffer.from(word).toString('hex').replace(/../g, '\\x$&')}"\n`;
  writeFileSync(dictionary, TOKENS.map(quoted).join(''));
  const limits = [`-max_total_time=${seconds}`, '-max_len=4096', '-len_control=400', '-timeout=10'];
  run(program, [
    corpus,
    ...limits,
    `-dict=${dictionary}`,
    `-artifact_prefix=${CACHE}`,
    '-verbosity=0',
    '-print_funcs=0',
    '-print_final_stats=1',
  ]);
});
