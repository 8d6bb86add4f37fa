// Makes `npm install -g GIT_URL` work.
//
// npm clones the repository and starts a second npm in the clone to fetch the build's dependencies. That one
// inherits --global, so it links the clone to where the package is to go. The first npm then builds and packs the
// clone, deletes it, and unpacks into a link that leads nowhere. Its build is the last chance to remove that link.
//
// The second npm also deletes whatever the first has unpacked there. package.json therefore names one dependency in
// bundleDependencies: npm unpacks such a package before its other dependencies, not at the same time.
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './compile.js';

export function removeLinkToClone(): void {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isSecondNpm } = process.env;
  // A link to a checkout, as `npm link` makes, is meant to stay.
  if (!prefix || isSecondNpm || !basename(ROOT).startsWith('git-clone')) return;
  const { name } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const destination = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  const isLink = lstatSync(destination, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || !existsSync(destination) || realpathSync(destination) !== realpathSync(ROOT)) return;
  unlinkSync(destination);
  mkdirSync(destination);
}
