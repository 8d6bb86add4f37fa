// Decisions on their way to the wiki. They are on disk from the moment they are made, so nothing can lose them.
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Verdicts } from '../decisions/write.js';
import { messageOf, WaymarkError } from '../errors.js';
import { storedDecision } from '../model/decision.js';
import type { ListedDecision } from '../model/index.js';

const FILE_NAME = /^review-(\d+)-\w+\.json$/;

/** A crash leaves the old content or the new, never a part. */
export function replaceFile(path: string, text: string): void {
  try {
    writeFileSync(`${path}.new`, text);
    renameSync(`${path}.new`, path);
  } catch (error) {
    throw new WaymarkError(`Cannot write ${path}: ${messageOf(error)}. Check the folder and the free space.`);
  }
}

function isAnotherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export class Outbox {
  readonly path: string;
  private verdicts: Verdicts = new Map();

  /** Takes over what earlier reviews left in `dir`. Each review has its own file, as several may run at once. */
  constructor(dir: string) {
    mkdirSync(dir, { recursive: true, mode: 0o700 });
    this.path = join(dir, `review-${process.pid}-${randomBytes(4).toString('hex')}.json`);
    for (const file of readdirSync(dir)) {
      const pid = FILE_NAME.exec(file)?.[1];
      if (pid === undefined || isAnotherProcess(Number(pid))) continue;
      this.put(Outbox.read(join(dir, file)));
      rmSync(join(dir, file), { force: true });
    }
  }

  private static read(path: string): Verdicts {
    try {
      const stored: [string, ListedDecision | null][] = JSON.parse(readFileSync(path, 'utf8'));
      return new Map(
        stored.map(([subject, decision]) => [subject, decision && storedDecision(subject, decision)]),
      );
    } catch (error) {
      throw new WaymarkError(
        `Cannot read the unsaved decisions in ${path}: ${messageOf(error)}. Mend or remove that file.`,
      );
    }
  }

  get size(): number {
    return this.verdicts.size;
  }

  /** It does not change when the outbox does. */
  get contents(): Verdicts {
    return this.verdicts;
  }

  put(verdicts: Verdicts): void {
    this.store(new Map([...this.verdicts, ...verdicts]));
  }

  /** Drops those that have not changed since they were taken for saving. */
  drop(saved: Verdicts): void {
    this.store(new Map([...this.verdicts].filter(([name, decision]) => saved.get(name) !== decision)));
  }

  private store(verdicts: Verdicts): void {
    if (verdicts.size > 0) replaceFile(this.path, JSON.stringify([...verdicts]));
    else rmSync(this.path, { force: true });
    this.verdicts = verdicts;
  }
}
