export function* chunks<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** For hot paths: V8's own `flatMap` is several times slower. */
export function flatMap<T, U>(items: readonly T[], expand: (item: T) => readonly U[]): U[] {
  const all: U[] = [];
  for (const item of items) for (const one of expand(item)) all.push(one);
  return all;
}

/** Keeps up to `most` answers, and then starts afresh. Callers share an answer, and so must not change it. */
export function remembered<T>(most: number, compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let answer = known.get(text);
    if (answer !== undefined) return answer;
    answer = compute(text);
    if (known.size >= most) known.clear();
    known.set(text, answer);
    return answer;
  };
}

export const distinct = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** A stable sort that asks for each item's place once. It is quickest where few places are shared by many items. */
export function sortedBy<T>(items: T[], placeOf: (item: T) => number): T[] {
  if (items.length < 2) return items;
  const groups = groupBy(items, placeOf);
  if (groups.size === 1) return items;
  const places = [...groups.keys()].sort((a, b) => a - b);
  return flatMap(places, (place) => groups.get(place) as T[]);
}

/** The `most` indexes whose values are largest, and equals by index. For a few, this is several times faster than `sort`. */
export function largestFirst(indexes: number[], values: Float64Array, most = indexes.length): number[] {
  const best: number[] = [];
  for (const index of indexes) {
    const value = values[index] as number;
    let at = best.length;
    for (; at > 0; at--) {
      const before = best[at - 1] as number;
      if (values[before] === value ? before < index : (values[before] as number) > value) break;
      if (at < most) best[at] = before;
    }
    if (at < most) best[at] = index;
  }
  return best;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** Like `groupBy`, for items that belong to several groups. */
export function indexBy<T>(items: T[], keysOf: (item: T) => unknown[]): Map<unknown, T[]> {
  const groups = new Map<unknown, T[]>();
  for (const item of items) for (const key of new Set(keysOf(item))) append(groups, key, item);
  return groups;
}

export function append<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
