// Installs Waymark outside the checkout in each way that a user can, and has each copy backfill a real wiki.
// --from-source adds slow checks that compile again: on install, as a platform without a binary does, and from a git
// URL, which gives the last commit and which npm 12 refuses.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../src/errors.js';
import { installUnless, outputOf } from '../lib/native-tools.js';
import { Person } from '../wiki/person.js';
import { ACCOUNTS, ScratchWiki } from '../wiki/scratch.js';
import { ROOT } from './compile.js';
import { NPM_VERSIONS, nodeBinary, pathToNpm } from './node-binary.js';

const NAME = 'mediawiki-waymark';
const PACKED = [
  'prebuilds/linux-x64/scanner.glibc.node',
  'prebuilds/linux-arm64/scanner.glibc.node',
  'hooks/extension.json',
  'LICENSE',
];
/** Besides, all files of these folders must be in the package. */
const PACKED_WHOLE = ['config', 'dist', 'hooks/i18n', 'hooks/src'];
const GIT_URL = `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`;

const CONSUMER = `import { type Action, type Outline, planPage, scan, type Settings } from '${NAME}';
const outline: Outline = scan('== Ticket lock ==');
const settings: Settings = { select: 'all' };
const actions: Action[] = (await planPage('Mutex vs spin lock', { settings, text: '' })).actions;
// @ts-expect-error: were the types lost, this would pass
const wrong: Settings = { select: 'some' };
console.log(outline.headings[0]?.anchor, actions.map(({ title }) => title).sort().join());
`;

