// A decision about a page goes with the page when it is moved. The line keeps the old title, since only people
// change the list, so the wiki's log and the list's history say which page it means.
import type { Context } from '../context.js';
import { subjectOf } from '../model/decision.js';
import type { ListPage, PageDecision } from '../model/index.js';
import { type LogEntry, readLogOf } from '../wiki/logs.js';
import { linesAbout } from './format.js';
import { textAt } from './history.js';

/** The decision as a line with the title `written` would state it. */
export const retitled = (decision: PageDecision, written = decision.target): PageDecision => ({
  ...decision,
  written,
});

async function titleNow(context: Context, decision: PageDecision, list: ListPage[]): Promise<string> {
  const { wiki, reader } = context;
  const movesOf = async (title: string) =>
    (await readLogOf(wiki, title)).filter(({ type }) => type === 'move').sort((a, b) => a.id - b.id);
  const count = (texts: string[]) =>
    texts
      .flatMap((text) => linesAbout(text, subjectOf(decision), reader.site))
      .filter(({ verdict }) => verdict === decision.verdict).length;
  const holding = list.filter(({ text }) => count([text]) > 0);
  // A line that was written after a move is about whatever page has the title now.
  const wasWritten = async ({ time }: LogEntry) =>
    count(await Promise.all(holding.map(({ title }) => textAt(wiki, title, time)))) >=
    count(holding.map(({ text }) => text));

  let title = decision.written;
  let move: LogEntry | undefined;
  for (const one of await movesOf(title)) if (!move && (await wasWritten(one))) move = one;
  while (move?.destination) {
    const after = move.id;
    title = move.destination;
    move = (await movesOf(title)).find(({ id }) => id > after);
  }
  return title;
}

/** Points the decisions about moved pages to their present titles, and returns those that changed. */
export async function followMoves(context: Context, list: () => ListPage[]): Promise<PageDecision[]> {
  const { state } = context;
  const all = state.decisions.onPages();
  const subjects = new Set(all.map(subjectOf));
  const isReplaced = (one: PageDecision, title: string) =>
    title !== one.written && subjects.has(subjectOf(retitled(one, title)));
  const vacated = state.decisions.vacated();
  const changed: PageDecision[] = [];
  for (const decision of all) {
    if (!vacated.has(subjectOf(decision)) && !isReplaced(decision, decision.target)) continue;
    const title = await titleNow(context, decision, list());
    // Once the page has a line under its new title, the old line means its own title again.
    const target = isReplaced(decision, title) ? decision.written : title;
    state.decisions.follow(subjectOf(decision), target);
    if (target !== decision.target) changed.push({ ...decision, target });
  }
  return changed;
}
