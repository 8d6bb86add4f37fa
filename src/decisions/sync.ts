// Brings the state's decisions up to date with the wiki's list.
import type { Context } from '../context.js';
import type { Decision, DecisionChange, IndexedPage, ListPage, UnreadableLine } from '../model/index.js';
import { fragmentOf } from '../plan/steps.js';
import type { Reading } from '../state/decisions.js';
import type { State } from '../state/state.js';
import { protectionOf } from '../wiki/protection.js';
import { readPages } from '../wiki/revisions.js';
import { changesOf, noteEditors, type Touch } from './changes.js';
import { parseList } from './format.js';
import { versionsOf } from './history.js';
import { listPageNumber, listPages } from './pages.js';
import { intrusionsAmong, withoutIntrusions } from './protected-list.js';

interface Update extends Reading {
  /** In force before `due` is applied, and not yet stored with their present keys. */
  kept: Decision[];
  due: DecisionChange[];
}

const MOST_LINES_LOGGED = 20;
const MOST_LINES_KEPT = 1000;

/** Reads the pages that differ from the stored ones, and finds out who changed what. */
async function readChanged(context: Context, stored: State, heads: Omit<ListPage, 'text'>[]) {
  const { wiki, reader, settings } = context;
  const known = new Map(stored.decisions.pages().map((page) => [page.title, page]));
  const changed = heads.filter(({ title, revision }) => known.get(title)?.revision !== revision);
  const revisions = await readPages(
    wiki,
    'titles',
    changed.map(({ title }) => title),
  );
  // A state that knows nothing takes the list as it stood one grace period ago for what is in force.
  const isFirst = stored.decisions.fingerprint() === undefined;
  const settledAt = isFirst ? wiki.now() - settings.maintenance.graceSeconds * 1000 : undefined;
  const subpageOf = (title: string) => (listPageNumber(title, context) === 1 ? undefined : title);
  const hasSubpages = heads.some(({ title }) => subpageOf(title));
  const protection = hasSubpages ? await protectionOf(wiki, settings.decisionsPage) : undefined;
  const touches = new Map<string, Touch>();
  const pages: ListPage[] = [];
  const settledPages: (Omit<ListPage, 'revision'> & { editor: string | null })[] = [];
  const faults: UnreadableLine[] = [];

  for (const { title, text } of known.values()) {
    if (!heads.some((head) => head.title === title))
      noteEditors(text, [{ text: '', editor: '', time: wiki.now() }], reader.site, touches);
  }
  for (const { title } of heads) {
    const [before, current] = [known.get(title), revisions.find((one) => one.title === title)];
    const fault = (problem: string) => faults.push({ page: title, line: 1, text: '', problem });
    if (!current || current.text === null || current.redirect) {
      if (current?.redirect)
        fault('The page is a redirect. Move the list back, or set decisionsPage to its new title.');
      else if (current) fault('The wiki does not deliver the text of this page.');
      if (before) pages.push(before);
      continue;
    }
    const subpage = subpageOf(title);
    // However old an intrusion is, it has not come into force.
    const until = settledAt && subpage && protection ? Math.min(settledAt, protection.since - 1) : settledAt;
    const { settled, versions } = await versionsOf(context, current, before, until);
    if (settled) settledPages.push({ title, ...settled });
    noteEditors((before ?? settled)?.text ?? '', versions, reader.site, touches, subpage);
    pages.push({ title, revision: current.revision, text: current.text });
  }
  return { pages, settledPages, touches, faults, protection };
}

/** What `stored` must take in to agree with the wiki, if anything. It writes nothing. */
async function updateFor(context: Context, stored: State): Promise<Update | undefined> {
  const { wiki, reader, settings } = context;
  const { site, namer } = reader;
  const heads = await listPages(context);
  const known = stored.decisions.revisions();
  const sameKeys = stored.decisions.fingerprint() === namer.fingerprint;
  const samePages =
    heads.length === known.size && heads.every((head) => known.get(head.title) === head.revision);
  if (sameKeys && samePages && (stored.decisions.nextDue() ?? Infinity) > wiki.now()) return undefined;

  const { pages, settledPages, touches, faults, protection } = await readChanged(context, stored, heads);
  const { decisions: listed, unreadable } = parseList(pages, site);
  const inForce = new Map(stored.decisions.all().map(({ key: _, ...decision }) => [decision.name, decision]));
  const settled = new Map<string, DecisionChange>();
  for (const { editor, ...page } of settledPages) {
    for (const [name, decision] of parseList([page], site).decisions) {
      inForce.set(name, decision);
      settled.set(name, { name, decision, editor, due: 0 });
    }
  }
  const now = wiki.now();
  const written = changesOf({
    inForce,
    listed,
    touches,
    now,
    waiting: stored.decisions.waiting(),
    graceMs: settings.maintenance.graceSeconds * 1000,
    isMade: (name) => stored.redirects.byKey([namer.key(name)]).length > 0,
  });
  const changes = await withoutIntrusions(context, written, touches, protection);
  const due = new Map(settled);
  for (const change of changes) if (change.due <= now) due.set(change.name, change);
  const kept = sameKeys ? [] : [...inForce.values()].filter(({ name }) => !due.has(name));
  return {
    fingerprint: namer.fingerprint,
    pages,
    unreadable: [...faults, ...intrusionsAmong(changes, settings.decisionsPage), ...unreadable].slice(
      0,
      MOST_LINES_KEPT,
    ),
    waiting: changes.filter((change) => change.due > now),
    kept: kept.map((decision) => ({ ...decision, key: namer.key(decision.name) })),
    due: [...due.values()],
  };
}

