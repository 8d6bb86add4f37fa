// A throwaway real MediaWiki on loopback: SQLite or MariaDB, and PHP's own web server.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  openSync,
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
import { socketIn, startMariaDb, usesMariaDb } from './mariadb.js';
import { Person } from './person.js';
import { mediawikiRoot } from './provision.js';

export { ACCOUNTS };

export const NO_RATE_LIMITS = '$wgRateLimits = [];';

export interface WikiOptions {
  lang?: string;
  version?: string;
  /** PHP statements that run after the other settings. */
  settings?: string;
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

export class ScratchWiki {
  readonly url: string;
  readonly apiUrl: string;
  private server?: ChildProcess;
  private database?: ChildProcess;

  private constructor(
    readonly root: string,
    readonly dir: string,
    readonly port: number,
  ) {
    this.url = `http://127.0.0.1:${port}`;
    this.apiUrl = `${this.url}/api.php`;
  }

  static async start({ lang = 'en', version, settings = '' }: WikiOptions = {}): Promise<ScratchWiki> {
    const root = mediawikiRoot(version);
    const dir = mkdtempSync(join(fastestFolder(), 'waymark-wiki-'));
    cpSync(installedTemplate(root, lang), dir, { recursive: true });
    const wiki = new ScratchWiki(root, dir, await freePort());
    wiki.configure(settings);
    await wiki.serve();
    return wiki;
  }

  /** Replaces the extra settings, from the next request on. */
  configure(settings: string): void {
    writeFileSync(join(this.dir, 'extra.new'), settings);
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
    const source = this.database
      ? `mysql:unix_socket=${socketIn(this.dir)};dbname=my_wiki`
      : `sqlite:${join(this.dir, 'data/my_wiki.sqlite')}`;
    await promisify(execFile)('php', ['-r', '(new PDO($argv[1]))->exec($argv[2]);', source, statement]);
  }

  pageUrl(title: string): string {
    return `${this.url}/index.php?title=${encodeURIComponent(title.replaceAll(' ', '_'))}`;
  }

  /** Stops the server and deletes the wiki. */
  async stop(): Promise<void> {
    const running = this.server?.exitCode === null && this.server.signalCode === null;
    const exited = running && this.server && once(this.server, 'exit');
    this.destroy();
    await exited;
  }

  private readonly destroy = (): void => {
    process.off('exit', this.destroy);
    try {
      // The negative id reaches the server's workers too.
      if (this.server?.pid) process.kill(-this.server.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
    this.database?.kill('SIGKILL');
    this.server = undefined;
    rmSync(this.dir, { recursive: true, force: true, maxRetries: 5 });
  };

  private async serve(): Promise<void> {
    if (usesMariaDb()) this.database = startMariaDb(this.dir);
    const log = openSync(join(this.dir, 'server.log'), 'a');
    const ini = ['opcache.enable_cli=1', 'apc.enable_cli=1', 'display_errors=0', 'post_max_size=64M'];
    // With PHP's buffer in place of MediaWiki's, an API reply has no stated length, and so ends only when recent
    // changes and link tables are written. Debian's php.ini has this too.
    ini.push('output_buffering=4096');
    const args = [...ini.flatMap((line) => ['-d', line]), '-S', `127.0.0.1:${this.port}`, '-t', this.root];
    // No opcache.file_cache, although it would start wikis faster: with it, MediaWiki 1.43 fails on footnotes.
    this.server = spawn('php', args, {
      env: { ...phpEnvironment(this.root, this.dir), PHP_CLI_SERVER_WORKERS: '4' },
      stdio: ['ignore', log, log],
      detached: true,
    });
    process.once('exit', this.destroy);
    for (let attempt = 0; ; attempt++) {
      try {
        await (await fetch(`${this.apiUrl}?action=query&meta=siteinfo&format=json`)).json();
        return;
      } catch (error) {
        if (attempt === 200)
          throw new Error(`The wiki did not start; see ${this.dir}/server.log`, { cause: error });
        await sleep(50);
      }
    }
  }
}
