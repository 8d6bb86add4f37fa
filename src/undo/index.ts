// Takes writes back.
import { Guard } from '../apply/guard.js';
import { inRun } from '../apply/run.js';
import { settle, Writer } from '../apply/writer.js';
import { chunks, groupBy } from '../collections.js';
import type { Context } from '../context.js';
import { refresh } from '../indexer/refresh.js';
import { readRemovals } from '../indexer/removals.js';
import { outlivesUndo } from '../plan/obstacle.js';
import type { Action, PagePlan } from '../plan/types.js';
import type { JournalEntry, UndoScope } from '../state/journal.js';
import { newestDeletedRevision } from '../wiki/title-facts.js';
import { linksCausedBy, undoFixes } from './fixes.js';
import { selectWrites } from './select.js';
import { signatureOfEntry, type UndoneTitle, type UndoStep, undoStep } from './steps.js';

export interface UndoOptions {
  dryRun: boolean;
  /** Bar nothing that is taken back, and lift what earlier undos of the same writes barred. */
  forget: boolean;
  /** Told, before anything is written, that creations can only be marked for deletion. */
  onMayNotDelete: () => void;
  /** Once for each source page. */
  report: (plan: PagePlan) => Promise<void>;
}

export interface UndoOutcome {
  /** Writes that the wiki refused. */
  failures: number;
  /** Creations taken back whose declaration or acceptance would bring them back. */
  asked: number;
}

const TITLES_AT_ONCE = 50;

/** The revision with which an undo marked the title, if Waymark has written nothing else to it since. */
function markOf(history: JournalEntry[] = []): number | undefined {
  const last = history.findLast(({ status }) => status === 'done' || status === 'undone');
  const status = last?.write.kind === 'update' ? signatureOfEntry(last)?.status : undefined;
  return status === 'undone' || status === 'forgotten' ? (last?.revision ?? undefined) : undefined;
}

async function subjectsOf(
  context: Context,
  selected: [string, JournalEntry[]][],
  forget: boolean,
): Promise<UndoneTitle[]> {
  const { state, wiki } = context;
  const titles = selected.map(([title]) => title);
  const pages = await refresh(context, titles);
  const records = state.redirects.byTitle(titles);
  const removals = state.barred.removals(titles);
  const histories = groupBy(state.journal.byTitle(titles), ({ write }) => write.title);
  const subjects: UndoneTitle[] = [];
  for (const [title, entries] of selected) {
    const [page, own] = [
      pages.find((one) => one.title === title),
      records.find((one) => one.title === title),
    ];
    const [removal, mark] = [removals.get(title), markOf(histories.get(title))];
    const ask = forget && !page && mark !== undefined && removal?.kind === 'deleted';
    const revision = ask ? await newestDeletedRevision(wiki, title) : page?.revision;
    subjects.push({ entries, page, own, removal, marked: own?.frozen ?? (!!mark && mark === revision) });
  }
  return subjects;
}

export async function undo(
  context: Context,
  selection: UndoScope,
  options: UndoOptions,
): Promise<UndoOutcome> {
  const { state, wiki, reader } = context;
  const { dryRun, forget } = options;
  if (!dryRun) await settle(context, state.journal.pending());
  const selected = await selectWrites(context, selection);
  await readRemovals(context, state.get('logsReadAt'));
  if (!wiki.can('delete') && selected.some(({ write }) => !write.before && !write.retargeted))
    options.onMayNotDelete();
  if (forget && !dryRun) state.barred.forgetRefusalsOf(state.journal.failedTitles(selection));

  const [fixes, own] = [
    selected.filter(({ write }) => write.retargeted),
    selected.filter(({ write }) => !write.retargeted),
  ];
  const byTitle = [...groupBy(own, ({ write }) => write.title)];
  const guard = new Guard(context, false);
  const outcome: UndoOutcome = { failures: 0, asked: 0 };
  const done: { source: string; action: Action }[] = [];

  async function carryOut(step: UndoStep, entries: JournalEntry[], writer: Writer): Promise<Action> {
    const { action, write, remember, removal, forgets = [], source } = step;
    if (write) {
      await guard.waitTurn();
      guard.countWrite();
      const unwritten = await writer.write(write, source, null);
      if (unwritten?.failed) outcome.failures++;
      if (unwritten) {
        const { reason, detail } = unwritten;
        return { ...action, action: 'skip', categories: undefined, reason, detail };
      }
    }
    if (forgets.length > 0) state.journal.forget(forgets.map(({ id }) => id));
    if (!write && !remember && !removal) return action;
    state.transaction(() => {
      if (remember) state.redirects.put([remember], reader.namer.key);
      if (removal) state.barred.addRemovals([removal]);
      state.barred.forgetRefusalsOf([action.title]);
      state.journal.close(
        entries.map(({ id }) => id),
        'undone',
      );
    });
    return action;
  }

  async function undoAll(writer?: Writer): Promise<void> {
    const take = async (step: UndoStep | undefined, entries: JournalEntry[]) => {
      if (!step) return;
      const action = writer ? await carryOut(step, entries, writer) : step.action;
      const removes = action.action === 'delete' || (action.action === 'update' && action.categories);
      if (removes && outlivesUndo(action.rule)) outcome.asked++;
      done.push({ source: step.source, action });
    };
    for (const entries of groupBy(fixes, ({ page }) => page).values())
      await take(
        await undoFixes(context, entries, forget, selection.page),
        // An edit that also repaired links to other pages stays open to a later undo.
        entries.filter((one) => linksCausedBy(one, selection.page).length === linksCausedBy(one).length),
      );
    for (const batch of chunks(byTitle, TITLES_AT_ONCE))
      for (const subject of await subjectsOf(context, batch, forget))
        await take(undoStep(context, subject, forget), subject.entries);
  }

  try {
    await (dryRun || selected.length === 0
      ? undoAll()
      : inRun(context, 'undo', (run) => undoAll(new Writer(context, run))));
  } finally {
    for (const [page, steps] of groupBy(done, ({ source }) => source))
      await options.report({ page, actions: steps.map(({ action }) => action) });
  }
  return outcome;
}
