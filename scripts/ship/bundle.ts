// Joins the modules of `preview` into dist/bundle. src/cli/bundle.ts says why.
import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import type { Plugin } from 'esbuild';
import { WaymarkError } from '../../src/errors.js';
import { ROOT } from './compile.js';

const FOLDER = join(ROOT, 'dist/bundle');
const SCRIPT = join(FOLDER, 'preview.js');
/** Written last, so it also tells when the bundle was finished. */
const LICENCES = join(FOLDER, 'LICENSES.txt');

const SAMPLE = `A '''latch''' guards [[memory]].{{Aliases|Guard}}
== Ticket lock (TL) ==
A ticket lock is a [[Locks#Fair|fair]] lock.
== Mutex vs semaphore ==
They differ.
== See also ==
[[Category:Locks]]
`;

/** V8 compiles a function when it is first called, so the cache is taken after a preview. */
const WARM_UP = `
const { writeFileSync } = await import('node:fs');
const { CODE_CACHE, runBundle } = await import(process.argv[1]);
const { script, entry } = runBundle();
await entry.loadWikiModules();
for (const format of ['table', 'json'])
  await entry.run(new entry.Cli({}, new AbortController().signal), { file: 'draft.wiki', format }, 'Locks vs latches');
writeFileSync(CODE_CACHE, script.createCachedData());`;

/** Modules find the package's other files from their own URL, so each keeps the one that it has in dist. */
const keepModuleUrls: Plugin = {
  name: 'keep-module-urls',
  setup(build) {
    build.onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (!path.startsWith(join(ROOT, 'dist'))) return undefined;
      const url = `new URL(${JSON.stringify(relative(FOLDER, path).replaceAll('\\', '/'))}, bundleUrl).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

function licencesOf(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const texts = [...packages].sort().map((path) => {
    const folder = join(ROOT, path);
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  return ['preview.js holds code of these packages.\n', ...texts].join(`\n${'-'.repeat(80)}\n`);
}

function warmUp(): void {
  const cwd = mkdtempSync(join(tmpdir(), 'waymark-bundle-'));
  writeFileSync(join(cwd, 'draft.wiki'), SAMPLE);
  writeFileSync(join(cwd, 'waymark.yaml'), '# Sample\ncategories: [Redirects]\nlimits:\n  perHour: 10\n');
  const loader = new URL('../../dist/cli/bundle.js', import.meta.url).href;
  const args = ['--input-type=module', '--eval', WARM_UP, loader];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env: {}, encoding: 'utf8' });
  rmSync(cwd, { recursive: true });
  if (status === 0) return;
  rmSync(FOLDER, { recursive: true });
  throw new WaymarkError(`${stderr}\nThe bundle of "preview" does not run; see above.`);
}

export async function bundlePreview(): Promise<void> {
  const changedAt = (file: string) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt(LICENCES) > changedAt(join(ROOT, 'dist/.built'))) return;
  // V8 tells a cache's script only by its length, so no old cache may outlive its script.
  rmSync(FOLDER, { recursive: true, force: true });
  const { build } = await import('esbuild');
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['dist/cli/bundle-entry.js'],
    bundle: true,
    platform: 'node',
    format: 'cjs',
    external: ['libsql', 'mwn'],
    plugins: [keepModuleUrls],
    minifyWhitespace: true,
    legalComments: 'none',
    banner: { js: "(function (require, bundleUrl) { 'use strict'; const module = {};" },
    footer: { js: 'return module.exports; })' },
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  mkdirSync(FOLDER);
  writeFileSync(`${SCRIPT}.new`, outputFiles[0]?.contents ?? '');
  renameSync(`${SCRIPT}.new`, SCRIPT);
  warmUp();
  writeFileSync(LICENCES, licencesOf(Object.keys(metafile.inputs)));
}
