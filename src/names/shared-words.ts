// "Static vs dynamic typing" and "Python 2 vs 3" write a word once for all their parts.

const MOST_SHARED_WORDS = 3;

/** What `parts[index]` may be short for: with the last part's ending, then with the first part's start. */
export function completionsOf(parts: string[], index: number): string[] {
  // "pre- and post-order" leaves a hyphen hanging.
  const part = (parts[index] as string).replace(/-$/, '');
  const own = new Set(part.toLowerCase().split(/[ -]/));
  const isNew = (shared: string) =>
    !shared
      .toLowerCase()
      .split(/[ -]/)
      .some((word) => own.has(word));
  const cutsOf = (text: string) => [...text.matchAll(/[ -]/g)].map((match) => match.index);
  const first = parts[0] as string;
  const last = parts.at(-1) as string;
  const endings =
    index < parts.length - 1
      ? cutsOf(last)
          .slice(-MOST_SHARED_WORDS)
          .map((cut) => last.slice(cut))
      : [];
  const starts =
    index > 0
      ? cutsOf(first)
          .slice(0, MOST_SHARED_WORDS)
          .reverse()
          .map((cut) => first.slice(0, cut + 1))
      : [];
  return [
    ...endings.filter(isNew).map((ending) => part + ending),
    ...starts.filter(isNew).map((start) => start + part),
  ];
}
