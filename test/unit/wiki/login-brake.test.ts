import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Fault } from '../../../src/wiki/faults.js';
import { LoginBrake } from '../../../src/wiki/login-brake.js';

const WRONG = ['Bot@waymark', 'wrong'];
const REFUSAL = new Fault('account', 'Login failed.');

function newFile(): string {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-brake-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return join(dir, 'failed-logins.json');
}

/** Whether a newly started process would send this wrong login. */
function tries(file: string, now: number): boolean {
  const brake = new LoginBrake(file);
  try {
    brake.check(WRONG, now);
  } catch (error) {
    expect(error).toMatchObject({ kind: 'account', message: expect.stringContaining(file) });
    return false;
  }
  brake.note(WRONG, REFUSAL, now);
  return true;
}

test('a restart every minute for two days stays well under the 150 failures that lock an account', () => {
  const file = newFile();
  const minutes = Array.from({ length: 48 * 60 }, (_, minute) => minute);
  const tried = minutes.filter((minute) => tries(file, minute * 60_000));
  expect(tried.length).toBeLessThan(110);
  expect(tried.at(-1)).toBeGreaterThanOrEqual(minutes.length - 30);
});

test('another password, a success, a clock set back or a damaged file lifts the brake', () => {
  const file = newFile();
  const day = 86_400_000;
  const brakes = () => expect([1, 2, 3, 4, 5].map(() => tries(file, day)).at(-1)).toBe(false);
  brakes();
  expect(() => new LoginBrake(file).check(['Bot@waymark', 'right'], day)).not.toThrow();
  new LoginBrake(file).note(WRONG);
  expect(tries(file, day)).toBe(true);
  brakes();
  writeFileSync(file, '{"login');
  expect(tries(file, day)).toBe(true);
  brakes();
  expect(tries(file, 0)).toBe(true);
});
