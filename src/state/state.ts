import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { distinct } from '../collections.js';
import { WaymarkError } from '../errors.js';
import { RANK } from '../names/rank.js';
import { BarredTitles } from './barred.js';
import { BulkLoad } from './bulk-load.js';
import { Db, explain, json } from './database.js';
import { Decisions } from './decisions.js';
import { EvidenceIndex } from './evidence.js';
import { Journal } from './journal.js';
import { LinkIndex } from './links.js';
import { isLocked, tryLock } from './lock.js';
import { PageIndex } from './pages.js';
import { Purges } from './purges.js';
import { Queue } from './queue.js';
import { OwnRedirects } from './redirects.js';
import { checkVersion, MIGRATIONS, migrate } from './schema.js';
import { SeenChanges } from './seen-changes.js';
import { TextIndex } from './text-index.js';
import { WorkMarker } from './work-marker.js';

interface Meta {
  wiki: { identity: string; url: string };
  /** The account that the redirects are written by. */
  bot: string;
  /** Of the rules and settings that the index was made with. */
  fingerprint: string;
  /** When the index was last compared with the whole wiki; absent while it is incomplete. */
  indexedAt: number;
  /** Recent changes are queued up to this time of the wiki's. */
  cursor: number;
  /** Set once the first index after the first cursor is complete. From then on, a changed page is a save to act on. */
  following: true;
  /** Recent changes have a gap that a rescan has yet to close. */
  gap: true;
  /** The deletion and move logs are read up to this time. */
  logsReadAt: number;
  /** The daemon's latest run, and the fingerprint of its settings. */
  daemon: { run: number; settings: string };
  /** The command that took the state last. The daemon removes it when it has the state back. */
  holder: { command: string; pid: number; since: number; cursor?: number };
  /** When the daemon last compared read restrictions, and the title to go on from. */
  swept: { at: number; from: string };
  /** The titles that `WorkMarker` has marked. At a start, they are the pages that the last process died on. */
  workingOn: string[];
  /** Those of them that are yet to be tried alone. */
  suspects: string[];
  /** By page id, the revision that Waymark crashes on. */
  setAside: Record<number, number>;
  /** The log has said that the wiki is no longer young. */
  outgrown: true;
}

/** A label that goes to more pages than this, such as "here", has no meaning. */
const MOST_LABELLED = 8;

const WRITER_SETTINGS =
  'PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -4096; PRAGMA journal_size_limit = 16777216';

export class AlreadyRunning extends WaymarkError {}

const alreadyRunning = (dir: string) =>
  new AlreadyRunning(`Another Waymark is already running on the state in ${dir}. Stop it first.`);

const fileIn = (dir: string) => join(dir, 'state.db');

export class State {
  readonly pages: PageIndex;
  readonly evidence: EvidenceIndex;
  readonly text: TextIndex;
  readonly links: LinkIndex;
  readonly redirects: OwnRedirects;
  readonly barred: BarredTitles;
  readonly decisions: Decisions;
  readonly queue: Queue;
  readonly purges: Purges;
  readonly seen: SeenChanges;
  readonly journal: Journal;
  readonly marker: WorkMarker;

  private constructor(
    private readonly db: Db,
    private readonly release?: () => void,
  ) {
    this.evidence = new EvidenceIndex(db);
    this.text = new TextIndex(db);
    this.pages = new PageIndex(db, this.evidence, this.text);
    this.links = new LinkIndex(db);
    this.redirects = new OwnRedirects(db);
    this.barred = new BarredTitles(db);
    this.decisions = new Decisions(db);
    this.queue = new Queue(db);
    this.purges = new Purges(db);
    this.seen = new SeenChanges(db);
    this.journal = new Journal(db);
    this.marker = new WorkMarker(db);
  }

  /** For the one process that may write. */
  static open(dir: string): State {
    const state = State.tryOpen(dir);
    if (state) return state;
    throw alreadyRunning(dir);
  }

  /** For the one daemon. It may read the state at once, and write it whenever it has taken its turn. */
  static openForDaemon(dir: string): State {
    // Only the writer may create or migrate the file.
    State.tryOpen(dir)?.close();
    const release = tryLock(dir, 'daemon');
    const db = release && new Db(fileIn(dir));
    if (db && checkVersion(db) === MIGRATIONS.length) {
      db.exec(WRITER_SETTINGS);
      return new State(db, release);
    }
    db?.close();
    release?.();
    throw alreadyRunning(dir);
  }

