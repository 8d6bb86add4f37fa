import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../wiki/provision.js';

/** Another Node.js for Linux: the build that the npm package `node` would fetch with its install script. */
export function nodeBinary(major: string, arch: string = process.arch): string {
  const binary = join(CACHE, `node-${major}-${arch}`, 'node');
  if (existsSync(binary)) return binary;
  mkdirSync(join(binary, '..'), { recursive: true });
  const work = mkdtempSync(join(CACHE, 'download-'));
  try {
    // --force allows another processor's package.
    const options = ['--force', '--ignore-scripts', '--no-save', '--loglevel=error', '--prefix', work];
    execFileSync('npm', ['install', ...options, `node-linux-${arch}@${major}`], { stdio: 'pipe' });
    renameSync(join(work, `node_modules/node-linux-${arch}/bin/node`), binary);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return binary;
}
