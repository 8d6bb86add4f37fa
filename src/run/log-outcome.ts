import type { Logger } from '../log.js';
import type { Action } from '../plan/types.js';

const DONE = { create: 'Created', update: 'Updated', delete: 'Deleted' } as const;

/** Writes the log's line about a write that was made for somebody's save, or was not made after all. */
export function logOutcome(log: Logger, { action, title, target, fragment, rule, reason }: Action): void {
  if (action === 'skip') log.debug('Skipped', { title, reason });
  else log.info(DONE[action], { title, target, fragment: fragment ?? undefined, rule, reason });
}
