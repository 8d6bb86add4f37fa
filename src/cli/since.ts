import { UsageError } from '../errors.js';

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };

/** Reads a span or an ISO date, and returns what turns the present time into the time meant. */
export function parseSince(text: string): (now: number) => number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([smhdw])$/.exec(text.trim()) ?? [];
  if (amount) return (now) => Math.floor(now - Number(amount) * (UNIT_MS[unit] ?? 0));
  const [, date, clock = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::[\d.]+)?) ?(Z|[+-]\d\d:?\d\d)?)?$/.exec(text.trim()) ?? [];
  const time = date ? Date.parse(`${date}T${clock}${zone}`) : Number.NaN;
  if (!Number.isNaN(time)) return () => time;
  throw new UsageError(
    `--since takes a span such as 30m, 2h or 7d, or a time such as 2026-05-01T12:00Z (UTC if no zone is given), not "${text}".`,
  );
}
