import fc from 'fast-check';

/** A seeded source of choices. */
export function seeded(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat(2 ** 30 - 1)), { seed, numRuns: 20_000 });
  let next = 0;
  const below = (limit: number) => numbers[next++ % numbers.length] % limit;
  return { below, pick: <T>(items: readonly T[]): T => items[below(items.length)] };
}
