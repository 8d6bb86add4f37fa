// Saves the operator's decisions in the wiki's list. Every edit is conditional, so nobody else's is lost.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../context.js';
import { UsageError, WaymarkError } from '../errors.js';
import { placeText, subjectOf } from '../model/decision.js';
import type { ListedDecision } from '../model/index.js';
import type { Site } from '../site.js';
import { namespaceOf } from '../titles.js';
import { lookUp } from '../wiki/changes.js';
import { createPage, updatePage } from '../wiki/edits.js';
import { ApiError } from '../wiki/faults.js';
import { type Revision, readPages } from '../wiki/revisions.js';
import { formatLine, INTRODUCTION, parseList, sameDecision, withoutSubjects } from './format.js';
import { OPERATOR_SUMMARY } from './history.js';
import { fullBytesOf, listPages, nextPage } from './pages.js';

type Setup = Omit<Context, 'state'>;

/** By subject. Null takes a decision back. */
export type Verdicts = Map<string, ListedDecision | null>;

const RACES = ['editconflict', 'articleexists', 'missingtitle', 'pagedeleted', 'edit-already-exists'];
const MOST_RACES = 40;
const NAMES_IN_SUMMARY = 3;

function inSummary(decision: ListedDecision): string {
  if (decision.scope === 'page') return `page "${placeText({ ...decision, target: decision.written })}"`;
  return decision.scope === 'place' ? `a place for "${decision.name}"` : `"${decision.name}"`;
}

function summaryOf(decisions: ListedDecision[], takenBack = 0): string {
  const parts = (['accept', 'refuse'] as const).flatMap((verdict) => {
    const all = decisions.filter((one) => one.verdict === verdict);
    const listed = (['name', 'place', 'page'] as const).flatMap((scope) => {
      const some = all.filter((one) => one.scope === scope);
      return some.length > NAMES_IN_SUMMARY ? `${some.length} ${scope}s` : some.map(inSummary);
    });
    return all.length > 0 ? `${verdict} ${listed.join(', ')}` : [];
  });
  return OPERATOR_SUMMARY + [...parts, ...(takenBack > 0 ? [`take back ${takenBack}`] : [])].join('; ');
}

/**
 * Adds decisions to a page's text in place of its earlier lines about them, until it has passed `fullBytes`. Earlier
 * lines about the `held` subjects stay, since it is the second line that confirms a request.
 */
export function withDecisions(
  text: string,
  decisions: ListedDecision[],
  site: Site,
  fullBytes = Infinity,
  held?: ReadonlySet<string>,
): { text: string; added: ListedDecision[] } {
  const lines: string[] = [];
  let bytes = Buffer.byteLength(text);
  for (const decision of decisions) {
    if (bytes > fullBytes) break;
    const line = formatLine(decision);
    lines.push(line);
    bytes += Buffer.byteLength(line) + 1;
  }
  const added = decisions.slice(0, lines.length);
  const replaced = new Set(added.map(subjectOf).filter((subject) => !held?.has(subject)));
  const rest = (added.length > 0 ? withoutSubjects(text, replaced, site) : text).trimEnd();
  return { text: [...(rest ? [rest] : []), ...lines].join('\n'), added };
}

function textOf({ title, text }: Revision): string {
  if (text === null) throw new WaymarkError(`The wiki does not deliver the text of ${title}.`);
  return text;
}

/** Goes once through the list's pages, and takes out of `open` what the list then says. */
async function editOnce(
  setup: Setup,
  open: Verdicts,
  read: Map<string, Revision>,
  held: ReadonlySet<string>,
): Promise<void> {
  const { wiki, reader } = setup;
  const list = await listPages(setup);
  const outdated = list.pages.filter(({ title, revision }) => read.get(title)?.revision !== revision);
  const titles = outdated.map(({ title }) => title);
  for (const page of await readPages(wiki, 'titles', titles)) read.set(page.title, page);
  const texts = list.pages
    .flatMap(({ title }) => read.get(title) ?? [])
    .map((page) => ({ ...page, text: textOf(page) }));
  const listed = parseList(texts, reader.site).decisions;
  for (const [subject, decision] of open)
    if (sameDecision(listed.get(subject), decision) && !(decision && held.has(subject))) open.delete(subject);
  if (open.size === 0) return;

  const news = [...open.values()].filter((one) => one !== null);
  const { next, pages } =
    news.length > 0 ? nextPage(list, fullBytesOf(wiki), setup) : { ...list, next: undefined };
  // Once a decision has its line, one on a later page would count instead.
  const settled = new Set([...open.keys()].filter((subject) => open.get(subject) === null));
  for (const head of pages) {
    const { title } = head;
    const page = texts.find((one) => one.title === title);
    const before = page?.text ?? (title === list.first ? INTRODUCTION : '');
    const rest = settled.size > 0 ? withoutSubjects(before, settled, reader.site) : before;
    const { text, added } = withDecisions(
      rest,
      head === next ? news : [],
      reader.site,
      fullBytesOf(wiki),
      held,
    );
    if (rest === before && added.length === 0) continue;
    const summary = summaryOf(added, before.split('\n').length - rest.split('\n').length);
    if (page) await updatePage(wiki, { title, text, summary }, page.revision);
    else await createPage(wiki, { title, text, summary }, wiki.now());
    for (const one of added) settled.add(subjectOf(one));
  }
  for (const subject of settled) open.delete(subject);
}

/** Saving the same decisions again changes nothing, except that it confirms those whose subjects are `held`. */
export async function saveDecisions(
  setup: Setup,
  verdicts: Verdicts,
  held: ReadonlySet<string> = new Set(),
): Promise<void> {
  const { wiki, settings, reader } = setup;
  const { decisionsPage, stopPage } = settings;
  if (namespaceOf(decisionsPage, reader.site) <= 0) {
    throw new UsageError(
      `decisionsPage is "${decisionsPage}", which on this wiki is an article's title. Use one such as "Project:Waymark decisions".`,
    );
  }
  if ((await lookUp(wiki, stopPage, wiki.now())).stopped)
    throw new WaymarkError(
      `${stopPage} has text, so Waymark writes nothing. Blank it, or edit ${decisionsPage} yourself.`,
    );
  const open = new Map(verdicts);
  const read = new Map<string, Revision>();
  for (let races = 0; open.size > 0; ) {
    try {
      await editOnce(setup, open, read, held);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (!RACES.includes(error.code) || ++races > MOST_RACES)
        throw new WaymarkError(`The wiki does not let the bot save ${decisionsPage}: ${error.message}`);
      await sleep(Math.random() * Math.min(100 * races, 1500), undefined, { signal: wiki.signal });
    }
  }
}
