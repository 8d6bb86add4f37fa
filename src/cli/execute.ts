// What all commands share: settings, logging, signals, and turning errors into one line and an exit code.
import { messageOf, UsageError, WaymarkError } from '../errors.js';
import type { Logger } from '../log.js';
import { loadSettings } from '../settings/load.js';
import type { Settings } from '../settings/schema.js';
import { Scrubber } from '../settings/secrets.js';
import { printable } from '../text/printable.js';
import { holdHeapSoon } from './engine.js';
import { createLogger } from './logger.js';
import { Progress } from './progress.js';

export interface GlobalFlags {
  /** The name of the command that runs. */
  command?: string;
  config?: string;
  apiUrl?: string;
  stateDir?: string;
  select?: string;
  logLevel?: string;
}

export class Cli {
  readonly progress = new Progress();
  readonly scrubber = new Scrubber();
  private loaded?: Settings;
  private logger?: Logger;

  constructor(
    readonly flags: GlobalFlags,
    readonly signal: AbortSignal,
  ) {}

  get settings(): Settings {
    if (this.loaded) return this.loaded;
    const { config, apiUrl, stateDir, select, logLevel } = this.flags;
    const warnings = new Set<string>();
    this.loaded = loadSettings({
      file: config,
      environment: process.env,
      flags: { apiUrl, stateDir, select, logLevel },
      warn: (text) => warnings.add(text),
    });
    this.scrubber.hide('password', this.loaded.password);
    this.scrubber.hide('token', this.loaded.oauthToken);
    this.scrubber.hide('listener', this.loaded.listen.secret);
    for (const text of warnings) this.log.warn(text);
    return this.loaded;
  }

  get log(): Logger {
    // Loading the settings may log, and so make the logger.
    const { logLevel } = this.settings;
    this.logger ??= createLogger(logLevel, (line) => {
      this.progress.clear();
      process.stderr.write(this.scrubber.scrub(line));
    });
    return this.logger;
  }

  /** Writes results, and waits if their reader is slow. */
  async print(text: string): Promise<void> {
    if (process.stdout.isTTY) this.progress.clear();
    if (!process.stdout.write(text)) await new Promise((resolve) => process.stdout.once('drain', resolve));
  }
}

function explain(error: unknown, signal: AbortSignal): string {
  if (signal.aborted) return 'Interrupted. Nothing is lost; run it again to resume.';
  if (error instanceof WaymarkError) return error.message;
  return `Unexpected failure: ${messageOf(error)}. Please report it, with the stack that WAYMARK_TRACE=1 prints.`;
}

export async function execute(flags: GlobalFlags, command: (cli: Cli) => Promise<number>): Promise<never> {
  holdHeapSoon();
  const controller = new AbortController();
  const cli = new Cli(flags, controller.signal);
  // A second signal gets the default handling, and kills.
  for (const name of ['SIGTERM', 'SIGINT']) process.once(name, () => controller.abort());
  // Whoever read the results, such as head, has had enough. Every step is safe to stop at.
  process.stdout.on('error', () => process.exit(1));
  process.stderr.on('error', () => {});

  let code: number;
  try {
    code = await command(cli);
    cli.progress.clear();
  } catch (error) {
    cli.progress.clear();
    const trace = process.env.WAYMARK_TRACE && error instanceof Error ? `${error.stack}\n` : '';
    process.stderr.write(
      cli.scrubber.scrub(
        `waymark: ${printable(explain(error, cli.signal).replace(/\s*\n\s*/g, ' '))}\n${trace}`,
      ),
    );
    code = error instanceof UsageError ? 2 : 1;
  }
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
  );
  return process.exit(code);
}
