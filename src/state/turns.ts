// How the daemon and the commands that write take turns: a command says that it wants the state, the daemon lets go of
// it between two writes, and takes it back once it is free.
import { setTimeout as sleep } from 'node:timers/promises';
import { WaymarkError } from '../errors.js';
import type { Logger } from '../log.js';
import type { Settings } from '../settings/schema.js';
import { fingerprintOfText } from '../text/fingerprint.js';
import { isLocked, LockWatch, tryLock } from './lock.js';
import { State } from './state.js';

export const LOOK_AT_LOCKS_MS = 200;

export const isWatched = (dir: string): boolean => isLocked(dir, 'daemon');

/** Equal for two processes that would write the same things. It leaves out every secret. */
export const settingsFingerprint = (settings: Settings): string =>
  fingerprintOfText(
    JSON.stringify({ ...settings, logLevel: 0, stateDir: 0, listen: 0, password: 0, oauthToken: 0 }),
  );

/** Lets a daemon say which command it pauses for. */
export const noteHolder = (state: State, command: string): void =>
  state.set('holder', { command, pid: process.pid, since: Date.now(), cursor: state.get('cursor') });

/** What a daemon pauses for. The command is unknown if it has yet to take the state. */
export interface Pause {
  command: string | null;
  pid: number | null;
  since: number | null;
  /** Whether the command handles people's saves meanwhile, as a running backfill does. */
  followsSaves: boolean;
}

const RECENT_POLL_MS = 15_000;

/** `now` is by the wiki's clock. */
export function pauseOf(state: State, now: number): Pause {
  const { command = null, pid = null, since = null, cursor = Infinity } = state.get('holder') ?? {};
  const polledAt = state.get('cursor') ?? 0;
  return { command, pid, since, followsSaves: polledAt > cursor && polledAt > now - RECENT_POLL_MS };
}

export const pauseWords = ({ command, pid }: Pick<Pause, 'command' | 'pid'>): string =>
  command === null ? 'a command' : `"waymark ${command}" (process ${pid})`;

/** For a process other than the daemon. */
export const isPaused = (state: State, dir: string): boolean =>
  isWatched(dir) && (isLocked(dir, 'wanted') || (state.get('holder') !== undefined && isLocked(dir, 'lock')));

/** For a command that writes. A daemon on the same state pauses until the state is closed. */
export async function openInTurn(
  { stateDir, limits }: Settings,
  log: Logger,
  signal?: AbortSignal,
): Promise<State> {
  if (!isWatched(stateDir)) return State.open(stateDir);
  log.info('The daemon pauses for this command, and catches up on saves afterwards.');
  const deadline = Date.now() + Math.max(limits.patienceSeconds, limits.timeoutSeconds) * 1000;
  let withdraw: (() => void) | undefined;
  try {
    for (; Date.now() < deadline; await sleep(LOOK_AT_LOCKS_MS / 4, undefined, { signal })) {
      withdraw ??= tryLock(stateDir, 'wanted');
      const state = withdraw && !isLocked(stateDir, 'lock') && State.tryOpen(stateDir);
      if (state) return state;
    }
  } finally {
    withdraw?.();
  }
  throw new WaymarkError(
    `The state in ${stateDir} is still in use: by another command, or by the daemon, which may be waiting for the wiki. See "waymark status" and the daemon's log, and then run this again.`,
  );
}

/** The daemon's side. It makes the lock files itself, so that they are its user's whoever runs a command. */
export class DaemonTurns {
  private readonly waiting: LockWatch;
  private readonly writer: LockWatch;

  constructor(private readonly dir: string) {
    this.waiting = new LockWatch(dir, 'wanted');
    this.writer = new LockWatch(dir, 'lock');
  }

  get commandWaits(): boolean {
    return this.waiting.isHeld;
  }

  /** Waits until no command has or wants the state, and returns the function that lets go of it. */
  async take(onWait: () => void, signal?: AbortSignal): Promise<() => void> {
    for (let first = true; ; first = false) {
      const release = !this.commandWaits && !this.writer.isHeld && tryLock(this.dir, 'lock');
      if (release) return release;
      if (first) onWait();
      await sleep(LOOK_AT_LOCKS_MS, undefined, { signal });
    }
  }

  close(): void {
    this.waiting.close();
    this.writer.close();
  }
}
