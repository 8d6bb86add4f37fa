// Slows down logins that keep failing. A stock wiki locks an account for two days after 150 of them, which a daemon,
// cron or Docker's restart policy would reach within hours. The count is kept in a file, so that it outlives restarts.
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Fault, type FaultKind } from './faults.js';

interface Failures {
  login: string;
  count: number;
  time: number;
  kind: FaultKind;
  message: string;
}

const FREE_TRIES = 4;
const FIRST_PAUSE_MS = 15_000;
const LONGEST_PAUSE_MS = 30 * 60_000;

/** Enough to notice that the login was corrected, and too short to give the password away. */
const fingerprintOf = (login: string[]) =>
  createHash('sha256').update(JSON.stringify(login)).digest('hex').slice(0, 4);

export class LoginBrake {
  constructor(private readonly file: string) {}

  /** Throws the last failure again while it is too early for another try. */
  check(login: string[], now = Date.now()): void {
    const last = this.read(login);
    if (!last || last.count < FREE_TRIES) return;
    const pause = Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** (last.count - FREE_TRIES));
    if (Math.abs(now - last.time) >= pause) return;
    throw new Fault(
      last.kind,
      `${last.message} So that the wiki does not lock the account, the same password is tried again only after up to 30 minutes, or once you delete ${this.file}.`,
    );
  }

  /** Without a fault, the login passed. */
  note(login: string[], fault?: Fault, time = Date.now()): void {
    try {
      if (fault) {
        const { kind, message } = fault;
        const count = (this.read(login)?.count ?? 0) + 1;
        writeFileSync(this.file, JSON.stringify({ login: fingerprintOf(login), count, time, kind, message }));
      } else rmSync(this.file, { force: true });
    } catch {
      // A full disk must not hide what came of the login.
    }
  }

  private read(login: string[]): Failures | undefined {
    try {
      const last: Failures = JSON.parse(readFileSync(this.file, 'utf8'));
      return last.login === fingerprintOf(login) ? last : undefined;
    } catch {
      return undefined;
    }
  }
}
