import { readFileSync } from 'node:fs';

export interface Row {
  what: string;
  result: string;
  target?: string;
}

/** A variable such as NODE_EXTRA_CA_CERTS would slow the start of Node. */
export const BARE_ENVIRONMENT = { PATH: process.env.PATH, TMPDIR: process.env.TMPDIR };

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** A process's resident memory in MB, now or at its peak. Linux only. */
export function memoryOf(pid: number | undefined, when: 'now' | 'peak'): number {
  try {
    const field = when === 'now' ? /VmRSS:\s*(\d+)/ : /VmHWM:\s*(\d+)/;
    return (Number(field.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / 1e6;
  } catch {
    return Number.NaN;
  }
}

export const figure = (value: number): string => Math.round(value).toLocaleString('en');
export const ms = (value: number): string => `${figure(value)} ms`;
export const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
