import type { Subject } from '../subject.js';

type Words = string | ((subject: Subject) => string | undefined);

/** One kind of evidence. Training decides how much it counts. */
export interface Evidence {
  /** Stable: plans list it, and the weights are stored under it. */
  id: string;
  /** Set where common sense says which way a higher value counts. Training then keeps to that. */
  counts?: 'for' | 'against';
  of(subject: Subject): number | boolean;
  /**
   * What to tell a person when the value is above the usual one. It needs `counts`, and names no other page, which
   * they may not see.
   */
  high?: Words;
  /** And when it is below. Without words, the evidence counts but is not shown. */
  low?: Words;
}

/** The share of `stems` that are among `others`. */
export const shareIn = (stems: string[], others: string[]): number =>
  stems.reduce((count, stem) => count + Number(others.includes(stem)), 0) / (stems.length || 1);

export const pagesThat = (count: number, one: string, many: string): string =>
  count === 1 ? `1 page ${one}` : `${count} pages ${many}`;
