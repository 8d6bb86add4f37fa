import type { Context, Workspace } from '../context.js';
import type { Removal } from '../model/index.js';
import { signatureOf } from '../plan/summary.js';
import { type LogEntry, readLog } from '../wiki/logs.js';

/** Log entries, like recent changes, can appear behind newer ones. */
export const LATE_MS = 600_000;

/** Remembers which of these entries took a title away. */
export function noteRemovals({ state, reader }: Workspace, entries: LogEntry[]): void {
  const removals = entries.flatMap((entry): Removal[] => {
    const { title, time, id: logId } = entry;
    if (entry.type === 'move')
      return [{ title, time, logId, kind: 'moved', destination: entry.destination ?? null }];
    if (entry.type !== 'delete' || !entry.action.startsWith('delete')) return [];
    const status = signatureOf(entry, reader.bot)?.status;
    const kind = status === 'retired' || status === 'undone' || status === 'forgotten' ? status : 'deleted';
    return [{ title, time, logId, kind, destination: null }];
  });
  state.barred.addRemovals(removals);
}

/** With `firstOnly`, reads one reply of each log, and returns false if there may be more. */
export async function readRemovals(
  context: Context,
  since: number | undefined,
  { firstOnly = false } = {},
): Promise<boolean> {
  let complete = true;
  for (const type of ['delete', 'move'] as const) {
    for await (const { entries, more } of readLog(
      context.wiki,
      type,
      since === undefined ? 0 : since - LATE_MS,
    )) {
      noteRemovals(context, entries);
      if (!firstOnly) continue;
      complete &&= !more;
      break;
    }
  }
  return complete;
}
