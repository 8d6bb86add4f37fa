// What the commands that build the scanner's core without Node have in common.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, UsageError, WaymarkError } from '../../src/errors.js';
import { trickyParts } from '../conformance/generate.js';
import { aptInstall, CACHE } from '../wiki/provision.js';
import { dice } from './pages.js';

const NATIVE = fileURLToPath(new URL('../../native/', import.meta.url));

export const nativeFiles = (): string[] =>
  readdirSync(NATIVE, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(cc|h)$/.test(file))
    .map((file) => join(NATIVE, file))
    .sort();

export const outputOf = (command: string, ...args: string[]): string =>
  spawnSync(command, args, { encoding: 'utf8' }).stdout?.trim() ?? '';

export function installUnless(isPresent: boolean, packages: string[]): void {
  if (!isPresent)
    aptInstall(packages, `Install this system's equivalents of Debian's ${packages.join(', ')}.`);
}

export function run(command: string, args: string[]): void {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit' });
  if (status !== 0)
    throw new WaymarkError(`${command} failed${error ? `: ${error.message}` : '; see above'}.`);
}

/** Builds native/test/NAME.cc with the core, unless the same sources were built before. Returns the program. */
export function buildProgram(name: string, compiler: string, flags: string[]): string {
  const hash = createHash('sha256').update([compiler, ...flags].join(' '));
  for (const file of nativeFiles()) hash.update(readFileSync(file));
  const folder = join(CACHE, `native-${name}`);
  const program = join(folder, hash.digest('hex').slice(0, 16));
  if (existsSync(program)) return program;

  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  // As one translation unit, the standard headers are read once.
  const sources = nativeFiles().filter((file) => /core.\w+\.cc$/.test(file) || file.endsWith(`${name}.cc`));
  const whole = join(folder, 'whole.cc');
  writeFileSync(whole, sources.map((file) => `#include "${file}"\n`).join(''));
  run(compiler, ['-std=c++17', '-Wall', '-Wextra', '-Werror', ...flags, whole, '-o', `${program}.new`]);
  renameSync(`${program}.new`, program);
  return program;
}

/** Writes the heading cases, tricky made-up pages and `more` into a folder, one page a file. */
export function writeSamples(folder: string, more: string[] = []): void {
  const cases: { text: string }[] = JSON.parse(
    readFileSync(join(NATIVE, '../test/cases/headings.json'), 'utf8'),
  );
  const part = trickyParts(1);
  const { several } = dice(1);
  const tricky = Array.from({ length: 500 }, () => several(1, 8, part).join(''));
  const outline =
    "{{A|[[b|c]]<!--d-->|e={{Aliases|f}}}}\n; g : '''h''' vs <ref>[[Category:I]]</ref>\n{| id=j\n|}";
  mkdirSync(folder, { recursive: true });
  for (const [number, text] of [...cases.map(({ text }) => text), outline, ...tricky, ...more].entries()) {
    writeFileSync(join(folder, `sample-${number}`), text);
  }
}

export async function main(job: () => void | Promise<void>): Promise<void> {
  try {
    await job();
  } catch (error) {
    console.error(messageOf(error));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
