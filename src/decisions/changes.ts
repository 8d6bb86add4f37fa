// Which differences between the list and the decisions in force count at once, and which wait for a revert.
import type { DecisionChange, ListedDecision } from '../model/index.js';
import type { Site } from '../site.js';
import { parseList, sameDecision } from './format.js';
import type { Version } from './history.js';

type BySubject = Map<string, ListedDecision>;

/** The last edit that changed what a page says of a subject, or said it once more. */
export interface Touch extends Omit<Version, 'text'> {
  /** Whether that edit emptied or deleted the page. */
  wiped: boolean;
  /** Where the edit was, unless on the list's first page. */
  subpage?: string;
}

/** More changes than this from one editor at once are a mass change. */
export const MOST_AT_ONCE = 25;

function* differing(before: BySubject, after: BySubject): Generator<string> {
  for (const [subject, decision] of after) if (!sameDecision(before.get(subject), decision)) yield subject;
  for (const subject of before.keys()) if (!after.has(subject)) yield subject;
}

/** Notes in `touches` who last changed each subject as one page went from `text` through `versions`. */
export function noteEditors(
  text: string,
  versions: Version[],
  site: Site,
  touches: Map<string, Touch>,
  subpage?: string,
): void {
  const read = (page: string) => parseList([{ title: '', text: page }], site);
  let before = read(text);
  for (const { text, ...edit } of versions) {
    const after = read(text);
    const isEmptied = after.decisions.size === 0 && (before.decisions.size > 1 || text.trim() === '');
    const touch = { ...edit, wiped: isEmptied && !edit.button, subpage };
    for (const subject of differing(before.decisions, after.decisions)) touches.set(subject, touch);
    for (const [subject, count] of after.lines)
      if (count > (before.lines.get(subject) ?? 0)) touches.set(subject, touch);
    before = after;
  }
}

export interface ListComparison {
  inForce: BySubject;
  listed: BySubject;
  /** The changes that were already waiting. */
  waiting: DecisionChange[];
  touches: Map<string, Touch>;
  now: number;
  graceMs: number;
  /** Whether Waymark has a redirect that a refusal with this subject would retire. */
  isMade(subject: string): boolean;
}

export function changesOf(comparison: ListComparison): DecisionChange[] {
  const { inForce, listed, touches, now, graceMs, isMade } = comparison;
  const waiting = new Map(comparison.waiting.map((change) => [change.subject, change]));
  const touchOf = (subject: string): Touch => touches.get(subject) ?? { editor: '', time: now, wiped: false };
  const subjects = [...differing(inForce, listed)];
  const counts = new Map<string | null, number>();
  for (const { editor } of subjects.flatMap((subject) => touches.get(subject) ?? []))
    counts.set(editor, (counts.get(editor) ?? 0) + 1);

  return subjects.map((subject) => {
    const decision = listed.get(subject) ?? null;
    const { editor, time, wiped } = touchOf(subject);
    const earlier = waiting.get(subject);
    // Saying it again confirms a change that is held, and a trusted user's button may end its wait.
    const isRepeated = touches.has(subject) && (earlier?.lack || touchOf(subject).button);
    if (earlier && editor !== null && !isRepeated && sameDecision(earlier.decision, decision)) return earlier;
    const isMass = editor !== null && (wiped || (counts.get(editor) ?? 0) > MOST_AT_ONCE);
    // Such a refusal only holds Waymark back. If it waited, the subject could be created in the meantime.
    const isHarmless = () => decision?.verdict === 'refuse' && !inForce.has(subject) && !isMade(subject);
    return { subject, decision, editor, due: isMass && graceMs > 0 && !isHarmless() ? time + graceMs : 0 };
  });
}