/** Returns the changes with their keys. */
function putInForce({ state, reader }: Context, { kept, due }: Update): (DecisionChange & { key: string })[] {
  const keyed = due.map((change) => ({ ...change, key: reader.namer.key(change.name) }));
  state.decisions.remove(due.flatMap(({ name, decision }) => (decision ? [] : name)));
  state.decisions.put(
    kept.concat(keyed.flatMap(({ decision, key }) => (decision ? { ...decision, key } : []))),
  );
  return keyed;
}

function tell({ state, log, settings }: Context, update: Update): void {
  const { unreadable } = update;
  const waiting = update.waiting.filter(({ heldOn }) => !heldOn);
  const told = new Set(state.decisions.unreadable().map(({ page, text }) => `${page}\n${text}`));
  const news = unreadable.filter(({ page, text }) => !told.has(`${page}\n${text}`));
  for (const { problem, ...where } of news.slice(0, MOST_LINES_LOGGED))
    log.warn(
      where.text ? `A line in the list of decisions cannot be read, and is ignored. ${problem}` : problem,
      where,
    );
  if (news.length > MOST_LINES_LOGGED)
    log.warn(`${news.length - MOST_LINES_LOGGED} more lines cannot be read. "waymark status" lists them.`);
  if (waiting.length > state.decisions.counts().waiting) {
    const until = new Date(waiting.reduce((last, { due }) => Math.max(last, due), 0)).toISOString();
    log.warn(
      'A mass change to the list of decisions waits in case it is reverted (maintenance.graceSeconds).',
      {
        page: settings.decisionsPage,
        names: waiting.length,
        until,
      },
    );
  }
}

/** A mistyped target reads well, and would otherwise fail in silence. */
function tellOfDeadEnds({ state, log }: Context, { due }: Update): void {
  const accepted = due.flatMap(({ decision }) => (decision?.target ? decision : []));
  const made = state.pages.existing(accepted.map(({ name }) => name));
  let told = 0;
  for (const { name, target, anchor } of accepted.filter(({ name }) => !made.has(name))) {
    const digest = state.pages.byTitle([target ?? ''])[0]?.digest;
    if (
      digest &&
      !digest.redirect &&
      (anchor === null || [...digest.anchors, ...digest.ids].includes(anchor))
    )
      continue;
    const message =
      'An accepted name points to an article or section that the index does not have. It waits for that.';
    log.warn(message, { name, target, fragment: fragmentOf(anchor) ?? undefined });
    if (++told === MOST_LINES_LOGGED) return;
  }
}

/** Without a target, a name must be in the own text of just one page. */
function tellOfOpenTargets({ state, reader, log }: Context, { due }: Update): void {
  const open = due.flatMap(({ decision }) =>
    decision?.verdict === 'accept' && !decision.target ? decision.name : [],
  );
  const claimants = state.pages.claimants(open.map(reader.namer.key));
  const isUnclear = (name: string) => {
    const [best, second] = claimants.get(reader.namer.key(name)) ?? [];
    return !best || best.rank === second?.rank;
  };
  for (const name of open.filter(isUnclear).slice(0, MOST_LINES_LOGGED))
    log.warn('An accepted name has no target, and no one page has it as its own. Add "-> Page#Section".', {
      name,
    });
}

/** Reads the list into the state, and queues the names whose decisions changed. One request if nothing has. */
export async function syncDecisions(context: Context): Promise<void> {
  const { state } = context;
  const update = await updateFor(context, state);
  if (!update) return;
  tell(context, update);
  if (state.get('indexedAt') !== undefined) {
    tellOfDeadEnds(context, update);
    tellOfOpenTargets(context, update);
  }
  state.transaction(() => {
    const changes = putInForce(context, update);
    state.queue.add(changes.map(({ key, editor }) => ({ kind: 'name', subject: key, editor })));
    state.decisions.noteReading(update);
  });
}

/** Gives a temporary index the decisions that a run would now obey for this page. `stored` is only read. */
export async function borrowDecisions(
  context: Context,
  stored: State | undefined,
  page: IndexedPage,
): Promise<void> {
  const { state, reader } = context;
  const update = await updateFor(context, stored ?? state);
  const own = state.redirects.at([page.title], [page.id]).map(({ title }) => reader.namer.key(title));
  const keys = [page.digest.key, ...page.digest.claims.map(({ key }) => key), ...own];
  state.transaction(() => {
    state.decisions.put(stored?.decisions.about(keys, [page.title]) ?? []);
    if (update) putInForce(context, update);
  });
}
