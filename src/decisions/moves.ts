// A decision about a page goes with the page when it is moved. The line keeps the old title, since only people
// change the list, so the wiki's log and the list's history say which page it means.
import type { Context } from '../context.js';
import type { Decision, ListPage } from '../model/index.js';
import { type LogEntry, readLogOf } from '../wiki/logs.js';
import { linesAbout } from './format.js';
import { textAt } from './history.js';

/** The title that the decision's line has. */
export const writtenPage = ({ name }: Pick<Decision, 'name'>): string => name.split('#')[1] ?? '';

/** The `name` of a line about the same section of the page `title`. */
export const renamed = (decision: Pick<Decision, 'name'>, title: string): string =>
  `#${title}${decision.name.slice(writtenPage(decision).length + 1)}`;

async function titleNow(context: Context, decision: Decision, list: ListPage[]): Promise<string> {
  const { wiki, reader } = context;
  const movesOf = async (title: string) =>
    (await readLogOf(wiki, title)).filter(({ type }) => type === 'move').sort((a, b) => a.id - b.id);
  const count = (texts: string[]) =>
    texts
      .flatMap((text) => linesAbout(text, decision.name, reader.site))
      .filter(({ verdict }) => verdict === decision.verdict).length;
  const holding = list.filter(({ text }) => count([text]) > 0);
  // A line that was written after a move is about whatever page has the title now.
  const wasWritten = async ({ time }: LogEntry) =>
    count(await Promise.all(holding.map(({ title }) => textAt(wiki, title, time)))) >=
    count(holding.map(({ text }) => text));

  let title = writtenPage(decision);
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
export async function followMoves(context: Context, list: () => ListPage[]): Promise<Decision[]> {
  const { state } = context;
  const all = state.decisions.onPages();
  const names = new Set(all.map(({ name }) => name));
  const isReplaced = (one: Decision, title: string) =>
    title !== writtenPage(one) && names.has(renamed(one, title));
  const vacated = state.decisions.vacated();
  const changed: Decision[] = [];
  for (const decision of all) {
    if (!vacated.has(decision.name) && !isReplaced(decision, decision.target ?? '')) continue;
    const title = await titleNow(context, decision, list());
    // Once the page has a line under its new title, the old line means its own title again.
    const target = isReplaced(decision, title) ? writtenPage(decision) : title;
    state.decisions.follow(decision.name, target);
    if (target !== decision.target) changed.push({ ...decision, target });
  }
  return changed;
}
