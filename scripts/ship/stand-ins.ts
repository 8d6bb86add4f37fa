// Base images made from Debian's packages, in place of those from an image registry.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { outputOf, run } from '../lib/native-tools.js';
import { CACHE, mediawikiRoot } from '../wiki/provision.js';

const CERTIFICATES = '/etc/ssl/certs/ca-certificates.crt';
const PHP = 'php-cli php-sqlite3 php-mbstring php-xml php-intl php-curl';

export const buildah = (...args: string[]): string =>
  execFileSync('buildah', args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

function debian(): string {
  const tree = join(CACHE, 'bookworm');
  if (existsSync(tree)) return tree;
  const mirrors = outputOf('apt-get', 'indextargets', '--format', '$(REPO_URI)', 'Label: Debian');
  rmSync(`${tree}.new`, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  run('debootstrap', ['--variant=minbase', 'bookworm', `${tree}.new`, mirrors.split('\n')[0] ?? '']);
  renameSync(`${tree}.new`, tree);
  return tree;
}

function debianContainer(): { container: string; root: string } {
  const container = buildah('from', 'scratch');
  const root = buildah('mount', container);
  run('cp', ['-a', `${debian()}/.`, root]);
  buildah('config', '--env', 'PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin', container);
  return { container, root };
}

/** Like node:22-bookworm-slim: Node.js with its headers and npm in /usr/local, and a user "node". */
export function makeNodeImage(name: string): void {
  const { container, root } = debianContainer();
  const prefix = dirname(dirname(process.execPath));
  for (const path of ['bin/node', 'bin/npm', 'include/node', 'lib/node_modules/npm'])
    cpSync(join(prefix, path), join(root, 'usr/local', path), { recursive: true, verbatimSymlinks: true });
  cpSync(CERTIFICATES, join(root, CERTIFICATES));
  buildah('run', container, '--', 'useradd', '--uid', '1000', '--user-group', '--create-home', 'node');
  const registry = `npm_config_registry=${outputOf('npm', 'config', 'get', 'registry')}`;
  buildah('config', '--env', `NODE_EXTRA_CA_CERTS=${CERTIFICATES}`, '--env', registry, container);
  buildah('commit', '--quiet', '--rm', container, name);
}

/** Like a container of mediawiki:1.43, but without Apache. */
export function makeWikiContainer(): string {
  const { container, root } = debianContainer();
  const install = `apt-get -qq update && apt-get -qq install -y --no-install-recommends ${PHP}`;
  buildah('run', '--env', 'DEBIAN_FRONTEND=noninteractive', container, '--', 'sh', '-c', install);
  cpSync(mediawikiRoot('1.43'), join(root, 'var/www/html'), { recursive: true, verbatimSymlinks: true });
  return container;
}
