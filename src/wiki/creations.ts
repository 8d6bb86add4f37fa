// The wiki's log of created pages, which outlives both their deletion and Waymark's state.
import { type LogEntry, logEntriesOf, type RawLogEntry } from './logs.js';
import { timestampOf, type Wiki } from './wiki.js';

/** What `user` created in the main namespace, oldest first. Empty where `$wgPageCreationLog` is off. */
export async function readCreations(
  wiki: Wiki,
  user: string,
  { from, to }: { from?: number; to?: number },
): Promise<LogEntry[]> {
  const entries: LogEntry[] = [];
  if (from !== undefined && to !== undefined && from > to) return entries;
  for await (const rows of wiki.list<RawLogEntry>('logevents', {
    letype: 'create',
    leuser: user,
    lenamespace: 0,
    ledir: 'newer',
    lestart: from ? timestampOf(from) : undefined,
    leend: to ? timestampOf(to) : undefined,
    lelimit: 'max',
  })) {
    entries.push(...logEntriesOf(rows));
  }
  return entries;
}
