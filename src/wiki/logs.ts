// Creations, deletions and moves, from the wiki's logs.
import type { Params } from './transport.js';
import { timestampOf, type Wiki } from './wiki.js';

export interface LogEntry {
  id: number;
  type: string;
  action: string;
  namespace: number;
  title: string;
  time: number;
  user: string | null;
  comment: string;
  /** Where a move or history merge went. */
  destination?: string;
}

export interface RawLogEntry {
  logid: number;
  type: string;
  action?: string;
  ns?: number;
  title?: string;
  timestamp: string;
  user?: string;
  comment?: string;
  params?: { target_title?: string; dest_title?: string };
}

/** Nothing for an entry whose title is hidden. */
export function logEntriesOf(rows: RawLogEntry[]): LogEntry[] {
  return rows.flatMap((row) =>
    row.title === undefined
      ? []
      : {
          id: row.logid,
          type: row.type,
          action: row.action ?? '',
          namespace: row.ns ?? 0,
          title: row.title,
          time: Date.parse(row.timestamp),
          user: row.user ?? null,
          comment: row.comment ?? '',
          destination: row.params?.target_title ?? row.params?.dest_title,
        },
  );
}

export const logQuery = (type: 'delete' | 'move', since: number) => ({
  letype: type,
  lelimit: 'max',
  leend: since > 0 ? timestampOf(since) : undefined,
});

/** Newest first, back to `since`. */
export async function* readLog(
  wiki: Wiki,
  type: 'delete' | 'move',
  since: number,
): AsyncGenerator<{ entries: LogEntry[]; more: boolean }> {
  for await (const reply of wiki.client.query<{ logevents?: RawLogEntry[] }>({
    list: 'logevents',
    ...logQuery(type, since),
  })) {
    yield { entries: logEntriesOf(reply.query?.logevents ?? []), more: reply.continue !== undefined };
  }
}

async function readAll(wiki: Wiki, params: Params): Promise<LogEntry[]> {
  const entries: LogEntry[] = [];
  for await (const rows of wiki.list<RawLogEntry>('logevents', { ...params, lelimit: 'max' }))
    entries.push(...logEntriesOf(rows));
  return entries;
}

export const readLogOf = (wiki: Wiki, title: string): Promise<LogEntry[]> =>
  readAll(wiki, { letitle: title });

/**
 * What `user` created in the main namespace, oldest first. This log outlives both the pages and Waymark's state, but is
 * empty where `$wgPageCreationLog` is off.
 */
export async function readCreations(
  wiki: Wiki,
  user: string,
  { from, to }: { from?: number; to?: number },
): Promise<LogEntry[]> {
  if (from !== undefined && to !== undefined && from > to) return [];
  const [lestart, leend] = [from, to].map((time) => (time ? timestampOf(time) : undefined));
  return readAll(wiki, { letype: 'create', leuser: user, lenamespace: 0, ledir: 'newer', lestart, leend });
}
