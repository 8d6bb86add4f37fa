// Waits end when nothing has happened for a while, and not after a fixed total, so that a slow machine fails no test.
import { setTimeout as sleep } from 'node:timers/promises';

/** Longer than Waymark's own longest wait before it tries a request again. */
const STANDSTILL_MS = 90_000;
const LOOK_MS = 50;

let progressAt = 0;

/** For whatever shows that work goes on: a line of output, or a request that is more than a poll. */
export function noteProgress(): void {
  progressAt = Date.now();
}

/** Polls until `probe` gives something truthy, and returns that. */
export async function eventually<T>(probe: () => T | Promise<T>, what: unknown = probe, ms = STANDSTILL_MS) {
  for (const started = Date.now(); ; await sleep(LOOK_MS)) {
    const result = await probe();
    if (result) return result;
    if (Date.now() > Math.max(started, progressAt) + ms)
      throw new Error(`Nothing happened for ${ms / 1000} s while waiting for: ${what}`);
  }
}
