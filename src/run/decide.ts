// What accept and refuse do on the wiki before any redirect is touched.
import { distinct } from '../collections.js';
import type { Context } from '../context.js';
import { pageObjection } from '../decisions/causes.js';
import { parseList } from '../decisions/format.js';
import { retitled } from '../decisions/moves.js';
import { syncDecisions } from '../decisions/sync.js';
import { saveDecisions, type Verdicts } from '../decisions/write.js';
import { refresh } from '../indexer/refresh.js';
import { readRemovals } from '../indexer/removals.js';
import { type OnProgress, rescan } from '../indexer/rescan.js';
import { subjectOf } from '../model/decision.js';
import type { ListedDecision, PageDecision, PlaceRefusal } from '../model/index.js';
import { acceptedTarget } from '../plan/accepted.js';
import { articleHint, sectionHint } from '../suggest/hints.js';
import { resolveAcceptances } from './acceptance.js';

/** For more titles than this, comparing the index with the whole wiki is the cheaper way. */
const MOST_READ_SINGLY = 500;

async function catchUp(context: Context, decisions: ListedDecision[], onProgress: OnProgress): Promise<void> {
  const { state } = context;
  const titles = distinct(
    decisions.flatMap((one) => [one.scope === 'page' ? [] : one.name, one.target ?? []].flat()),
  );
  const needsIndex = decisions.some(({ target }) => target === null) || titles.length > MOST_READ_SINGLY;
  if (needsIndex || state.get('indexedAt') === undefined) return rescan(context, onProgress);
  await readRemovals(context, state.get('logsReadAt'));
  await refresh(context, titles);
  await syncDecisions(context);
}

/** The decision with the section as the page has it, or why it would have no effect. */
async function resolvePlace(
  context: Context,
  decision: PageDecision | PlaceRefusal,
): Promise<ListedDecision | string> {
  const title = decision.target;
  const [page] = context.state.pages.byTitle([title]);
  if (!page) return `The wiki has no article "${title}".${await articleHint(context, title)}`;
  const placed = acceptedTarget(decision, page, context, (...place) => sectionHint(context, ...place));
  if (typeof placed === 'string' || placed.scope === 'place') return placed;
  return pageObjection(placed, page, context.policy) ?? retitled(placed);
}

/** Lines that went with a moved page, and are in the way of these decisions, get the page's present title. */
function linesOfMovedPages({ state }: Context, decisions: ListedDecision[]): Verdicts {
  const verdicts: Verdicts = new Map();
  const subjects = new Set(decisions.map(subjectOf));
  for (const old of state.decisions.onPages()) {
    const [before, now] = [subjectOf(old), subjectOf(retitled(old))];
    if (before !== now && (subjects.has(before) || subjects.has(now)))
      verdicts.set(before, null).set(now, retitled(old));
  }
  return verdicts;
}

/** Saves those of the decisions that can be carried out. Returns each by subject as saved, or what stands in its way. */
export async function decide(
  context: Context,
  decisions: ListedDecision[],
  onProgress: OnProgress,
): Promise<Map<string, ListedDecision | string>> {
  const results = new Map<string, ListedDecision | string>(decisions.map((one) => [subjectOf(one), one]));
  const placed = decisions.filter(
    (one) => (one.verdict === 'accept' || one.scope !== 'name') && results.get(subjectOf(one)) === one,
  );
  if (placed.length > 0) {
    await catchUp(context, placed, onProgress);
    const acceptances = placed.filter((one) => one.scope === 'name');
    for (const [name, result] of await resolveAcceptances(context, acceptances)) results.set(name, result);
    for (const one of placed)
      if (one.scope !== 'name') results.set(subjectOf(one), await resolvePlace(context, one));
  }
  const good = [...results.values()].filter((result) => typeof result !== 'string');
  const verdicts = linesOfMovedPages(context, good);
  for (const one of good) verdicts.set(subjectOf(one), one);
  if (good.length > 0) await saveDecisions(context, verdicts, context.state.decisions.held());
  return results;
}

/** Removes the lines about the same names and pages as `subjects`. Returns each as it stood, or why not. */
export async function takeBack(
  context: Context,
  subjects: ListedDecision[],
): Promise<Map<string, ListedDecision | string>> {
  const { state, reader } = context;
  await readRemovals(context, state.get('logsReadAt'));
  await syncDecisions(context);
  const listed = parseList(state.decisions.pages(), reader.site).decisions;
  // The line about a moved page has its old title.
  const byPresentName = new Map(
    state.decisions.onPages().map((one) => [subjectOf(retitled(one)).toLowerCase(), subjectOf(one)]),
  );
  const found = subjects
    .map(subjectOf)
    .map(
      (name) => [name, listed.get(name) ?? listed.get(byPresentName.get(name.toLowerCase()) ?? '')] as const,
    );
  const verdicts: Verdicts = new Map(found.flatMap(([, one]) => (one ? [[subjectOf(one), null]] : [])));
  if (verdicts.size > 0) await saveDecisions(context, verdicts);
  return new Map(found.map(([name, one]) => [name, one ?? 'The list has no decision about it.']));
}
