// Checks the syntax and style of the MediaWiki extension.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { aptInstall, SetupError } from '../wiki/provision.js';

const BY_HAND = 'Install PHP and PHP_CodeSniffer, so that phpcs is on the PATH.';

try {
  if (spawnSync('phpcs', ['--version']).status !== 0)
    aptInstall(['php-cli', 'php-xml', 'php-codesniffer'], BY_HAND);
  const cwd = fileURLToPath(new URL('../../hooks/', import.meta.url));
  process.exitCode = spawnSync('phpcs', ['-s', '-p'], { cwd, stdio: 'inherit' }).status ?? 1;
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
