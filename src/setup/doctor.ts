// Runs every check that can be run: one that fails hides only those that depend on it.
import { WaymarkError } from '../errors.js';
import { SILENT } from '../log.js';
import type { Settings } from '../settings/schema.js';
import { credentialsOf, withoutLogin } from '../settings/secrets.js';
import { retryLimitsOf } from '../wiki/client.js';
import { Fault } from '../wiki/faults.js';
import { publicUrl } from '../wiki/http.js';
import { findApi } from '../wiki/setup.js';
import { Wiki } from '../wiki/wiki.js';
import { checkAccount } from './check-account.js';
import { checkContact, checkListener, checkScanner, checkSecretFiles, checkState } from './check-machine.js';
import { checkReaders } from './check-readers.js';
import { checkDecisionsPage, checkHook, checkPages, checkStopPage, checkVersion } from './check-wiki.js';
import { type Diagnosis, diagnosesOf } from './diagnosis.js';

/** Waymark's errors say what is wrong and then how to fix it, except those that it would normally wait out. */
function failure(check: string, error: unknown): Diagnosis {
  if (!(error instanceof WaymarkError)) throw error;
  const { fail } = diagnosesOf(check);
  if (error instanceof Fault && error.kind === 'busy') return fail(error.message, 'Try again later.');
  if (error instanceof Fault && error.kind !== 'account')
    return fail(error.message, 'Check the URL, and that the wiki is up.');
  const [, found = error.message, fix] = /^(.*[.!?]) (\p{Lu}.*)$/su.exec(error.message) ?? [];
  return fail(found, fix);
}

async function attempt(
  check: string,
  work: () => Diagnosis | Promise<Diagnosis | Diagnosis[]>,
): Promise<Diagnosis[]> {
  try {
    return [await work()].flat();
  } catch (error) {
    return [failure(check, error)];
  }
}

export function checkUrl(apiUrl: string): Diagnosis {
  const { ok, warn } = diagnosesOf('connection');
  const { protocol, hostname } = new URL(apiUrl);
  return protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
    ? ok(`${publicUrl(apiUrl)} answers.`)
    : warn(
        `${publicUrl(apiUrl)} answers, but over http the login travels unencrypted.`,
        'Use https, unless you trust the network.',
      );
}

/** Returns the wiki if it can be read at all, logged in or not. */
async function* enter(given: Settings, signal: AbortSignal): AsyncGenerator<Diagnosis, Wiki | undefined> {
  let apiUrl: string;
  try {
    apiUrl = await findApi(given, signal);
  } catch (error) {
    yield failure('connection', error);
    return undefined;
  }
  yield checkUrl(apiUrl);

  const connect = (settings: Settings) =>
    Wiki.connect({ ...settings, apiUrl }, { log: SILENT, signal, retryLimits: retryLimitsOf(0) });
  const { ok, fail } = diagnosesOf('login');
  try {
    if (credentialsOf(given)) {
      const wiki = await connect(given);
      yield ok(`Logged in to ${wiki.info.name} as ${wiki.user}.`);
      return wiki;
    }
    yield fail('There is none, so Waymark can only preview.', 'Run "waymark init".');
  } catch (error) {
    yield failure('login', error);
  }
  return connect(withoutLogin(given)).catch(() => undefined);
}

export async function* examine(settings: Settings, signal: AbortSignal): AsyncGenerator<Diagnosis> {
  const wiki = yield* enter(settings, signal);
  if (wiki) {
    yield checkVersion(wiki.info.version);
    if (wiki.info.readOnly)
      yield diagnosesOf('read-only').fail(
        'The wiki takes no edits.',
        'Wait, or ask its admins about $wgReadOnly.',
      );
    if (wiki.user) yield* await attempt('rights', () => checkAccount(wiki, settings));
    yield* await attempt('template', () => checkPages(wiki, settings));
    yield* await attempt('stop page', () => checkStopPage(wiki, settings));
    if (wiki.user) yield* await attempt('decisions', () => checkDecisionsPage(wiki, settings));
    yield* await attempt('readers', () => checkReaders(wiki, settings));
    yield* await attempt('hook', () => checkHook(wiki, settings));
  }
  yield* await attempt('listener', () => checkListener(settings));
  yield checkContact(settings);
  yield* checkSecretFiles(settings);
  yield* await attempt('state folder', () => checkState(settings, wiki));
  yield* await attempt('scanner', checkScanner);
}
