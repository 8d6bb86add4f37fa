// What accept and refuse do on the wiki before any redirect is touched.
import { distinct } from '../collections.js';
import type { Context } from '../context.js';
import { pageDecisionOf, parseList } from '../decisions/format.js';
import { pageObjection } from '../decisions/idle.js';
import { renamed, writtenPage } from '../decisions/moves.js';
import { syncDecisions } from '../decisions/sync.js';
import { saveDecisions, type Verdicts } from '../decisions/write.js';
import { refresh } from '../indexer/refresh.js';
import { readRemovals } from '../indexer/removals.js';
import { type OnProgress, rescan } from '../indexer/rescan.js';
import { isAboutPage } from '../model/decision.js';
import type { ListedDecision } from '../model/index.js';
import { acceptedTarget } from '../plan/accepted.js';
import { titleHint } from '../wiki/page-title.js';
import { placeText, resolveAcceptances } from './acceptance.js';

/** For more titles than this, comparing the index with the whole wiki is the cheaper way. */
const MOST_READ_SINGLY = 500;

async function catchUp(context: Context, decisions: ListedDecision[], onProgress: OnProgress): Promise<void> {
  const { state } = context;
  const titles = distinct(
    decisions.flatMap(({ name, target }) => [isAboutPage({ name }) ? [] : name, target ?? []].flat()),
  );
  const needsIndex = decisions.some(({ target }) => target === null) || titles.length > MOST_READ_SINGLY;
  if (needsIndex || state.get('indexedAt') === undefined) return rescan(context, onProgress);
  await readRemovals(context, state.get('logsReadAt'));
  await refresh(context, titles);
  await syncDecisions(context);
}

/** The decision with the section as the page has it, or why it would have no effect. */
async function resolvePage(context: Context, decision: ListedDecision): Promise<ListedDecision | string> {
  const title = decision.target ?? '';
  const [page] = context.state.pages.byTitle([title]);
  if (!page) return `The wiki has no article "${title}".${await titleHint(context.wiki, title)}`;
  const placed = acceptedTarget(decision, page, context);
  if (typeof placed === 'string') return placed;
  return (
    pageObjection(placed, page, context.policy) ??
    pageDecisionOf(placed.verdict, placeText(placed), context.reader.site)
  );
}

/** Lines that went with a moved page, and are in the way of these decisions, get the page's present title. */
function retitled({ state }: Context, decisions: ListedDecision[]): Verdicts {
  const verdicts: Verdicts = new Map();
  const names = new Set(decisions.map(({ name }) => name));
  for (const { key: _, ...old } of state.decisions.onPages()) {
    const name = renamed(old, old.target ?? '');
    if (old.target !== writtenPage(old) && (names.has(name) || names.has(old.name)))
      verdicts.set(old.name, null).set(name, { ...old, name });
  }
  return verdicts;
}

/** Saves those of the decisions that can be carried out. Returns each as saved, or what stands in its way. */
export async function decide(
  context: Context,
  decisions: ListedDecision[],
  onProgress: OnProgress,
): Promise<Map<string, ListedDecision | string>> {
  const results = new Map<string, ListedDecision | string>(decisions.map((one) => [one.name, one]));
  const placed = decisions.filter(
    (one) => (one.verdict === 'accept' || isAboutPage(one)) && results.get(one.name) === one,
  );
  if (placed.length > 0) {
    await catchUp(context, placed, onProgress);
    const acceptances = placed.filter((one) => !isAboutPage(one));
    for (const [name, result] of await resolveAcceptances(context, acceptances)) results.set(name, result);
    for (const one of placed.filter(isAboutPage)) results.set(one.name, await resolvePage(context, one));
  }
  const good = [...results.values()].filter((result) => typeof result !== 'string');
  const verdicts = retitled(context, good);
  for (const one of good) verdicts.set(one.name, one);
  if (good.length > 0) await saveDecisions(context, verdicts);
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
    state.decisions.onPages().map((one) => [renamed(one, one.target ?? '').toLowerCase(), one.name]),
  );
  const found = subjects.map(
    ({ name }) =>
      [name, listed.get(name) ?? listed.get(byPresentName.get(name.toLowerCase()) ?? '')] as const,
  );
  const verdicts: Verdicts = new Map(found.flatMap(([, one]) => (one ? [[one.name, null]] : [])));
  if (verdicts.size > 0) await saveDecisions(context, verdicts);
  return new Map(found.map(([name, one]) => [name, one ?? 'The list has no decision about it.']));
}
