// A preview asks its questions one after another, though most do not depend on an earlier answer. Here they are
// sent at once, and each reply waits in the client for the step that asks. A wrong guess costs only a request.
import type { Context } from '../context.js';
import { listPages } from '../decisions/pages.js';
import type { State } from '../state/state.js';
import { LATE_MS } from '../sync/removals.js';
import { redirectsTo } from '../wiki/listings.js';
import { readLog } from '../wiki/logs.js';
import { readPages } from '../wiki/revisions.js';
import { certainTitle } from './page-title.js';

export function readAhead(context: Omit<Context, 'state'>, index: State | undefined, given: string): void {
  const wiki = context.wiki.ahead();
  const title = certainTitle(given, wiki.info.site);
  const logsReadAt = index?.get('logsReadAt');
  const since = logsReadAt === undefined ? 0 : logsReadAt - LATE_MS;
  void Promise.allSettled([
    title && readPages(wiki, 'titles', [title]),
    title && index?.get('indexedAt') === undefined && redirectsTo(wiki, title).next(),
    readLog(wiki, 'delete', since).next(),
    readLog(wiki, 'move', since).next(),
    listPages({ ...context, wiki }),
  ]);
}
