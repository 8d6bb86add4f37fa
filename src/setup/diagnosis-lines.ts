import { table } from '../report/table.js';
import type { Diagnosis } from './diagnosis.js';

/** That of the longest check, so that diagnoses line up although each is printed as it comes. */
const CHECK_WIDTH = 12;
const COLOURS = { ok: 32, warn: 33, fail: 31 };

export function diagnosisLines({ check, status, found, fix }: Diagnosis, stream: NodeJS.WriteStream): string {
  const rows = [
    [status.padEnd(4), check.padEnd(CHECK_WIDTH), found],
    ...(fix ? [['', '', `Fix: ${fix}`]] : []),
  ];
  const lines = table(rows, stream.columns);
  return stream.isTTY && stream.hasColors()
    ? lines.replace(status, `\x1b[${COLOURS[status]}m$&\x1b[0m`)
    : lines;
}
