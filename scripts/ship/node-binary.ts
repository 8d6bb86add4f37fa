// Other versions of Node.js and npm, fetched from the npm registry once.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { CACHE, cached } from '../wiki/provision.js';

/** Returns the package's folder. */
function fetchInto(work: string, name: string, major: string): string {
  // --force allows a package for another processor or another Node.js.
  const options = ['--force', '--ignore-scripts', '--no-save', '--loglevel=error', '--prefix', work];
  execFileSync('npm', ['install', ...options, `${name}@${major}`], { stdio: 'pipe' });
  return join(work, 'node_modules', name);
}

/** Another Node.js for Linux: the build that the npm package `node` would fetch with its install script. */
export function nodeBinary(major: string, arch: string = process.arch): string {
  const fill = (work: string) => join(fetchInto(work, `node-linux-${arch}`, major), 'bin');
  return join(cached(join(CACHE, `node-${major}-${arch}`), fill), 'node');
}

export const NPM_VERSIONS = ['12', '11', '10'];

/** The start of a PATH on which `npm` is of this version. npm 12 does not run on Node.js 20. */
export function pathToNpm(major: string): string {
  const folder = cached(join(CACHE, `npm-${major}`), (work) => join(fetchInto(work, 'npm', major), '..'));
  return [join(folder, '.bin'), ...(major === '12' ? [join(nodeBinary('24'), '..')] : [])].join(':');
}
