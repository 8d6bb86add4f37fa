// Installs Waymark outside the checkout in each way that a user can, and has each copy backfill a real wiki.
// The git URL gives the last commit. --from-source adds two slow checks that compile: on install, as a
// platform without a binary does, and from a git URL into a project.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../src/errors.js';
import { installUnless, outputOf } from '../lib/native-tools.js';
import { Person } from '../wiki/person.js';
import { ACCOUNTS, ScratchWiki } from '../wiki/scratch.js';
import { ROOT } from './compile.js';
import { nodeBinary } from './node-binary.js';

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

function missingFrom(project: string): string[] {
  const whole = PACKED_WHOLE.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  return [...PACKED, ...whole].filter(
    (file) => file !== 'dist/.built' && !existsSync(join(copyIn(project), file)),
  );
}

/** Returns the command. */
function installGlobally(): string {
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

function checkLoaderAdvice(project: string, wiki: ScratchWiki): void {
  rmSync(join(copyIn(project), 'prebuilds'), { recursive: true });
  const { status, stderr } = attempt(project, [
    waymarkIn(project),
    '--api-url',
    wiki.apiUrl,
    'preview',
    'Main Page',
  ]);
  assert.equal(status, 1);
  assert.match(stderr, /^waymark: .*C\+\+17 compiler.*node-gyp rebuild.*\n$/);
}

try {
  const wiki = await ScratchWiki.start();
  const tarball = await check('npm pack', () => {
    succeed(ROOT, ['npm', 'run', 'prepublishOnly']);
    succeed(ROOT, ['npm', 'pack', '--no-ignore-scripts', '--pack-destination', work]);
    return join(work, readdirSync(work).find((file) => file.endsWith('.tgz')) ?? '');
  });
  const plain = await check('from the tarball, it backfills without compiling', async () => {
    const project = install('plain', tarball);
    assert.deepEqual(missingFrom(project), []);
    assert.ok(!existsSync(join(copyIn(project), 'build')), 'The installation compiled the scanner.');
    return backfills(project, wiki, 'Ticket lock');
  });
  const bare = await check('from the tarball with --ignore-scripts, it backfills', () =>
    backfills(install('bare', '--ignore-scripts', tarball), wiki, 'Splay tree'),
  );
  await check('the library imports and type-checks', () => checkLibrary(plain));
  if (process.arch !== 'arm64') await check('the arm64 binary scans under qemu', () => checkArm64(plain));
  await check('without a binary, the loader says what to do', () => checkLoaderAdvice(bare, wiki));
  if (process.argv.includes('--from-source')) {
    await check('without a binary, the install script compiles one', () => {
      succeed(bare, ['npm', 'explore', NAME, '--', 'npm', 'run', 'install']);
      return backfills(bare, wiki, 'Skip list');
    });
    await check('from a git URL into a project, it backfills', () =>
      backfills(install('git', GIT_URL), wiki, 'Bloom filter'),
    );
  }
  await check('from a git URL with --global, it backfills', () =>
    backfills(work, wiki, 'Ring buffer', installGlobally()),
  );
  await wiki.stop();
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
