import { expect, test } from 'vitest';
import { nextTurn } from '../../../src/apply/guard.js';
import { parseSince } from '../../../src/cli/since.js';
import { freeAt } from '../../../src/run/budget.js';
import { backoffMs } from '../../../src/wiki/client.js';
import { Fault } from '../../../src/wiki/faults.js';
import { parseReply, retryAfterMs } from '../../../src/wiki/transport.js';

test('backing off doubles up to a cap, with jitter, and never undercuts Retry-After', () => {
  const down = new Fault('down', '');
  expect([1, 2, 3, 99].map((failures) => backoffMs(failures, down, () => 1))).toEqual([
    500, 1000, 2000, 30_000,
  ]);
  expect(backoffMs(99, down, () => 0)).toBe(15_000);
  expect(backoffMs(1, new Fault('busy', '', 60_000), () => 0)).toBe(60_000);
});

test('Retry-After is seconds or a date', () => {
  const now = Date.UTC(2020, 0, 1);
  const headers = ['7', 'Wed, 01 Jan 2020 00:00:09 GMT', 'soon', undefined, '999999'];
  expect(headers.map((header) => retryAfterMs(header, now))).toEqual([
    7000,
    9000,
    undefined,
    undefined,
    3_600_000,
  ]);
});

test('JSON is found amid junk, and junk alone is none', () => {
  expect(parseReply('Notice: {"x"} \n{"query":{"a":"}"}}\n<br>')).toEqual({ query: { a: '}' } });
  expect(parseReply('{"query":{"a":1}}<b>Deprecated: {closure}()</b>')).toEqual({ query: { a: 1 } });
  expect(['', '<html>{}</html>', '{"query":{"cut":{}'].map(parseReply)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a write waits for the tightest limit, and a creation for the oldest within the hour', () => {
  expect(nextTurn([1000], [{ hits: 2, seconds: 10 }])).toBe(0);
  expect(
    nextTurn(
      [1000, 2000],
      [
        { hits: 2, seconds: 10 },
        { hits: 1, seconds: 1 },
      ],
    ),
  ).toBe(11_200);
  expect([freeAt([5], 2, 9), freeAt([5, 7], 2, 9), freeAt([], 0, 9)]).toEqual([
    undefined,
    3_600_005,
    3_600_009,
  ]);
});

test('--since takes spans and ISO times', () => {
  expect(parseSince('2h')(10_000_000)).toBe(2_800_000);
  expect(parseSince('2026-05-01')(0)).toBe(Date.UTC(2026, 4, 1));
  expect(parseSince('2026-05-01 12:00+02:00')(0)).toBe(Date.UTC(2026, 4, 1, 10));
  expect(() => parseSince('01/02/2026')).toThrow(/such as 30m/);
});
