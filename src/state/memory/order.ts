const SURROGATE = /[\ud800-\udfff]/;

/** Sorts as SQLite does: null first, then by UTF-8 bytes. JavaScript's order differs only where there are surrogates. */
export function inSqlOrder(a: string | null, b: string | null): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  if (SURROGATE.test(a) || SURROGATE.test(b)) return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return a < b ? -1 : 1;
}

/** Sorts in place, and several times faster than with `inSqlOrder`. */
export const sortedAsSql = (texts: string[]): string[] =>
  SURROGATE.test(texts.join('')) ? texts.sort(inSqlOrder) : texts.sort();
