// Runs the built command as a user would.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { stringify } from 'yaml';
import type { Action, PagePlan } from '../../src/index.js';
import { State } from '../../src/state/state.js';
import { ACCOUNTS } from '../wiki/install.js';
import { eventually, noteProgress } from './patience.js';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

export { eventually };

export class Running {
  stdout = '';
  stderr = '';
  readonly code: Promise<number | null>;

  constructor(readonly child: ChildProcess) {
    child.stdout?.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    child.stderr?.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', noteProgress);
    this.code = once(child, 'close').then(([code]) => code);
  }

  async logged(pattern: RegExp) {
    await eventually(() => pattern.test(this.stderr) || this.child.exitCode !== null, pattern).catch(
      () => {},
    );
    if (!pattern.test(this.stderr)) throw new Error(`Never logged ${pattern}:\n${this.stderr}`);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return this.code;
  }
}

export const jsonLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export const actionsOf = (plans: PagePlan[]): Action[] => plans.flatMap(({ actions }) => actions);
export const writesOf = (plans: PagePlan[]) => actionsOf(plans).filter(({ action }) => action !== 'skip');

/** From each title to its action, or to its reason if it is skipped. */
export const outcomes = (plans: PagePlan[]) =>
  Object.fromEntries(
    actionsOf(plans)
      .filter(({ reason }) => reason !== 'duplicate')
      .map(({ title, action, reason }) => [title, action === 'skip' ? reason : action]),
  );

/** One installation: a folder with settings and a state. */
export class Waymark {
  readonly dir = mkdtempSync(join(tmpdir(), 'waymark-test-'));
  readonly stateDir = join(this.dir, 'state');
  readonly env: Record<string, string | undefined>;
  private readonly running: Running[] = [];

  constructor(
    apiUrl: string | undefined,
    settings: object = {},
    account: { username?: string; password?: string } = ACCOUNTS.bot,
  ) {
    this.env = {
      PATH: process.env.PATH,
      WAYMARK_TRACE: process.env.WAYMARK_TRACE,
      WAYMARK_API_URL: apiUrl,
      WAYMARK_USERNAME: account.username,
      WAYMARK_PASSWORD: account.password,
      WAYMARK_STATE_DIR: this.stateDir,
    };
    this.configure(settings);
  }

  configure(settings: object) {
    this.file('waymark.yaml', stringify({ pollSeconds: 0.2, ...settings }));
  }

  file(name: string, content: string | Buffer) {
    writeFileSync(join(this.dir, name), content);
    return name;
  }

  start(...args: string[]) {
    const running = new Running(spawn(process.execPath, [MAIN, ...args], { cwd: this.dir, env: this.env }));
    this.running.push(running);
    return running;
  }

  async run(...args: string[]) {
    const running = this.start(...args);
    const code = await running.code;
    return { code, stdout: running.stdout, stderr: running.stderr };
  }

  /** Runs a command that must succeed, and returns its lines of JSON. */
  async json(...args: string[]) {
    const { code, stdout, stderr } = await this.run(...args, '--format', 'json');
    if (code !== 0) throw new Error(`waymark ${args.join(' ')} exited with ${code}:\n${stderr}`);
    return jsonLines(stdout);
  }

  async watch() {
    const daemon = this.start('watch');
    await daemon.logged(/watching/);
    return daemon;
  }

  /** Waits until the daemon has taken in all saves so far, and has only `waiting` kinds of job left. */
  async quiet(...waiting: string[]) {
    // A throwaway wiki lists a change before its answer ends, and the cursor is when the last finished poll began.
    const since = Date.now();
    const state = State.peek(this.stateDir);
    try {
      await eventually(
        () =>
          (state?.get('cursor') ?? 0) > since &&
          state?.get('following') &&
          !state.get('gap') &&
          Object.keys(state.queue.counts()).every((kind) => waiting.includes(kind)) &&
          // A job keeps its kind when its wait is over, also while it is being done.
          (waiting.includes('due') || (state.queue.nextDue() ?? Infinity) > Date.now()),
        'the daemon to fall quiet',
      );
    } catch (error) {
      throw new Error(`${error}\n${JSON.stringify(state?.queue.counts())}\n${this.running.at(-1)?.stderr}`);
    } finally {
      state?.close();
    }
    // What the daemon has logged may still be in the pipe, which is read between any two turns.
    await nextTurn();
    await nextTurn();
  }

  /** Like `quiet`, but also sits out grace periods of a few seconds. */
  async settled() {
    for (;;) {
      await this.quiet('grace');
      const state = State.peek(this.stateDir);
      const due = state?.queue.nextDue() ?? Infinity;
      state?.close();
      if (due > Date.now() + 10_000) return;
    }
  }

  loseState() {
    rmSync(this.stateDir, { recursive: true });
  }

  async dispose() {
    await Promise.all(this.running.map((running) => running.stop('SIGKILL')));
    rmSync(this.dir, { recursive: true, force: true });
  }
}
