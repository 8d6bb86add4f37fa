// Joins the modules of some commands and packages into dist/bundle. src/bundles.ts says why.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import { BUNDLED_COMMANDS, type Bundle, fileNameOf } from '../../src/bundles.js';
import { storePrecomputedIn } from '../../src/precomputed.js';
import { Reader } from '../../src/read/reader.js';
import { validateSettings } from '../../src/settings/validate.js';
import { DEFAULT_SITE } from '../../src/site.js';
import { ROOT } from './compile.js';
import { SAMPLE_RUNS, storeCompiledCode } from './warm-up.js';

const FOLDER = join(ROOT, 'dist/bundle');
/** Written last, so it also tells when the bundles were finished. */
const LICENCES = join(FOLDER, 'LICENSES.txt');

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

/** A report's script is the source of a function, which must not come out of the bundle rewritten. */
const keepFilterSource: Plugin = {
  name: 'keep-filter-source',
  setup(build) {
    build.onLoad({ filter: /html-filter\.js$/ }, ({ path }) => {
      // Not through tsx, which would rewrite it too.
      const print = 'console.log(JSON.stringify((await import(process.argv[1])).FILTER_SCRIPT))';
      const args = ['--input-type=module', '--eval', print, pathToFileURL(path).href];
      return {
        contents: `export const FILTER_SCRIPT = ${execFileSync(process.execPath, args, { env: {} })}`,
      };
    });
  },
};

/** Such a script is read without decoding, and takes half the memory. esbuild leaves regular expressions as they are. */
const asAscii = (script: string) =>
  script.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Making a reader for each language that has a word list computes all that src/precomputed.ts is asked for. */
function precompute(): void {
  storePrecomputedIn(pathToFileURL(`${FOLDER}/`));
  for (const file of readdirSync(join(ROOT, 'config/languages')).filter((name) => name.endsWith('.json')))
    new Reader({ ...DEFAULT_SITE, language: basename(file, '.json') }, validateSettings({}), undefined);
}

function licencesOf(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const texts = [...packages].sort().map((path) => {
    const folder = join(ROOT, path);
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  return ['The scripts in this folder hold code of these packages.\n', ...texts].join(
    `\n${'-'.repeat(80)}\n`,
  );
}

const entryPointOf = (bundle: Bundle) => ({
  in: BUNDLED_COMMANDS.some((command) => command === bundle)
    ? `dist/cli/bundled/${bundle}.js`
    : createRequire(import.meta.url).resolve(bundle),
  out: fileNameOf(bundle),
});

export async function bundleCommands(): Promise<void> {
  const changedAt = (file: string) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt(LICENCES) > changedAt(join(ROOT, 'dist/.built'))) return;
  // V8 tells a cache's script only by its length, so no old cache may outlive its script.
  rmSync(FOLDER, { recursive: true, force: true });
  const { build } = await import('esbuild');
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: (Object.keys(SAMPLE_RUNS) as Bundle[]).map(entryPointOf),
    outdir: FOLDER,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    external: ['libsql', 'mwn'],
    plugins: [keepFilterSource, keepModuleUrls],
    minify: true,
    legalComments: 'none',
    banner: {
      js: "(function (require, bundleUrl) { 'use strict'; const module = { exports: {} }, exports = module.exports;",
    },
    footer: { js: 'return module.exports; })' },
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  mkdirSync(FOLDER);
  for (const { path, text } of outputFiles) {
    writeFileSync(`${path}.new`, asAscii(text));
    renameSync(`${path}.new`, path);
  }
  precompute();
  try {
    storeCompiledCode();
  } catch (error) {
    rmSync(FOLDER, { recursive: true });
    throw error;
  }
  writeFileSync(LICENCES, licencesOf(Object.keys(metafile.inputs)));
}
