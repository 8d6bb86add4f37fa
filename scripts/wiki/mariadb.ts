// With MW_DATABASE=mariadb, each throwaway wiki has a server of its own, on a socket in its folder.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { aptInstall, SetupError } from './provision.js';

const SERVER = '/usr/sbin/mariadbd';
// The full server package would start a system service.
const PACKAGES = ['mariadb-server-core', 'mariadb-client', 'php-mysql'];

export function usesMariaDb(): boolean {
  const database = process.env.MW_DATABASE ?? 'sqlite';
  if (database !== 'sqlite' && database !== 'mariadb')
    throw new SetupError(`MW_DATABASE must be sqlite or mariadb, not "${database}".`);
  return database === 'mariadb';
}

export const socketIn = (dir: string): string => join(dir, 'db.sock');

const optionsFor = (dir: string) => [
  '--no-defaults',
  `--datadir=${join(dir, 'data')}`,
  `--user=${userInfo().username}`,
  '--innodb-log-file-size=8M',
];

const admin = (dir: string, ...args: string[]) =>
  execFileSync('mariadb-admin', ['--no-defaults', `--socket=${socketIn(dir)}`, ...args], { stdio: 'pipe' });

/** Returns once it answers. */
export function startMariaDb(dir: string): ChildProcess {
  const open = [`--socket=${socketIn(dir)}`, '--skip-networking', '--skip-grant-tables'];
  const server = spawn(SERVER, [...optionsFor(dir), ...open, '--max-recursive-iterations=10000'], {
    stdio: 'ignore',
  });
  admin(dir, '--wait=10', 'ping');
  return server;
}

/** Runs `install` against a new server, and leaves data that can be copied. */
export function withNewMariaDb(dir: string, install: () => void): void {
  if (!existsSync(SERVER) || !execFileSync('php', ['-m']).includes('mysqli'))
    aptInstall(PACKAGES, 'MW_DATABASE=mariadb needs Debian.');
  execFileSync('mariadb-install-db', [...optionsFor(dir), '--skip-test-db'], { stdio: 'pipe' });
  startMariaDb(dir);
  try {
    install();
  } finally {
    admin(dir, 'shutdown');
  }
}
