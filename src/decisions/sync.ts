// Brings the state's decisions up to date with the wiki's list.
import type { Context } from '../context.js';
import { subjectOf, topicOf } from '../model/decision.js';
import type { Decision, DecisionChange, InForce, ListPage, UnreadableLine } from '../model/index.js';
import type { Reading } from '../state/decisions.js';
import type { NewJob } from '../state/queue.js';
import type { State } from '../state/state.js';
import { protectionOf } from '../wiki/protection.js';
import { readPages } from '../wiki/revisions.js';
import { changesOf, type ListComparison, noteEditors, type Touch } from './changes.js';
import { formatLine, parseList } from './format.js';
import { versionsOf } from './history.js';
import { hasCause, idleAmong } from './idle.js';
import { followMoves } from './moves.js';
import { LIST_LIMITS, type ListLayout, listPages, REDIRECTED } from './pages.js';
import { intrusionsAmong, withoutIntrusions } from './protected-list.js';
import { withinRights } from './rights.js';
import { whyWaiting } from './standing.js';

interface Update extends Reading {
  /** In force before `due` is applied, and not yet stored with their present keys. */
  kept: InForce[];
  due: DecisionChange[];
  /** The subjects whose lines were there before the first reading, so that their authors are not known. */
  inherited: Set<string>;
}

const cause = 'decision';
const MOST_LINES_LOGGED = 20;
const MOST_LINES_KEPT = 1000;

