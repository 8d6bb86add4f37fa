// A throwaway real MediaWiki on loopback: by default on SQLite and PHP's own web server.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statfsSync,
  writeFileSync,
} from 'node:fs';
import { createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { ACCOUNTS, installedTemplate, phpEnvironment } from './install.js';
import { mariaDbCommand, socketIn, usesMariaDb } from './mariadb.js';
import { Person } from './person.js';
import { NO_JOB_RUNS, productionServers, productionSettings } from './production.js';
import { mediawikiRoot } from './provision.js';

export { ACCOUNTS, NO_JOB_RUNS };

export const NO_RATE_LIMITS = '$wgRateLimits = [];';

export interface WikiOptions {
  lang?: string;
  version?: string;
  /** PHP statements that run after the other settings. */
  settings?: string;
  /** On nginx, PHP-FPM and MariaDB with a replica entry, with a parser cache and no job runs on requests. */
  production?: boolean;
}

/** These and their twins lie below the ports that the system gives out by itself. */
const FIRST_PORT = 20_000;
const PORTS = 5000;

async function listenUnlessTaken(port: number): Promise<Server | undefined> {
  const server = createServer().listen(port, '127.0.0.1').unref();
  try {
    await once(server, 'listening');
    return server;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    return undefined;
  }
}

/** A port that stays free until it is used: this process holds its twin, so no other caller is given it. */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = FIRST_PORT + randomInt(PORTS);
    const server = (await listenUnlessTaken(port + PORTS)) && (await listenUnlessTaken(port));
    if (!server) continue;
    await new Promise((done) => server.close(done));
    return port;
  }
}

/** A wiki on SQLite spends most of a save waiting for the disk, so it lives in memory where there is room. */
function fastestFolder(): string {
  const memory = existsSync('/dev/shm') && statfsSync('/dev/shm');
  return memory && memory.bavail * memory.bsize > 2 ** 31 ? '/dev/shm' : tmpdir();
}

const isRunning = (server: ChildProcess) => server.exitCode === null && server.signalCode === null;

export class ScratchWiki {
  readonly url: string;
  readonly apiUrl: string;
  private readonly servers: ChildProcess[] = [];

  private constructor(
    readonly root: string,
    readonly dir: string,
    readonly port: number,
    private readonly production: boolean,
    private readonly onMariaDb: boolean,
  ) {
    this.url = `http://127.0.0.1:${port}`;
    this.apiUrl = `${this.url}/api.php`;
  }

  static async start({
    lang = 'en',
    version,
    settings = '',
    production = false,
  }: WikiOptions = {}): Promise<ScratchWiki> {
    const root = mediawikiRoot(version);
    const dir = mkdtempSync(join(fastestFolder(), 'waymark-wiki-'));
    const onMariaDb = production || usesMariaDb();
    cpSync(installedTemplate(root, lang, onMariaDb), dir, { recursive: true });
    const wiki = new ScratchWiki(root, dir, await freePort(), production, onMariaDb);
    wiki.configure(settings);
    await wiki.serve();
    return wiki;
  }

  /** Replaces the extra settings, from the next request on. */
  configure(settings: string): void {
    const stack = this.production ? productionSettings(this.dir) : '';
    writeFileSync(join(this.dir, 'extra.new'), stack + settings);
    renameSync(join(this.dir, 'extra.new'), join(this.dir, 'extra.php'));
  }

  login(account: keyof typeof ACCOUNTS): Promise<Person> {
    return new Person(this.apiUrl).login(ACCOUNTS[account]);
  }

  /** Runs a maintenance script, such as importDump.php, and returns what it printed. */
  async maintain(script: string, ...args: string[]): Promise<string> {
    const options = { env: phpEnvironment(this.root, this.dir), maxBuffer: 1 << 28 };
    const path = join(this.root, 'maintenance', script);
    return (await promisify(execFile)('php', [path, ...args], options)).stdout;
  }

  /** Changes the wiki's database behind its back. */
  async sql(statement: string): Promise<void> {
    const source = this.onMariaDb
      ? `mysql:unix_socket=${socketIn(this.dir)};dbname=my_wiki`
      : `sqlite:${join(this.dir, 'data/my_wiki.sqlite')}`;
    await promisify(execFile)('php', ['-r', '(new PDO($argv[1]))->exec($argv[2]);', source, statement]);
  }

  pageUrl(title: string): string {
    return `${this.url}/index.php?title=${encodeURIComponent(title.replaceAll(' ', '_'))}`;
  }

  /** Stops the servers and deletes the wiki. */
  async stop(): Promise<void> {
    const exited = this.servers.filter(isRunning).map((server) => once(server, 'exit'));
    this.destroy();
    await Promise.all(exited);
  }

  private readonly destroy = (): void => {
    process.off('exit', this.destroy);
    for (const { pid } of this.servers.splice(0)) {
      try {
        // The negative id reaches a server's workers too.
        if (pid) process.kill(-pid, 'SIGKILL');
      } catch {
        // It has ended already.
      }
    }
    rmSync(this.dir, { recursive: true, force: true, maxRetries: 5 });
  };

  private async serve(): Promise<void> {
    const { root, dir, port } = this;
    const ini = ['opcache.enable_cli=1', 'apc.enable_cli=1', 'display_errors=0', 'post_max_size=64M'];
    // With PHP's buffer in place of MediaWiki's, an API reply from PHP's own server has no stated length, and so ends
    // only when recent changes and link tables are written. Debian's php.ini has this too.
    ini.push('output_buffering=4096');
    // No opcache.file_cache, although it would start wikis faster: with it, MediaWiki 1.43 fails on footnotes.
    // A test's wiki is too short-lived for PHP's optimiser to win back the third of a second that it costs.
    if (process.env.VITEST && !this.production) ini.push('opcache.optimization_level=0');
    const flags = ini.flatMap((line) => ['-d', line]);
    const commands = this.production
      ? productionServers(root, dir, port, flags)
      : [['php', ...flags, '-S', `127.0.0.1:${port}`, '-t', root]];
    if (this.onMariaDb) commands.push(mariaDbCommand(dir));
    const log = join(dir, 'server.log');
    const output = openSync(log, 'a');
    const env = { ...phpEnvironment(root, dir), PHP_CLI_SERVER_WORKERS: '4' };
    for (const [command = '', ...args] of commands)
      this.servers.push(spawn(command, args, { env, stdio: ['ignore', output, output], detached: true }));
    process.once('exit', this.destroy);

    const isPrivate = (error: unknown) => String(error).includes('readapidenied');
    const answers = async () =>
      (!this.onMariaDb || existsSync(socketIn(dir))) &&
      new Person(this.apiUrl).api({ action: 'query', meta: 'siteinfo' }).catch(isPrivate);
    for (let attempt = 0; !(await answers()); attempt++) {
      if (attempt === 1200 || !this.servers.every(isRunning))
        throw new Error(`The wiki did not start:\n${readFileSync(log, 'utf8').slice(-4000)}`);
      await sleep(50);
    }
  }
}