const work = mkdtempSync(join(tmpdir(), 'waymark-package-'));
const clone = join(work, 'clone');
process.once('exit', () => rmSync(work, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

// npm run adds the checkout's tools to the PATH, and a user has none of them.
const PATH = process.env.PATH?.replace(/[^:]*node_modules\/\.bin:/g, '');

function attempt(cwd: string, [command = '', ...args]: string[], env: NodeJS.ProcessEnv = {}) {
  return spawnSync(command, args, { cwd, env: { ...process.env, PATH, ...env }, encoding: 'utf8' });
}

function succeed(cwd: string, words: string[], env?: NodeJS.ProcessEnv): string {
  const { status, stdout, stderr, error } = attempt(cwd, words, env);
  assert.equal(status, 0, `${words.join(' ')} failed in ${cwd}:\n${error ?? stdout + stderr}`);
  return stdout.trim();
}

async function check<T>(what: string, job: () => T | Promise<T>): Promise<T> {
  const started = performance.now();
  const result = await job();
  console.log(`ok  ${what} (${((performance.now() - started) / 1000).toFixed(0)} s)`);
  return result;
}

const copyIn = (project: string) => join(project, 'node_modules', NAME);
const waymarkIn = (project: string) => join(project, 'node_modules/.bin/waymark');

function install(name: string, ...args: string[]): string {
  const project = join(work, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  succeed(project, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args]);
  return project;
}

/** Saves a page whose heading no other check uses, and expects the installed command to give it a redirect. */
async function backfills(
  project: string,
  wiki: ScratchWiki,
  heading: string,
  command = waymarkIn(project),
): Promise<string> {
  const page = `About the ${heading}`;
  await (await new Person(wiki.apiUrl).login(ACCOUNTS.editor)).save(page, `== ${heading} ==\nText.`);
  succeed(project, [command, 'backfill'], {
    WAYMARK_API_URL: wiki.apiUrl,
    WAYMARK_USERNAME: ACCOUNTS.bot.username,
    WAYMARK_PASSWORD: ACCOUNTS.bot.password,
  });
  const text = await new Person(wiki.apiUrl).text(heading);
  assert.equal(text?.split('\n')[0], `#REDIRECT [[${page}#${heading}]]`);
  return project;
}

function missingFrom(copy: string): string[] {
  const whole = PACKED_WHOLE.flatMap((folder) =>
    readdirSync(join(clone, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  return [...PACKED, ...whole].filter((file) => file !== 'dist/.built' && !existsSync(join(copy, file)));
}

/** The checkout as a fresh clone would be, but with the changes that are not committed yet. */
function makeClone(): void {
  const files = succeed(ROOT, ['git', 'ls-files', '--cached', '--others', '--exclude-standard']).split('\n');
  for (const file of files.filter((one) => existsSync(join(ROOT, one))))
    cpSync(join(ROOT, file), join(clone, file), { recursive: true });
}

function documentedInstall(): string {
  const [inReadme, inManual] = ['README.md', 'docs/install.md'].map(
    (page) => /^npm pack && .*/m.exec(readFileSync(join(ROOT, page), 'utf8'))?.[0],
  );
  assert.ok(
    inReadme && inReadme === inManual,
    'README.md and docs/install.md must give one install command.',
  );
  return inReadme;
}

/** Runs the README's command with this npm, and returns the installed command. */
function installAsDocumented(major: string): string {
  const prefix = join(work, `npm-${major}`);
  const env = {
    PATH: `${pathToNpm(major)}:${PATH}`,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    // The other Node.js comes without headers, and the scanner's interface is the same in all versions.
    npm_package_config_node_gyp_nodedir: dirname(dirname(process.execPath)),
  };
  assert.equal(succeed(clone, ['npm', '--version'], env).split('.')[0], major);
  for (const file of tarballs()) rmSync(file);
  succeed(clone, ['sh', '-c', `${documentedInstall()} --prefix '${prefix}'`], env);
  const command = join(prefix, 'bin/waymark');
  const copy = succeed(work, [command, 'path']);
  assert.deepEqual([copy, missingFrom(copy)], [copyIn(join(prefix, 'lib')), []]);
  assert.ok(!existsSync(join(copy, 'build')), 'The installation compiled the scanner.');
  return command;
}

const tarballs = () => readdirSync(clone).flatMap((file) => (file.endsWith('.tgz') ? join(clone, file) : []));

/** Returns the command. */
function installGloballyFromGit(): string {
  const prefix = join(work, 'global');
  const npm = [
    'npm',
    'install',
    '--global',
    '--prefix',
    prefix,
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
  ];
  const { status, stderr } = attempt(work, [...npm, GIT_URL]);
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /TAR_ENTRY_ERROR/);
  const built = readdirSync(join(copyIn(join(prefix, 'lib')), 'prebuilds'));
  assert.deepEqual(built, [`${process.platform}-${process.arch}`]);
  return join(prefix, 'bin/waymark');
}

function checkLibrary(project: string): void {
  writeFileSync(join(project, 'consumer.ts'), CONSUMER);
  const tsc = join(ROOT, 'node_modules/.bin/tsc');
  succeed(project, [tsc, '--strict', '--module', 'nodenext', '--target', 'es2023', 'consumer.ts']);
  assert.equal(succeed(project, ['node', 'consumer.js']), 'Ticket_lock Mutex,Spin lock');
}

function checkArm64(project: string): void {
  const isPresent = outputOf('qemu-aarch64', '--version') !== '';
  installUnless(isPresent, ['qemu-user']);
  const script = `const { createScanner } = await import('${pathToFileURL(copyIn(project))}/dist/scan/index.js');
    const scanner = createScanner();
    console.log(process.arch, scanner.backend, scanner.scan('Lead. '.repeat(99) + '\\n== Ticket lock ==').headings[0].anchor)`;
  const node = ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu', nodeBinary('22', 'arm64')];
  assert.equal(succeed(project, [...node, '--input-type=module', '-e', script]), 'arm64 neon Ticket_lock');
}

function adviceWithout(project: string, folder: string, wiki: ScratchWiki): string {
  const aside = join(work, 'aside');
  renameSync(folder, aside);
  const { status, stderr } = attempt(project, [
    waymarkIn(project),
    '--api-url',
    wiki.apiUrl,
    'preview',
    'Main Page',
  ]);
  renameSync(aside, folder);
  assert.equal(status, 1);
  return stderr;
}

try {
  const wiki = await ScratchWiki.start();
  makeClone();
  // Only with the cross compiler does a package serve arm64 too.
  if (process.arch === 'x64')
    installUnless(outputOf('aarch64-linux-gnu-g++', '--version') !== '', ['g++-aarch64-linux-gnu']);
  // The first of these installs the clone's dependencies and builds it.
  for (const [index, major] of NPM_VERSIONS.entries()) {
    await check(`installed as the README says with npm ${major}, it backfills`, () =>
      backfills(
        work,
        wiki,
        ['Ticket lock', 'Ring buffer', 'Suffix array'][index] ?? '',
        installAsDocumented(major),
      ),
    );
  }
  await check('the steps before publishing pass', () => succeed(clone, ['npm', 'run', 'prepublishOnly']));
  const bare = await check('from the tarball with --ignore-scripts, it backfills', () =>
    backfills(install('bare', '--ignore-scripts', ...tarballs()), wiki, 'Splay tree'),
  );
  const prebuilds = join(copyIn(bare), 'prebuilds');
  await check('the library imports and type-checks', () => checkLibrary(bare));
  if (process.arch !== 'arm64') await check('the arm64 binary scans under qemu', () => checkArm64(bare));
  await check("without the scanner's binary or libsql's, it says what to do", () => {
    assert.match(adviceWithout(bare, prebuilds, wiki), /^waymark: .*C\+\+17 compiler.*node-gyp rebuild.*\n$/);
    assert.match(
      adviceWithout(bare, join(bare, 'node_modules/@libsql'), wiki),
      /^waymark: The database library libsql cannot be loaded on linux.*install Waymark again.*\n$/,
    );
  });
  if (process.argv.includes('--from-source')) {
    await check('without a binary, the install script compiles one', () => {
      rmSync(prebuilds, { recursive: true });
      succeed(bare, ['npm', 'explore', NAME, '--', 'npm', 'run', 'install']);
      return backfills(bare, wiki, 'Skip list');
    });
    await check('from a git URL into a project, it backfills', () =>
      backfills(install('git', GIT_URL), wiki, 'Bloom filter'),
    );
    await check('from a git URL with --global, it backfills', () =>
      backfills(work, wiki, 'Merkle tree', installGloballyFromGit()),
    );
  }
  await wiki.stop();
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
