// Compiles the addon and the TypeScript, each only when its sources are newer than the result.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WaymarkError } from '../../src/errors.js';
import { installUnless, outputOf } from '../lib/native-tools.js';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const ADDON = 'build/Release/scanner.node';

/** What a browser is sent as it is, which tsc does not copy. */
const STATIC_FILE = /\.(js|css|html|svg)$/;

const filesIn = (folder: string): string[] =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file));

const changedAt = (file: string) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const isStale = (result: string, sources: string[]) =>
  sources.some((source) => changedAt(join(ROOT, source)) > changedAt(result));

/** Prints nothing unless the tool fails: `npm pack` keeps standard output for its own answer. */
function runTool(name: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): boolean {
  const [owner = '', path = ''] = name.split(/\/(.*)/);
  const folder = dirname(createRequire(import.meta.url).resolve(`${owner}/package.json`));
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(folder, path), ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  if (status !== 0) console.error(stdout + stderr);
  return status === 0;
}

/** `folder` holds binding.gyp and native/. */
export function compileAddon(folder = ROOT, cross?: { arch: string; prefix: string }): void {
  const result = join(folder, ADDON);
  if (!isStale(result, ['binding.gyp', ...filesIn('native')])) return;
  if (process.platform === 'linux' && !process.env.CXX) {
    const tools = ['g++', 'make', 'python3'];
    installUnless(
      tools.every((tool) => outputOf(tool, '--version') !== ''),
      tools,
    );
  }
  console.error(`Compiling the scanner${cross ? ` for ${cross.arch}` : ''}`);
  const args = ['configure', 'build', '--jobs=max', '--loglevel=error'];
  // Node's own headers spare node-gyp a download.
  const nodeDir = dirname(dirname(process.execPath));
  if (existsSync(join(nodeDir, 'include/node/node_api.h'))) args.push(`--nodedir=${nodeDir}`);
  if (cross) args.push(`--arch=${cross.arch}`);
  const env = cross && { CC: `${cross.prefix}gcc`, CXX: `${cross.prefix}g++`, LINK: `${cross.prefix}g++` };
  if (!runTool('node-gyp/bin/node-gyp.js', args, folder, env)) {
    throw new WaymarkError(
      'The scanner did not compile; see above. It needs Python 3, make and a C++17 compiler (macOS: xcode-select --install).',
    );
  }
  // make leaves it untouched when the newer file is one that it does not use.
  utimesSync(result, new Date(), new Date());
}

export async function compileTypeScript(): Promise<void> {
  const stamp = join(ROOT, 'dist/.built');
  const sources = ['tsconfig.json', 'tsconfig.build.json', 'package-lock.json', 'src', ...filesIn('src')];
  if (!isStale(stamp, sources)) return;
  console.error('Compiling TypeScript');
  if (!runTool('typescript/bin/tsc', ['-p', 'tsconfig.build.json'], ROOT))
    throw new WaymarkError('The TypeScript did not compile; see above.');
  for (const file of filesIn('src').filter((path) => STATIC_FILE.test(path)))
    cpSync(join(ROOT, file), join(ROOT, file.replace('src', 'dist')));
  // tsc leaves the output of deleted sources behind, and it would be packed.
  for (const file of filesIn('dist')) {
    const source = file.replace(/^dist(.*?)\.(js|d\.ts)$/, 'src$1.ts');
    const hasSource = [source, `${source}x`, file.replace('dist', 'src')].some((path) =>
      existsSync(join(ROOT, path)),
    );
    if (!hasSource) rmSync(join(ROOT, file), { recursive: true, force: true });
  }
  await (await import('./bundle.js')).bundle(ROOT);
  writeFileSync(stamp, '');
}
