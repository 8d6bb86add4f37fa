// Runs MediaWiki's installer once per version and language; each throwaway wiki is a copy of the result.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureMariaDb, usesMariaDb, withNewMariaDb } from './mariadb.js';
import { CACHE, cached } from './provision.js';

/** These open nothing but a throwaway wiki on loopback. */
export const ACCOUNTS = {
  admin: { username: 'Admin', password: 'throwaway-admin-pass' },
  editor: { username: 'Editor', password: 'throwaway-editor-pass' },
  bot: { username: 'WaymarkBot@test', password: 'abcdefghijklmnopqrstuvw012345678' },
  /** No bot flag and no high limits. */
  plainBot: { username: 'PlainBot@test', password: 'wvutsrqponmlkjihgfedcba012345678' },
} as const;

const settingsFor = (root: string) => `
$wgServer = 'http://' . ( $_SERVER['HTTP_HOST'] ?? '127.0.0.1' );
$wgCacheDirectory = __DIR__ . '/cache';
$wgUploadDirectory = __DIR__ . '/images';
$wgMainCacheType = CACHE_ACCEL;
$wgPingback = false;
$wgShowExceptionDetails = true;
$wgPasswordDefault = 'pbkdf2';
$wgPasswordConfig['pbkdf2']['cost'] = '1';
$wgSessionPbkdf2Iterations = 1;
$wgExtensionDirectory = '${join(root, existsSync(join(root, 'extensions-core')) ? 'extensions-core' : 'extensions')}';
wfLoadExtensions( [ 'Cite', 'ParserFunctions', 'Poem' ] );
if ( is_file( __DIR__ . '/extra.php' ) ) {
	eval( file_get_contents( __DIR__ . '/extra.php' ) );
}
`;

export const phpEnvironment = (root: string, dir: string) => ({
  ...process.env,
  MW_CONFIG_FILE: join(dir, 'LocalSettings.php'),
  MW_INSTALL_PATH: root,
});

function install(root: string, dir: string, lang: string, database: Record<string, string>): void {
  const php = (script: string, ...args: string[]) =>
    execFileSync('php', [join(root, 'maintenance', script), ...args], {
      env: phpEnvironment(root, dir),
      stdio: 'pipe',
    });
  const site = { ...database, confpath: dir, server: 'http://127.0.0.1', lang };
  const flags = Object.entries({ ...site, scriptpath: '', pass: ACCOUNTS.admin.password });
  php('install.php', ...flags.flatMap(([name, value]) => [`--${name}`, value]), 'Scratch', 'Admin');
  const file = join(dir, 'LocalSettings.php');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replaceAll(`${dir}/`, '" . __DIR__ . "/') + settingsFor(root),
  );

  php('createAndPromote.php', ACCOUNTS.editor.username, ACCOUNTS.editor.password);
  php('createAndPromote.php', '--bot', 'WaymarkBot', 'throwaway-robot-pass');
  php('createAndPromote.php', 'PlainBot', 'throwaway-robot-pass');
  // The installer hashed it at full cost, which every login would pay.
  php('changePassword.php', '--user', 'Admin', '--password', ACCOUNTS.admin.password);
  const botPassword = (user: string, password: string, grants: string) =>
    php('createBotPassword.php', '--appid', 'test', '--grants', grants, user, password);
  botPassword('WaymarkBot', ACCOUNTS.bot.password, 'basic,highvolume,editpage,createeditmovepage,delete');
  botPassword('PlainBot', ACCOUNTS.plainBot.password, 'basic,editpage,createeditmovepage');
  php('rebuildLocalisationCache.php', '--lang', [...new Set(['en', lang])].join());
}

/** Returns the folder of an installed wiki that is never started itself. */
export function installedTemplate(root: string, lang: string, onMariaDb = usesMariaDb()): string {
  const recipe = readFileSync(fileURLToPath(import.meta.url), 'utf8') + root + onMariaDb;
  const name = `wiki-${lang}-${createHash('sha1').update(recipe).digest('hex').slice(0, 10)}`;
  if (onMariaDb) ensureMariaDb();
  return cached(join(CACHE, name), (dir) => {
    if (onMariaDb)
      withNewMariaDb(dir, (dbserver) =>
        install(root, dir, lang, { dbtype: 'mysql', dbserver, dbuser: 'root' }),
      );
    else install(root, dir, lang, { dbtype: 'sqlite', dbpath: join(dir, 'data') });
    return dir;
  });
}
