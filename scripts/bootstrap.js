// @ts-check
// Installs the dependencies unless they match the lock file. It runs before any of them exists.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../', import.meta.url));

/** @param {string} file */
const readJson = (file) => JSON.parse(readFileSync(join(ROOT, file), 'utf8'));

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exit(1);
}

function isInstalled() {
  // npm writes this record last, so an interrupted installation has none.
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(join(ROOT, record))) return false;
  /** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */
  const installed = /** @type {Packages} */ (readJson(record).packages);
  const wanted = /** @type {Packages} */ (readJson('package-lock.json').packages);
  return Object.entries(wanted).every(
    ([path, { version, optional }]) =>
      path === '' ||
      (optional && !installed[path]) ||
      (installed[path]?.version === version && existsSync(join(ROOT, path))),
  );
}

const least = readJson('package.json').engines.node.replace('>=', '');
if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
  fail(`Waymark needs Node.js ${least} or later, and this is ${process.versions.node}.`);
}

if (!isInstalled()) {
  console.error('Installing dependencies');
  const verb = existsSync(join(ROOT, 'node_modules')) ? 'install --no-save' : 'ci';
  // Spelt out, since an outer npm hands down its own options, such as --global or --dry-run.
  const options = '--include=dev --include=optional --ignore-scripts --no-global --no-dry-run';
  const { status } = spawnSync(`npm ${verb} ${options} --no-audit --no-fund --loglevel=error`, {
    cwd: ROOT,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) fail('npm could not install the dependencies; see above.');
}