  /** The real state if nobody holds it, else a throwaway copy: for commands that write nothing to the wiki. */
  static openOrCopy(dir: string): State {
    return (isLocked(dir, 'daemon') ? undefined : State.tryOpen(dir)) ?? State.temporary(dir);
  }

  /** For reading beside a running daemon. Undefined if there is no state yet. */
  static peek(dir: string): State | undefined {
    if (!existsSync(fileIn(dir))) return undefined;
    const db = new Db(fileIn(dir));
    if (checkVersion(db) < MIGRATIONS.length) {
      db.close();
      return State.temporary(dir);
    }
    db.exec('PRAGMA query_only = ON; PRAGMA cache_size = -16384');
    return new State(db);
  }

  static inMemory(): State {
    const db = new Db(':memory:');
    migrate(db);
    return new State(db);
  }

  /** On disk, as it may be large, and deleted on close. Starts as a copy of the state in `from`, if given. */
  static temporary(from?: string): State {
    const dir = mkdtempSync(join(tmpdir(), 'waymark-state-'));
    const remove = () => {
      process.off('exit', remove);
      rmSync(dir, { recursive: true, force: true });
    };
    process.once('exit', remove);
    if (from !== undefined && existsSync(fileIn(from))) {
      const source = new Db(fileIn(from));
      source.run('VACUUM INTO ?', fileIn(dir));
      source.close();
    }
    const db = new Db(fileIn(dir));
    db.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA cache_size = -16384');
    migrate(db);
    const state = new State(db, remove);
    // The process that the copy was taken from may well be alive.
    state.set('workingOn', undefined);
    return state;
  }

  static isHeld(dir: string): boolean {
    return isLocked(dir, 'daemon') || isLocked(dir, 'lock');
  }

  /** Undefined if another process may write. */
  static tryOpen(dir: string): State | undefined {
    try {
      mkdirSync(dir, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw explain(error, dir);
    }
    const release = tryLock(dir, 'lock');
    if (!release) return undefined;
    try {
      const db = new Db(fileIn(dir));
      checkVersion(db);
      db.exec(WRITER_SETTINGS);
      migrate(db);
      return new State(db, release);
    } catch (error) {
      release();
      throw error;
    }
  }

  get path(): string {
    return this.db.path;
  }

  get bytes(): number {
    return statSync(this.path).size + (statSync(`${this.path}-wal`, { throwIfNoEntry: false })?.size ?? 0);
  }

  get<Name extends keyof Meta>(name: Name): Meta[Name] | undefined {
    return this.db.objects<Meta[Name]>('SELECT value FROM meta WHERE name = ?', name)[0];
  }

  set<Name extends keyof Meta>(name: Name, value: Meta[Name] | undefined): void {
    if (value === undefined) this.db.run('DELETE FROM meta WHERE name = ?', name);
    else this.db.run('INSERT OR REPLACE INTO meta VALUES (?, ?)', name, json(value));
  }

  hasDecisions(): boolean {
    return this.db.value('SELECT 1 FROM decisions LIMIT 1') === 1;
  }

  /** The titles of the pages that may get a redirect with this spelling key. */
  pagesOffering(key: string): string[] {
    const claimants = (this.pages.claimants([key]).get(key) ?? []).filter(
      ({ rank }) => rank !== RANK.redirect,
    );
    const accepted = this.decisions.about([key], []).flatMap(({ target }) => target ?? []);
    const labelled = this.evidence.labelUses([key], []).map(({ target }) => target);
    return distinct([
      ...claimants.map(({ title }) => title),
      ...accepted,
      ...labelled.slice(0, MOST_LABELLED),
    ]);
  }

  /** For filling the index with many pages at once. */
  bulkLoad(): BulkLoad {
    return new BulkLoad(this.db, this.evidence, this.text);
  }

  transaction<T>(work: () => T): T {
    return this.db.transaction(work);
  }

  close(): void {
    this.marker.clear();
    if (this.release) this.db.checkpoint();
    this.db.close();
    this.release?.();
  }
}
