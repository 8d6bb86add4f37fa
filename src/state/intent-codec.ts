// Every release stores a redirect's `retired` under the name `flagged`, in its record and in the journal.
import type { Intent } from '../model/index.js';

export type StoredIntent<T extends Intent> = T & { flagged?: boolean };

export const toStored = ({ retired, ...rest }: Intent) => ({ ...rest, flagged: retired });

export function fromStored<T extends Intent>(stored: StoredIntent<T>): T {
  if (stored.flagged) stored.retired = true;
  delete stored.flagged;
  return stored;
}
