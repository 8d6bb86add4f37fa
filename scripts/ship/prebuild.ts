// Puts the scanner into prebuilds/, which is packed, so that installing needs neither a compiler nor scripts.
// By default for this machine alone. --others adds each Linux processor whose cross compiler is installed.
// --all installs those compilers, since a published package must serve both x64 and arm64.
import { copyFileSync, cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { WaymarkError } from '../../src/errors.js';
import { installUnless, main, outputOf, run } from '../lib/native-tools.js';
import { CACHE } from '../wiki/provision.js';
import { ADDON, compileAddon, ROOT } from './compile.js';
import { removeLinkToClone } from './global-git-install.js';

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

function crossCompile(arch: string, prefix: string): void {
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
      'The package carries Linux binaries, so publish it from Linux with glibc, such as Debian 12.',
    );
  }
  place(ROOT, process.arch);
  for (const [arch, triplet] of Object.entries(TRIPLETS)) {
    if (arch === process.arch || !hasGlibc || !(all || process.argv.includes('--others'))) continue;
    const hasCompiler = outputOf(`${triplet}-g++`, '--version') !== '';
    if (all) installUnless(hasCompiler, [`g++-${triplet.replace('_', '-')}`]);
    if (all || hasCompiler) crossCompile(arch, `${triplet}-`);
    // One that an earlier run left may be of other sources.
    else rmSync(join(ROOT, 'prebuilds', `linux-${arch}`), { recursive: true, force: true });
  }
  removeLinkToClone();
});
