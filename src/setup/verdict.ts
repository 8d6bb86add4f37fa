export interface Verdict {
  check: string;
  /** Only `fail` keeps Waymark from doing what the settings say. */
  status: 'ok' | 'warn' | 'fail';
  found: string;
  fix?: string;
}

export function verdictsOn(check: string) {
  return {
    ok: (found: string): Verdict => ({ check, status: 'ok', found }),
    warn: (found: string, fix: string): Verdict => ({ check, status: 'warn', found, fix }),
    fail: (found: string, fix?: string): Verdict => ({ check, status: 'fail', found, fix }),
  };
}
