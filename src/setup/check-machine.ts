// What can be checked without the wiki.
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { dirname, resolve } from 'node:path';
import { refuseForeignState } from '../indexer/open.js';
import { backends, createScanner } from '../scan/index.js';
import type { Settings } from '../settings/schema.js';
import { listenerSecretOf } from '../settings/secrets.js';
import { expectLockable } from '../state/lock.js';
import { State } from '../state/state.js';
import type { Wiki } from '../wiki/wiki.js';
import { type Diagnosis, diagnosesOf } from './diagnosis.js';

const HEALTH_TIMEOUT_MS = 5000;

export function checkContact({ contact }: Settings): Diagnosis {
  const { ok, warn } = diagnosesOf('contact');
  return contact
    ? ok(`${contact} is sent in the User-Agent.`)
    : warn(
        "The wiki's admins cannot tell how to reach you.",
        'Set contact to your email address or user page.',
      );
}

export function checkSecretFiles({ passwordFile, oauthTokenFile, listen }: Settings): Diagnosis[] {
  if (process.platform === 'win32') return [];
  return [passwordFile, oauthTokenFile, listen.secretFile]
    .filter((file) => file && existsSync(file) && statSync(file).mode & constants.S_IROTH)
    .map((file) => diagnosesOf('secrets').warn(`Every user may read ${file}.`, `Run: chmod 600 ${file}`));
}

function isWritableFolder(path: string): boolean {
  if (!existsSync(path)) return isWritableFolder(dirname(path));
  try {
    accessSync(path, constants.W_OK | constants.X_OK);
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export async function checkState(settings: Settings, wiki: Wiki | undefined): Promise<Diagnosis> {
  const { ok, fail } = diagnosesOf('state folder');
  const folder = resolve(settings.stateDir);
  if (!isWritableFolder(folder)) {
    return fail(
      `${folder} is not a folder that this user may write to.`,
      'Run Waymark as the user who owns it, or set stateDir to another.',
    );
  }
  for (const name of ['lock', 'daemon', 'wanted'] as const) expectLockable(folder, name);
  const state = State.peek(folder);
  if (!state) return ok(`${folder} will be filled by the first run.`);
  try {
    if (wiki) await refuseForeignState(state, wiki);
    return ok(`${folder} has an index of ${state.pages.count({ kind: 'articles' })} articles.`);
  } finally {
    state.close();
  }
}

export function checkScanner(): Diagnosis {
  const { ok, fail } = diagnosesOf('scanner');
  const scanner = createScanner();
  const [heading] = scanner.scan("A lead.\n== ''Ticket'' lock ==\n").headings;
  return heading?.anchor === 'Ticket_lock'
    ? ok(`Native, with the ${scanner.backend} back end (available: ${backends().join(', ')}).`)
    : fail(`The ${scanner.backend} back end misread a sample.`, 'Install Waymark again.');
}

export async function checkListener(settings: Settings): Promise<Diagnosis> {
  const { ok, warn, fail } = diagnosesOf('listener');
  const { host, port } = settings.listen;
  if (!port) return ok('Off. Setting listen.port gives /healthz and /metrics.');
  // An unreadable secret would keep watch from starting.
  listenerSecretOf(settings);
  const address = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  const url = `http://${isIPv6(address) ? `[${address}]` : address}:${port}/healthz`;
  const signal = AbortSignal.timeout(HEALTH_TIMEOUT_MS);
  const response = await fetch(url, { signal, redirect: 'manual' }).catch(() => undefined);
  if (signal.aborted) return fail(`${url} does not answer in time.`, 'Restart "waymark watch".');
  if (!response) return warn(`Nothing listens at ${url}.`, 'Start "waymark watch".');
  const health = (await response.json().catch(() => null)) as { status?: string; error?: string } | null;
  if (health?.status === 'ok' || health?.status === 'stopped') return ok(`${url} says "${health.status}".`);
  return health?.status === 'stalled'
    ? fail(`The daemon is stalled: ${health.error}`, 'Its log says what it is waiting for.')
    : fail(`Another program answers at ${url}.`, 'Choose another listen.port.');
}
