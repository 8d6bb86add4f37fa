export interface Diagnosis {
  check: string;
  /** Only `fail` keeps Waymark from doing what the settings say. */
  status: 'ok' | 'warn' | 'fail';
  found: string;
  fix?: string;
}

export function diagnosesOf(check: string) {
  return {
    ok: (found: string): Diagnosis => ({ check, status: 'ok', found }),
    warn: (found: string, fix: string): Diagnosis => ({ check, status: 'warn', found, fix }),
    fail: (found: string, fix?: string): Diagnosis => ({ check, status: 'fail', found, fix }),
  };
}
