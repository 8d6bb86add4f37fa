// Cross-compiles the scanner's core for arm64 and holds NEON against scalar under qemu-user.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildProgram, installUnless, main, outputOf, run, writeSamples } from '../lib/native-tools.js';
import { generatePages } from '../lib/pages.js';

main(() => {
  const isNative = process.arch === 'arm64';
  const compiler = isNative ? 'c++' : 'aarch64-linux-gnu-g++';
  if (!isNative) {
    const isPresent = [compiler, 'qemu-aarch64'].every((tool) => outputOf(tool, '--version') !== '');
    installUnless(isPresent, ['g++-aarch64-linux-gnu', 'qemu-user']);
  }
  const program = buildProgram('replay', compiler, isNative ? ['-O2'] : ['-O2', '-static']);
  const samples = mkdtempSync(join(tmpdir(), 'waymark-neon-'));
  try {
    writeSamples(
      samples,
      generatePages(100, 1).map(({ text }) => text),
    );
    if (isNative) run(program, ['neon', samples]);
    else run('qemu-aarch64', [program, 'neon', samples]);
  } finally {
    rmSync(samples, { recursive: true });
  }
});
