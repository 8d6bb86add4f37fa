// Builds docker/Dockerfile with buildah and runs the services of both compose files, with no Docker engine and no
// image registry. It needs root on Debian. In place of the two official images it uses a debootstrap of Debian 12 with
// this machine's Node.js, and Debian 13's MediaWiki 1.43 on PHP's own server. So it does not cover those images, Apache,
// the wiki's health check, compose's network, or the options read_only, tmpfs, cap_drop and security_opt.
import assert from 'node:assert/strict';
import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { messageOf } from '../../src/errors.js';
import { installUnless, outputOf, run } from '../lib/native-tools.js';
import { eventually } from '../lib/waymark.js';
import { Person } from '../wiki/person.js';
import { freePort } from '../wiki/scratch.js';
import { ROOT } from './compile.js';
import { buildah, makeNodeImage, makeWikiContainer } from './stand-ins.js';

interface Service {
  entrypoint: string[];
  environment: Record<string, string>;
  volumes: string[];
}

const work = mkdtempSync(join(tmpdir(), 'waymark-image-'));
const started: ChildProcess[] = [];

/** buildah ends what it runs when it is told to end, and then still uses its storage, so this waits for it. */
const stopAll = () => Promise.all(started.splice(0).map((child) => child.kill() && once(child, 'exit')));

async function leave(code: number): Promise<void> {
  await stopAll();
  rmSync(work, { recursive: true, force: true, maxRetries: 10 });
  process.exit(code);
}
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => leave(130));

const secret = () => randomBytes(16).toString('hex');

const VARIABLES = {
  WIKI_ADMIN_PASSWORD: secret(),
  WAYMARK_USERNAME: 'WaymarkBot@waymark',
  WAYMARK_PASSWORD: secret(),
  WAYMARK_LISTEN_SECRET: secret(),
};

function readCompose(...files: string[]): Record<'wiki' | 'mediawiki' | 'waymark', Service> {
  const options = { env: { ...process.env, ...VARIABLES }, encoding: 'utf8' } as const;
  const args = [...files.flatMap((file) => ['-f', file]), 'config'];
  return parse(execFileSync('docker-compose', args, options)).services;
}

/** The compose files of somebody's own wiki, set up as docs/docker.md says. Its data is that of the new wiki. */
function existingProject(): string[] {
  const [own, override] = [join(work, 'compose.yaml'), join(work, 'compose.override.yaml')];
  const mediawiki = {
    image: 'mediawiki:1.43',
    environment: { MW_CONFIG_FILE: '/var/www/data/LocalSettings.php' },
    volumes: ['wiki:/var/www/data'],
  };
  writeFileSync(own, JSON.stringify({ services: { mediawiki }, volumes: { wiki: null } }));
  copyFileSync(join(ROOT, 'docker/existing-wiki.yaml'), override);
  symlinkSync(ROOT, join(work, 'waymark'));
  return [own, override];
}

/** The start of a buildah command that runs something with the service's variables and volumes. */
function within(
  container: string,
  service: Service,
  changes: Record<string, string>,
  owner: number,
): string[] {
  const variables = Object.entries({ ...service.environment, ...changes }).map(
    (pair) => `--env=${pair.join('=')}`,
  );
  const volumes = service.volumes.map((volume) => {
    if (volume.startsWith('/')) return `--volume=${volume}`;
    const folder = join(work, volume.replace(/:.*/, ''));
    if (mkdirSync(folder, { recursive: true })) chownSync(folder, owner, owner);
    return `--volume=${join(work, volume)}`;
  });
  return ['run', ...variables, ...volumes, container, '--'];
}

const start = (args: string[], stdio: 'inherit' | 'ignore') =>
  started.push(spawn('buildah', args, { stdio: ['ignore', stdio, stdio] }));

