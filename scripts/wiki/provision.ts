// Finds or fetches PHP and a MediaWiki source tree for throwaway wikis.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CACHE = fileURLToPath(new URL('../../.cache/', import.meta.url));

const DEBIAN_SUITES: Record<string, string> = { '1.39': 'bookworm', '1.43': 'trixie' };
const DEBIAN_KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
const PHP_MODULES = { pdo_sqlite: 'php-sqlite3', mbstring: 'php-mbstring', dom: 'php-xml', intl: 'php-intl' };
// The wiki's rate limits live in APCu, and only diff3 lets it merge edits as real wikis do.
const PHP_PACKAGES = ['php-cli', ...Object.values(PHP_MODULES), 'php-apcu', 'php-curl', 'diffutils'];

const BY_HAND = `To run a throwaway wiki on this system:
  1. Install PHP 8.1 or later with the sqlite3, mbstring, xml, intl, curl and apcu modules
     (macOS: brew install php && pecl install apcu; Fedora: dnf install php-cli php-pdo php-mbstring php-xml php-intl php-pecl-apcu).
  2. Unpack MediaWiki 1.39 or 1.43 from https://www.mediawiki.org/wiki/Download
  3. Run this command again with MW_ROOT set to that folder.`;

export class SetupError extends Error {}

export const succeeds = (command: string, ...args: string[]) =>
  spawnSync(command, args, { stdio: 'ignore' }).status === 0;

/** Installs Debian packages, saying so first. */
export function aptInstall(packages: string[], otherwise: string): void {
  if (!succeeds('apt-get', '--version')) throw new SetupError(otherwise);
  console.error(`Installing with apt-get: ${packages.join(' ')}`);
  const prefix = [...(process.getuid?.() === 0 ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive'];
  const apt = (...args: string[]) => {
    const [command = '', ...rest] = [...prefix, 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300', ...args];
    return spawnSync(command, rest, { stdio: ['inherit', 'ignore', 'inherit'] }).status === 0;
  };
  // One unreachable third-party source fails the update although Debian's own lists arrived.
  apt('update');
  if (!apt('install', '-y', '--no-install-recommends', ...packages)) {
    throw new SetupError(`That failed. As root, run: apt-get install ${packages.join(' ')}`);
  }
}

function ensurePhp(): void {
  const loaded = spawnSync('php', ['-m'], { encoding: 'utf8' }).stdout?.split('\n') ?? [];
  const needed = [...Object.keys(PHP_MODULES), 'apcu', 'curl'];
  if (!needed.every((name) => loaded.includes(name))) aptInstall(PHP_PACKAGES, BY_HAND);
}

function debianMirror(): string {
  const find = () =>
    spawnSync('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'], {
      encoding: 'utf8',
    }).stdout?.split('\n')[0];
  if (!find() && existsSync(DEBIAN_KEYRING)) aptInstall(['debian-archive-keyring'], BY_HAND);
  const mirror = find();
  if (!mirror) throw new SetupError(BY_HAND);
  return mirror;
}

/** Calls `fill` in an empty folder, and moves the folder that it returns to `destination`, whole or not at all. */
export function cached(destination: string, fill: (work: string) => string): string {
  if (existsSync(destination)) return destination;
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(join(CACHE, 'work-'));
  try {
    renameSync(fill(work), destination);
  } catch (error) {
    // Another process may have finished the same work first.
    if (!existsSync(destination)) throw error;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return destination;
}

function unpack(work: string, packages: string[], aptOptions: string[] = []): string {
  console.error(`Unpacking into ${CACHE}: ${packages.join(' ')}`);
  execFileSync('apt-get', [...aptOptions, 'download', ...packages], { cwd: work, stdio: 'pipe' });
  for (const file of readdirSync(work).filter((name) => name.endsWith('.deb')))
    execFileSync('dpkg', ['-x', file, 'tree'], { cwd: work });
  return join(work, 'tree');
}

/** A folder with the files of these packages of the system's own release. */
export const unpackedFromSystem = (...packages: string[]): string =>
  cached(join(CACHE, packages.join('+')), (work) => {
    try {
      return unpack(work, packages);
    } catch {
      // The lists of packages are missing or old, and installing renews them.
      aptInstall(['dpkg'], `${packages.join(' and ')} can be fetched only on Debian.`);
      return unpack(work, packages);
    }
  });

/** Unpacks rather than installs: the package would pull in Apache, and two versions must coexist. */
function unpackFromSuite(suite: string, work: string, packages: string[]): string {
  const source = `deb [signed-by=${DEBIAN_KEYRING}] ${debianMirror()} ${suite} main\n`;
  for (const folder of ['lists/partial', 'cache', 'parts'])
    mkdirSync(join(work, folder), { recursive: true });
  writeFileSync(join(work, 'sources.list'), source);
  const options = Object.entries({
    'Dir::Etc::sourcelist': 'sources.list',
    'Dir::Etc::sourceparts': 'parts',
    'Dir::State::lists': 'lists',
    'Dir::Cache': 'cache',
  }).flatMap(([name, path]) => ['-o', `${name}=${join(work, path)}`]);
  execFileSync('apt-get', [...options, 'update'], { stdio: 'pipe' });
  return unpack(
    work,
    packages.map((name) => `${name}/${suite}`),
    options,
  );
}

function unpackMediaWiki(suite: string, work: string): string {
  const tree = join(unpackFromSuite(suite, work, ['mediawiki', 'mediawiki-classes']), 'usr/share/mediawiki');
  // These are links into the system's own installation.
  for (const link of ['LocalSettings.php', 'extensions', 'images', 'config'])
    rmSync(join(tree, link), { force: true });
  renameSync(join(tree, 'extensions-core'), join(tree, 'extensions'));
  return tree;
}

/** The source tree that MW_ROOT names, or else Debian's package of MW_VERSION (1.39 or 1.43). */
export function mediawikiRoot(version = process.env.MW_VERSION ?? '1.39'): string {
  ensurePhp();
  if (process.env.MW_ROOT) return resolve(process.env.MW_ROOT);
  const suite = DEBIAN_SUITES[version];
  if (!suite)
    throw new SetupError(`MW_VERSION must be 1.39 or 1.43, not "${version}". For others set MW_ROOT.`);
  return cached(join(CACHE, `mediawiki-${version}`), (work) => unpackMediaWiki(suite, work));
}

/** The folder of an extension that Debian packages apart, in its release for MW_VERSION. */
export function debianExtension(name: string, version = process.env.MW_VERSION ?? '1.39'): string {
  const packages = [`mediawiki-extension-${name.toLowerCase()}`];
  return cached(join(CACHE, `${name}-${version}`), (work) =>
    join(
      unpackFromSuite(DEBIAN_SUITES[version] ?? 'trixie', work, packages),
      'var/lib/mediawiki/extensions',
      name,
    ),
  );
}
