// Recent changes. The stop page rides along, so that an idle poll is one request.
import { type LogEntry, logEntriesOf, logQuery, type RawLogEntry } from './logs.js';
import { type PagesReply, type RawPage, timestampOf, type Wiki } from './wiki.js';

export interface RecentChange {
  id: number;
  time: number;
  /** Null when hidden. */
  title: string | null;
  /** Null when hidden or not logged in. */
  user: string | null;
  comment: string;
  /** For a save: the revision that it replaced, or 0. */
  parent?: number;
  log?: LogEntry;
}

interface RawChange extends Pick<RawLogEntry, 'ns' | 'title' | 'timestamp' | 'user' | 'comment'> {
  rcid: number;
  old_revid?: number;
  anon?: boolean;
  temp?: boolean;
  logid?: number;
  logtype?: string;
  logaction?: string;
  logparams?: RawLogEntry['params'];
}

function changeOf(row: RawChange): RecentChange {
  const { logid = 0, logtype, logaction: action, logparams: params } = row;
  return {
    id: row.rcid,
    time: Date.parse(row.timestamp),
    title: row.title ?? null,
    user: row.anon || row.temp ? null : (row.user ?? null),
    comment: row.comment ?? '',
    parent: logtype === undefined ? row.old_revid : undefined,
    log:
      logtype === undefined ? undefined : logEntriesOf([{ ...row, logid, type: logtype, action, params }])[0],
  };
}

const hasText = (pages: RawPage[] | undefined) => (pages?.[0]?.length ?? 0) > 0;

export interface Polled {
  changes: RecentChange[];
  /** Only the first reply is sure to tell. */
  stopped: boolean;
  /** From each page of `linksOf` to the main-namespace titles that it links to. */
  links: Map<string, string[]>;
}

interface RawPoll extends Partial<PagesReply<{ links?: { title: string }[] }>> {
  recentchanges?: RawChange[];
}

/** Oldest first. `linksOf` holds titles as the wiki spells them. */
export async function* changesSince(
  wiki: Wiki,
  stopPage: string,
  since: number,
  { until, linksOf = [] }: { until?: number; linksOf?: string[] } = {},
): AsyncGenerator<Polled> {
  const replies = wiki.client.query<RawPoll>({
    list: 'recentchanges',
    rcdir: 'newer',
    rcstart: timestampOf(since),
    rcend: until && timestampOf(until),
    rctype: 'edit|new|log',
    rcprop: 'ids|timestamp|title|user|comment|loginfo',
    rclimit: 'max',
    titles: [stopPage, ...linksOf],
    prop: 'info',
    ...(linksOf.length > 0 && { prop: 'info|links', plnamespace: 0, pllimit: 'max' }),
  });
  for await (const { query } of replies) {
    const pages = query?.pages ?? [];
    const stopTitle = query?.normalized?.at(-1)?.to ?? stopPage;
    yield {
      changes: (query?.recentchanges ?? []).map(changeOf),
      stopped: hasText(pages.filter(({ title }) => title === stopTitle || !linksOf.includes(title))),
      links: new Map(pages.map(({ title, links = [] }) => [title, links.map((link) => link.title)])),
    };
  }
}

/** When the oldest change that the wiki still keeps was made. */
export async function oldestChangeTime(wiki: Wiki): Promise<number | undefined> {
  const { query } = await wiki.client.read<{ query: { recentchanges: RawChange[] } }>({
    action: 'query',
    list: 'recentchanges',
    rcdir: 'newer',
    rcprop: 'timestamp',
    rclimit: 1,
  });
  const [oldest] = query.recentchanges;
  return oldest && Date.parse(oldest.timestamp);
}

/** What a long run of writes must not miss: the stop page, and titles that moves have vacated since. */
export async function lookUp(
  wiki: Wiki,
  stopPage: string,
  since: number,
): Promise<{ stopped: boolean; moves: LogEntry[] }> {
  const found = { stopped: false, moves: [] as LogEntry[] };
  const params = { titles: stopPage, prop: 'info', list: 'logevents', ...logQuery('move', since) };
  for await (const { query } of wiki.client.query<{ pages?: RawPage[]; logevents?: RawLogEntry[] }>(params)) {
    found.stopped ||= hasText(query?.pages);
    found.moves.push(...logEntriesOf(query?.logevents ?? []));
  }
  return found;
}

/** The entries of FlaggedRevs' review log, oldest first. */
export async function reviewsSince(wiki: Wiki, since: number): Promise<LogEntry[]> {
  const entries: LogEntry[] = [];
  const params = { letype: 'review', ledir: 'newer', lestart: timestampOf(since), lelimit: 'max' };
  for await (const rows of wiki.list<RawLogEntry>('logevents', params)) entries.push(...logEntriesOf(rows));
  return entries;
}

export async function groupsOf(wiki: Wiki, user: string): Promise<string[]> {
  const params = { action: 'query', list: 'users', ususers: user, usprop: 'groups' };
  const { query } = await wiki.client.read<{ query: { users: { groups?: string[] }[] } }>(params);
  return query.users[0]?.groups ?? [];
}