/** Reads the pages that differ from the stored ones, and finds out who changed what. */
async function readChanged(context: Context, stored: State, { first, pages: heads, beyond }: ListLayout) {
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
  const subpageOf = (title: string) => (title === first ? undefined : title);
  const hasSubpages = heads.some(({ title }) => subpageOf(title));
  const protection = hasSubpages ? await protectionOf(wiki, first) : undefined;
  const touches = new Map<string, Touch>();
  const pages: ListPage[] = [];
  const settledPages: (Omit<ListPage, 'revision'> & { editor: string | null })[] = [];
  const faultOf = (page: string, problem: string) => ({ page, line: 1, text: '', problem });
  const faults: UnreadableLine[] = beyond
    .slice(0, 1)
    .map(({ title }) => faultOf(title, `This page and later ones are not read. ${LIST_LIMITS}`));

  for (const { title, text } of known.values()) {
    if (!heads.some((head) => head.title === title))
      noteEditors(text, [{ text: '', editor: '', time: wiki.now() }], reader.site, touches);
  }
  for (const { title } of heads) {
    const [before, current] = [known.get(title), revisions.find((one) => one.title === title)];
    const isRedirected = current?.redirect && title === first;
    if (!current || current.text === null || isRedirected) {
      const problem = isRedirected
        ? `The page ${REDIRECTED}`
        : 'The wiki does not deliver the text of this page.';
      if (current) faults.push(faultOf(title, problem));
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
  const list = await listPages(context);
  const heads = list.pages;
  const known = stored.decisions.revisions();
  const sameKeys = stored.decisions.fingerprint() === namer.fingerprint;
  const samePages =
    heads.length === known.size && heads.every((head) => known.get(head.title) === head.revision);
  if (sameKeys && samePages && (stored.decisions.nextDue() ?? Infinity) > wiki.now()) return undefined;

  const { pages, settledPages, touches, faults, protection } = await readChanged(context, stored, list);
  const { decisions: listed, unreadable } = parseList(pages, site);
  const inForce = new Map(stored.decisions.all().map((decision) => [subjectOf(decision), decision]));
  const settled = new Map<string, DecisionChange>();
  for (const { editor, ...page } of settledPages) {
    for (const [subject, decision] of parseList([page], site).decisions) {
      inForce.set(subject, { ...decision, by: null, key: '' });
      settled.set(subject, { subject, decision, editor, due: 0 });
    }
  }
  const now = wiki.now();
  const comparison: ListComparison = {
    inForce,
    listed,
    touches,
    now,
    waiting: stored.decisions.waiting(),
    graceMs: settings.maintenance.graceSeconds * 1000,
    isMade(subject) {
      const about = topicOf(subject);
      return about.scope !== 'page' && stored.redirects.byKey([namer.key(about.name)]).length > 0;
    },
  };
  const written = await withoutIntrusions(context, changesOf(comparison), touches, protection);
  const changes = await withinRights(context, stored, written, comparison);
  const due = new Map(settled);
  for (const change of changes) if (change.due <= now) due.set(change.subject, change);
  const kept = sameKeys ? [] : [...inForce.values()].filter((one) => !due.has(subjectOf(one)));
  return {
    fingerprint: namer.fingerprint,
    pages,
    unreadable: [...faults, ...intrusionsAmong(changes, list.first), ...unreadable].slice(0, MOST_LINES_KEPT),
    waiting: changes.filter((change) => change.due > now),
    kept,
    inherited: new Set(
      [...settled].flatMap(([subject, change]) => (due.get(subject) === change ? subject : [])),
    ),
    due: [...due.values()],
  };
}

function putInForce({ state, reader }: Context, { kept, due, inherited }: Update): void {
  const decided = due.flatMap(({ subject, decision, editor }) =>
    decision ? { ...decision, by: inherited.has(subject) ? null : (editor ?? reader.bot ?? null) } : [],
  );
  state.decisions.remove(due.flatMap(({ subject, decision }) => (decision ? [] : subject)));
  state.decisions.put([...kept, ...decided], reader.namer.key);
}

function tell({ state, log, settings }: Context, update: Update): void {
  const { unreadable } = update;
  const waiting = update.waiting.filter(({ heldOn, lack }) => !heldOn && !lack);
  const held = state.decisions.held();
  for (const change of update.waiting
    .filter(({ subject, lack }) => lack && !held.has(subject))
    .slice(0, MOST_LINES_LOGGED))
    log.warn(
      `A change to the list of decisions is held. ${whyWaiting(change)}`,
      change.decision ? { line: formatLine(change.decision) } : {},
    );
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
function tellOfIdle(context: Context, decisions: InForce[]): void {
  if (context.state.get('indexedAt') === undefined) return;
  for (const { text, problem } of idleAmong(context, decisions).filter(hasCause).slice(0, MOST_LINES_LOGGED))
    context.log.warn(`"${text}" in the list of decisions has no effect. ${problem}`);
}

/** An accepted page is planned as if it had just been saved. Any other change concerns only its redirects, and who has its names. */
export function queuePage(
  { state }: Context,
  title: string,
  isAccepted: boolean,
  editor: string | null,
): void {
  const pages = state.pages.byTitle([title]);
  if (isAccepted) {
    state.pages.setProgress(pages, 'stale');
    state.queue.add([{ kind: 'page', subject: title, editor, cause }]);
    return;
  }
  state.queue.add([{ kind: 'recheck', subject: title, editor, cause }]);
  const claims = pages.flatMap(({ digest }) => digest.claims);
  state.queue.addIfClaimed(claims.map(({ key }) => ({ kind: 'name', subject: key, editor, cause })));
}

function takeIn(context: Context, update: Update): DecisionChange[] {
  const { state, reader } = context;
  tell(context, update);
  state.transaction(() => {
    const before = new Map(state.decisions.onPages().map((one) => [subjectOf(one), one.target]));
    putInForce(context, update);
    const names: NewJob[] = [];
    for (const { subject, decision, editor } of update.due) {
      const topic = topicOf(subject);
      if (topic.scope !== 'page')
        names.push({ kind: 'name', subject: reader.namer.key(topic.name), editor, cause });
      else
        queuePage(
          context,
          decision?.target ?? before.get(subject) ?? '',
          decision?.verdict === 'accept',
          editor,
        );
    }
    state.queue.add(names);
    state.decisions.noteReading(update);
  });
  return update.due;
}

/** Reads the list into the state, and queues the names and pages whose decisions changed. One request if nothing has. */
export async function syncDecisions(context: Context): Promise<void> {
  const { state } = context;
  const update = await updateFor(context, state);
  const changes = update ? takeIn(context, update) : [];
  for (const moved of await followMoves(context, () => state.decisions.pages())) {
    const { editor = null } = changes.find(({ subject }) => subject === subjectOf(moved)) ?? {};
    queuePage(context, moved.target, moved.verdict === 'accept', editor);
  }
  const changed = new Set(changes.map(({ subject }) => subject));
  if (changed.size > 0)
    tellOfIdle(
      context,
      state.decisions.all().filter((one) => changed.has(subjectOf(one))),
    );
}

export interface BorrowedDecisions {
  /** Copies those about these spelling keys and the acceptances that point to these pages, and returns them. */
  about(keys: string[], targets: string[]): Decision[];
  /** For when the temporary index knows the wiki's moves. */
  followMoves(): Promise<unknown>;
}

/** Gives a temporary index the decisions that a run would now obey. `stored` is only read. */
export async function borrowDecisions(
  context: Context,
  stored: State | undefined,
): Promise<BorrowedDecisions> {
  const { state } = context;
  const { key } = context.reader.namer;
  const update = await updateFor(context, stored ?? state);
  const changed = new Set(update?.due.map(({ subject }) => subject));
  state.transaction(() => {
    state.decisions.put(stored ? [...stored.decisions.onPages(), ...stored.decisions.onPlaces()] : [], key);
    if (update) putInForce(context, update);
  });
  return {
    about(keys, targets) {
      state.decisions.put(
        stored?.decisions.about(keys, targets).filter(({ name }) => !changed.has(name)) ?? [],
        key,
      );
      return state.decisions.about(keys, targets);
    },
    followMoves: () => followMoves(context, () => update?.pages ?? stored?.decisions.pages() ?? []),
  };
}
