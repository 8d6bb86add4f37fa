// Puts the scanner into prebuilds/, which is packed, so that installing needs neither a compiler nor scripts.
// By default for this machine, as installing from git needs; with --all for Linux on x64 and arm64.
import { copyFileSync, cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { WaymarkError } from '../../src/errors.js';
import { installUnless, main, outputOf, run } from '../lib/native-tools.js';
import { CACHE } from '../wiki/provision.js';
import { ADDON, compileAddon, ROOT } from './compile.js';

const TRIPLETS = { x64: 'x86_64-linux-gnu', arm64: 'aarch64-linux-gnu' };

const isLinux = process.platform === 'linux';
const hasGlibc = isLinux && outputOf('getconf', 'GNU_LIBC_VERSION') !== '';

function place(folder: string, arch: string, toolPrefix = ''): void {
  const destination = join(ROOT, 'prebuilds', `${process.platform}-${arch}`);
  mkdirSync(destination, { recursive: true });
  // node-gyp-build reads the tag, so a musl system compiles its own.
  const file = join(destination, hasGlibc ? 'scanner.glibc.node' : 'scanner.node');
  copyFileSync(join(folder, ADDON), file);
  if (isLinux) run(`${toolPrefix}strip`, ['--strip-all', file]);
}

function crossCompile(arch: string, triplet: string): void {
  const prefix = `${triplet}-`;
  installUnless(outputOf(`${prefix}g++`, '--version') !== '', [`g++-${triplet.replace('_', '-')}`]);
  // node-gyp has one build folder for each binding.gyp.
  const folder = join(CACHE, `addon-${arch}`);
  for (const source of ['binding.gyp', 'native'])
    cpSync(join(ROOT, source), join(folder, source), { recursive: true });
  compileAddon(folder, { arch, prefix });
  place(folder, arch, prefix);
}

main(() => {
  const all = process.argv.includes('--all');
  if (all && !hasGlibc) {
    throw new WaymarkError(
      'The package carries Linux binaries, so pack it on Linux with glibc, such as Debian 12. To install on this machine, use the git URL.',
    );
  }
  place(ROOT, process.arch);
  for (const [arch, triplet] of Object.entries(TRIPLETS)) {
    if (all && arch !== process.arch) crossCompile(arch, triplet);
  }
});
