import type { Context } from '../context.js';
import { changesSince } from '../wiki/changes.js';
import { LATE_MS } from './removals.js';

/** Sets the cursor in recent changes to now, unless there is one. What was saved before is not acted on. */
export async function startCursor({ state, wiki, settings }: Context): Promise<void> {
  if (state.get('cursor') !== undefined) return;
  const now = wiki.now();
  for await (const { changes } of changesSince(wiki, settings.stopPage, now - LATE_MS))
    state.seen.add(changes);
  state.set('cursor', now);
}
