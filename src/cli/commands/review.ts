import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { setupOf } from '../../context.js';
import { UsageError, WaymarkError } from '../../errors.js';
import { serve } from '../../review/server.js';
import { ReviewSession } from '../../review/session.js';
import type { DecisionSaver, ReviewSource } from '../../review/source.js';
import type { WikiSaver } from '../../review/wiki-saver.js';
import { reviewOfWiki } from '../../review/wiki-source.js';
import { retryLimitsOf } from '../../wiki/client.js';
import { Wiki } from '../../wiki/wiki.js';
import { withContext } from '../connect.js';
import type { Cli } from '../execute.js';
import { requireLogin, WHO_MAKES } from './accept.js';

interface Flags {
  port?: number;
  open: boolean;
  dump?: string;
  out?: string;
}

/** Somebody is waiting, and should hear of an outage. Saving is tried again for as long as the review lasts. */
const RETRY_LIMITS = retryLimitsOf(3000, { busy: 70_000, account: 0 });
/** How long an interrupted review goes on saving and making redirects. */
const AFTER_INTERRUPT_MS = 15_000;

function openInBrowser(url: string): void {
  const { platform, env } = process;
  // With no display, a text browser could open and use up the link.
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return;
  const [command = 'xdg-open', ...args] =
    platform === 'darwin'
      ? ['open']
      : platform === 'win32'
        ? ['rundll32', 'url.dll,FileProtocolHandler']
        : [];
  // The link is printed anyway.
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

/** Serves the page until Finish or an interrupt, and returns how many names were decided. */
async function hold(cli: Cli, flags: Flags, source: ReviewSource, saver: DecisionSaver): Promise<number> {
  const { log, signal } = cli;
  const session = new ReviewSession(source, saver);
  const ended = new AbortController();
  let mayOpen = flags.open && process.stdout.isTTY;
  log.info(
    'Open this link to review. It works once. Ctrl-C saves and ends the review.',
    session.overview().counts,
  );
  const close = await serve({
    session,
    port: flags.port ?? 0,
    onFinish: () => ended.abort(),
    onLink(url) {
      void cli.print(`${url}\n`);
      if (mayOpen) openInBrowser(url);
      mayOpen = false;
    },
  });
  await new Promise((resolve) => {
    if (signal.aborted) resolve(undefined);
    for (const one of [signal, ended.signal]) one.addEventListener('abort', resolve);
  });
  close();
  return session.decided;
}

async function reviewDump(cli: Cli, flags: Flags, file: string): Promise<number> {
  const { settings, log, signal } = cli;
  const { out = 'waymark-decisions.txt' } = flags;
  const { dumpSource, fileSaver } = await import('../../review/dump-source.js');
  const dump = await (await import('../../dump/read/index.js')).openDump(file);
  const saver = fileSaver(out, dump.site);
  const onProgress = cli.progress.to(log);
  const source = await dumpSource(dump, { settings, log, signal, onProgress, name: basename(file), out });
  const decided = await hold(cli, flags, source, saver);
  log.info(`The decisions are in ${out}. "waymark accept --file ${out}" saves them on the wiki.`, {
    decided,
  });
  return 0;
}

/** Says what has become of the decisions, and returns the exit code. */
function report({ settings, log }: Cli, saver: WikiSaver, decided: number): number {
  const { enacted, run, written, outbox } = saver;
  const { outcomes } = saver.status();
  const failures = outcomes.filter(([, { outcome }]) => outcome === 'not-made');
  const waiting = outcomes.filter(([, { outcome }]) => outcome === 'waiting').length;
  for (const [name, { why }] of failures) log.error(`"${name}" got no redirect. ${why}`);
  if (outbox.size > 0)
    log.error(
      `The unsaved decisions (${outbox.size}) are kept in ${outbox.path}; the next "waymark review" saves them.`,
    );
  else if (outcomes.length > 0)
    log.info(`Saved in ${settings.decisionsPage}.`, { decided, redirects: written });
  if (enacted && enacted.by !== 'run') log.info(WHO_MAKES[enacted.by]);
  else if (waiting > 0)
    log.warn('Some redirects still wait. The next "waymark review", "backfill" or "watch" makes them.', {
      waiting,
    });
  if (run !== undefined && written > 0)
    log.info(`"waymark undo ${run}" takes the redirects back; the decisions stay in the list.`, { run });
  return failures.length + outbox.size > 0 ? 1 : 0;
}

export async function run(cli: Cli, flags: Flags): Promise<number> {
  if (flags.dump !== undefined) return reviewDump(cli, flags, flags.dump);
  if (flags.out !== undefined)
    throw new UsageError("--out goes with --dump. A wiki's decisions are saved on the wiki.");
  const { settings, log } = cli;
  requireLogin(cli);
  const { source, saver } = await withContext(cli, 'read', async (context) => {
    const review = await reviewOfWiki(context, cli.progress.to(log));
    context.wiki.client.retryLimits = RETRY_LIMITS;
    return review;
  });
  void saver.saveNow();
  const decided = await hold(cli, flags, source, saver);

  const isInterrupted = cli.signal.aborted;
  const signal = isInterrupted ? AbortSignal.timeout(AFTER_INTERRUPT_MS) : cli.signal;
  try {
    await saver.close(async () => {
      log.info('Saving the last decisions and making their redirects. Ctrl-C leaves that to the next run.');
      const wiki = await Wiki.connect(settings, { log, signal, retryLimits: RETRY_LIMITS });
      return { ...setupOf(settings, wiki.info.site, source.workspace.reader.bot, log), wiki };
    }, isInterrupted);
  } catch (error) {
    if (signal.aborted) return report(cli, saver, decided);
    if (!(error instanceof WaymarkError)) throw error;
    log.error(error.message);
    report(cli, saver, decided);
    return 1;
  }
  return report(cli, saver, decided);
}
