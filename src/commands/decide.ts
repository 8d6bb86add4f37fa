// What accept and refuse do on the wiki before any redirect is touched.
import { distinct } from '../collections.js';
import type { Context } from '../context.js';
import { syncDecisions } from '../decisions/sync.js';
import { saveDecisions } from '../decisions/write.js';
import type { ListedDecision } from '../model/index.js';
import { refresh } from '../sync/refresh.js';
import { readRemovals } from '../sync/removals.js';
import { type OnProgress, rescan } from '../sync/rescan.js';
import { resolveAcceptances } from './acceptance.js';

/** For more titles than this, comparing the index with the whole wiki is the cheaper way. */
const MOST_READ_SINGLY = 500;

async function catchUp(
  context: Context,
  acceptances: ListedDecision[],
  onProgress: OnProgress,
): Promise<void> {
  const { state } = context;
  const titles = distinct(acceptances.flatMap(({ name, target }) => [name, target ?? name]));
  const needsIndex = acceptances.some(({ target }) => target === null) || titles.length > MOST_READ_SINGLY;
  if (needsIndex || state.get('indexedAt') === undefined) return rescan(context, onProgress);
  await readRemovals(context, state.get('logsReadAt'));
  await refresh(context, titles);
  await syncDecisions(context);
}

/** Saves those of the decisions that can be carried out. Returns each as saved, or what stands in its way. */
export async function decide(
  context: Context,
  decisions: ListedDecision[],
  onProgress: OnProgress,
): Promise<Map<string, ListedDecision | string>> {
  const results = new Map<string, ListedDecision | string>(decisions.map((one) => [one.name, one]));
  const acceptances = decisions.filter((one) => one.verdict === 'accept' && results.get(one.name) === one);
  if (acceptances.length > 0) {
    await catchUp(context, acceptances, onProgress);
    for (const [name, result] of await resolveAcceptances(context, acceptances)) results.set(name, result);
  }
  const good = [...results.values()].filter((result) => typeof result !== 'string');
  if (good.length > 0) await saveDecisions(context, new Map(good.map((one) => [one.name, one])));
  return results;
}
