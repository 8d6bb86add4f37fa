// Which differences between the list and the decisions in force count at once, and which wait for a revert.
import type { DecisionChange, ListedDecision } from '../model/index.js';
import type { Site } from '../site.js';
import { parseList, sameDecision } from './format.js';
import type { Version } from './history.js';

type ByName = Map<string, ListedDecision>;

/** The last edit that changed what a page says of a name. */
export interface Touch extends Pick<Version, 'editor' | 'time'> {
  /** Whether that edit emptied or deleted the page. */
  wiped: boolean;
  /** Where the edit was, unless on the list's first page. */
  subpage?: string;
}

/** More changes than this from one editor at once are a mass change. */
export const MOST_AT_ONCE = 25;

function* differing(before: ByName, after: ByName): Generator<string> {
  for (const [name, decision] of after) if (!sameDecision(before.get(name), decision)) yield name;
  for (const name of before.keys()) if (!after.has(name)) yield name;
}

/** Notes in `touches` who last changed each name as one page went from `text` through `versions`. */
export function noteEditors(
  text: string,
  versions: Version[],
  site: Site,
  touches: Map<string, Touch>,
  subpage?: string,
): void {
  const read = (page: string) => parseList([{ title: '', text: page }], site).decisions;
  let before = read(text);
  for (const { text, editor, time } of versions) {
    const after = read(text);
    const wiped = after.size === 0 && (before.size > 1 || text.trim() === '');
    for (const name of differing(before, after)) touches.set(name, { editor, time, wiped, subpage });
    before = after;
  }
}

export interface ListComparison {
  inForce: ByName;
  listed: ByName;
  /** The changes that were already waiting. */
  waiting: DecisionChange[];
  touches: Map<string, Touch>;
  now: number;
  graceMs: number;
  /** Whether Waymark has a redirect that refusing this name would retire. */
  isMade(name: string): boolean;
}

export function changesOf(comparison: ListComparison): DecisionChange[] {
  const { inForce, listed, touches, now, graceMs, isMade } = comparison;
  const waiting = new Map(comparison.waiting.map((change) => [change.name, change]));
  const touchOf = (name: string) => touches.get(name) ?? { editor: '', time: now, wiped: false };
  const names = [...differing(inForce, listed)];
  const counts = new Map<string | null, number>();
  for (const { editor } of names.flatMap((name) => touches.get(name) ?? []))
    counts.set(editor, (counts.get(editor) ?? 0) + 1);

  return names.map((name) => {
    const decision = listed.get(name) ?? null;
    const { editor, time, wiped } = touchOf(name);
    const earlier = waiting.get(name);
    if (earlier && editor !== null && sameDecision(earlier.decision, decision)) return earlier;
    const isMass = editor !== null && (wiped || (counts.get(editor) ?? 0) > MOST_AT_ONCE);
    // Such a refusal only holds Waymark back. If it waited, the name could be created in the meantime.
    const isHarmless = () => decision?.verdict === 'refuse' && !inForce.has(name) && !isMade(name);
    return { name, decision, editor, due: isMass && graceMs > 0 && !isHarmless() ? time + graceMs : 0 };
  });
}
