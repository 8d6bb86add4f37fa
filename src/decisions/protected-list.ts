// Protecting the list's first page closes the whole list. The wiki would still let anyone write a subpage.
import { distinct, groupBy } from '../collections.js';
import type { Context } from '../context.js';
import type { DecisionChange, UnreadableLine } from '../model/index.js';
import { NEVER_DUE } from '../state/decisions.js';
import { holdersOf, type Protection } from '../wiki/protection.js';
import type { Touch } from './changes.js';

/** Holds back what people wrote on subpages although they may not edit the first page, until they may. */
export async function withoutIntrusions(
  { wiki }: Context,
  changes: DecisionChange[],
  touches: Map<string, Touch>,
  protection: Protection | undefined,
): Promise<DecisionChange[]> {
  const subpageOf = ({ subject, editor, heldOn }: DecisionChange) => {
    const touch = touches.get(subject);
    if (!protection || editor === null) return undefined;
    return heldOn ?? (touch && touch.time >= protection.since ? touch.subpage : undefined);
  };
  const editors = distinct(changes.filter(subpageOf).flatMap(({ editor }) => editor || []));
  const allowed = protection ? await holdersOf(wiki, protection.right, editors) : undefined;
  return changes.map((change) => {
    const heldOn = allowed?.has(change.editor ?? '') ? undefined : subpageOf(change);
    if (heldOn) return { ...change, heldOn, due: NEVER_DUE };
    return change.heldOn ? { ...change, heldOn, due: 0 } : change;
  });
}

/** One report for each subpage. */
export function intrusionsAmong(changes: DecisionChange[], firstPage: string): UnreadableLine[] {
  return [...groupBy(changes, ({ heldOn }) => heldOn)].flatMap(([page, held]) => {
    if (page === undefined) return [];
    const editors = distinct(held.map(({ editor }) => editor || 'an anonymous editor')).join(', ');
    const problem = `${firstPage} is protected against ${editors}, whose changes here (${held.length}) do not count. Revert them, and protect this page too.`;
    return { page, line: 1, text: '', problem };
  });
}
