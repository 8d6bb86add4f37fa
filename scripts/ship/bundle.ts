// Joins the modules of the command, and those of the review's page, into one file each. Loading the command's one by
// one would take a third of a small wiki's dry run, and a browser cannot import packages by name.
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';

const COMMAND = 'dist/cli/main.js';
const REVIEW_PAGE = 'dist/review/page/main.js';

/** Modules find the package's other files from their own URL, so each keeps the one that it has in dist. */
const keepModuleUrls = (root: string): Plugin => ({
  name: 'keep-module-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (!path.startsWith(join(root, 'dist'))) return undefined;
      const from = relative(dirname(join(root, COMMAND)), path).replaceAll('\\', '/');
      const url = `new URL(${JSON.stringify(from)}, import.meta.url).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
});

function licencesOf(root: string, inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const texts = [...packages].sort().map((path) => {
    const folder = join(root, path);
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  return ['main.js holds code of these packages.\n', ...texts].join(`\n${'-'.repeat(80)}\n`);
}

/** Replaces the entry as tsc has just written it. */
async function bundleEntry(root: string, entry: string, options: BuildOptions = {}): Promise<void> {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  const file = join(root, entry);
  writeFileSync(`${file}.new`, outputFiles[0]?.text ?? '', { mode: entry === COMMAND ? 0o755 : 0o644 });
  renameSync(`${file}.new`, file);
  writeFileSync(join(dirname(file), 'LICENSES.txt'), licencesOf(root, Object.keys(metafile.inputs)));
}

export async function bundle(root: string): Promise<void> {
  await bundleEntry(root, REVIEW_PAGE);
  await bundleEntry(root, COMMAND, {
    platform: 'node',
    // The first is native, and the second is under the LGPL.
    external: ['libsql', 'mwn'],
    plugins: [keepModuleUrls(root)],
    // For the CommonJS packages among them.
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  });
}