async function check(): Promise<void> {
  assert.equal(process.getuid?.(), 0, 'Run this as root: debootstrap and chroot need it.');
  const tools = ['buildah', 'debootstrap', 'docker-compose'];
  installUnless(
    tools.every((tool) => outputOf(tool, '--version') !== ''),
    tools,
  );
  const storage = `[storage]\ndriver = "vfs"\ngraphroot = "${work}/storage"\nrunroot = "${work}/run"\n`;
  writeFileSync(join(work, 'storage.conf'), storage);
  Object.assign(process.env, {
    CONTAINERS_STORAGE_CONF: join(work, 'storage.conf'),
    BUILDAH_ISOLATION: 'chroot',
    BUILDAH_FORMAT: 'docker',
  });
  const services = readCompose(join(ROOT, 'docker/compose.yaml'));
  const added = readCompose(...existingProject());
  console.log('ok  the compose files are valid');

  makeNodeImage('node-stand-in');
  const recipe = [
    '--file',
    join(ROOT, 'docker/Dockerfile'),
    '--build-arg',
    'NODE_IMAGE=localhost/node-stand-in',
  ];
  run('buildah', ['build', '--pull-never', ...recipe, '--tag', 'waymark', ROOT]);
  const { config } = JSON.parse(buildah('inspect', '--type', 'image', 'waymark')).Docker;

  // Both share this machine's network, so free ports on loopback stand in for their host names.
  const [wikiHost, listenPort] = [`127.0.0.1:${await freePort()}`, String(await freePort())];
  const apiUrl = `http://${wikiHost}/api.php`;
  const toBot = { WIKI_SERVER: `http://${wikiHost}`, WAYMARK_URL: `http://127.0.0.1:${listenPort}` };
  const toWiki = {
    WAYMARK_API_URL: apiUrl,
    WAYMARK_LISTEN_HOST: '127.0.0.1',
    WAYMARK_LISTEN_PORT: listenPort,
  };
  const [wiki, bot] = [makeWikiContainer(), buildah('from', '--pull-never', 'waymark')];
  const inWiki = within(wiki, services.wiki, toBot, 0);
  const inBot = within(bot, services.waymark, toWiki, 1000);

  assert.equal(buildah(...inBot, 'id', '-u'), '1000');
  assert.equal(buildah(...inBot, 'sh', '-c', 'command -v g++ || true'), '');
  console.log('ok  the image runs as user 1000, and has no compiler');

  /** `beforeServer` is the wiki's command up to its web server, and `inBot` the start of the bot's. */
  async function serve(beforeServer: string[], inBot: string[], heading: string): Promise<void> {
    const isHealthy = () =>
      spawnSync('buildah', [...inBot, ...config.Healthcheck.Test.slice(1)]).status === 0;
    assert.ok(!isHealthy(), 'The health check passes although no daemon runs.');
    const asWebServer = ['setpriv', '--reuid=www-data', '--regid=www-data', '--clear-groups'];
    start([...beforeServer, ...asWebServer, 'php', '-S', wikiHost, '-t', '/var/www/html'], 'ignore');
    const admin = new Person(apiUrl);
    await eventually(() => admin.api({ action: 'query' }).catch(() => false), 'the wiki to start');
    await admin.login({ username: 'Admin', password: VARIABLES.WIKI_ADMIN_PASSWORD });

    run('buildah', [...inBot, ...config.Entrypoint, 'init', '--pages-only']);
    start([...inBot, ...config.Entrypoint, ...config.Cmd], 'inherit');
    await eventually(isHealthy, 'the health check to pass');
    console.log('ok  the health check fails without the daemon, and passes with it');
    await admin.save(`About the ${heading}`, `== ${heading} ==\nText.`);
    const redirect = await eventually(() => admin.text(heading), 'the redirect');
    assert.equal(redirect?.split('\n')[0], `#REDIRECT [[About the ${heading}#${heading}]]`);
    console.log('ok  a save becomes a redirect');
    const report = buildah(...inBot, 'waymark', 'doctor');
    assert.match(report, /The wiki woke the daemon/);
    console.log(`${report}\nok  doctor finds no problem, and the extension wakes the daemon`);
    await stopAll();
  }

  // The first start installs the wiki, and the second must find it there.
  run('buildah', [...inWiki, ...services.wiki.entrypoint, 'true']);
  await serve([...inWiki, ...services.wiki.entrypoint], inBot, 'Ticket lock');
  console.log('Beside a wiki that exists:');
  await serve(
    within(wiki, added.mediawiki, toBot, 0),
    within(bot, added.waymark, toWiki, 1000),
    'Ring buffer',
  );
}

try {
  await check();
  await leave(0);
} catch (error) {
  console.error(messageOf(error));
  await leave(1);
}
