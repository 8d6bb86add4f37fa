// Each throwaway wiki on MariaDB has a server of its own, on a socket in its folder.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { aptInstall, SetupError, succeeds } from './provision.js';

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

export function ensureMariaDb(): void {
  if (!existsSync(SERVER) || !succeeds('mariadb-admin', '--version') || !succeeds('php', '--ri', 'mysqli'))
    aptInstall(PACKAGES, 'A throwaway wiki on MariaDB needs Debian.');
}

export const mariaDbCommand = (dir: string): string[] => [
  SERVER,
  ...optionsFor(dir),
  `--socket=${socketIn(dir)}`,
  '--skip-networking',
  '--skip-grant-tables',
  '--max-recursive-iterations=10000',
];

/** Runs `install` against a new server, and leaves data that can be copied. */
export function withNewMariaDb(dir: string, install: (server: string) => void): void {
  const admin = (...args: string[]) =>
    execFileSync('mariadb-admin', ['--no-defaults', `--socket=${socketIn(dir)}`, ...args], { stdio: 'pipe' });
  execFileSync('mariadb-install-db', [...optionsFor(dir), '--skip-test-db'], { stdio: 'pipe' });
  spawn(SERVER, mariaDbCommand(dir).slice(1), { stdio: 'ignore' });
  admin('--wait=20', 'ping');
  try {
    install(`localhost:${socketIn(dir)}`);
  } finally {
    admin('shutdown');
  }
}
