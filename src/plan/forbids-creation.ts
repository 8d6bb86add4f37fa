// Whether a title that was once taken away may be created.
import type { Removal } from '../model/index.js';
import type { ActionRule } from './types.js';

/** A person asked for these names in so many words, which counts for more than an undo. */
export const outlivesUndo = (rule: ActionRule | null | undefined): boolean =>
  rule === 'declared' || rule === 'accepted';

/** What a person deleted or moved away is barred whatever the rule. */
export function forbidsCreation(removal: Removal | undefined, rule: ActionRule | undefined): boolean {
  const kind: string | undefined = removal?.kind;
  if (kind === 'undone') return !outlivesUndo(rule);
  return kind === 'deleted' || kind === 'moved';
}
