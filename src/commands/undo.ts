// Takes journalled writes back. A title goes back to what it was before the first selected write.
import { Guard } from '../apply/guard.js';
import { inRun } from '../apply/run.js';
import { settle, Writer } from '../apply/writer.js';
import { chunks, groupBy } from '../collections.js';
import type { Context } from '../context.js';
import type { IndexedPage, OwnRedirect } from '../model/index.js';
import type { Skip } from '../plan/choose.js';
import { fragmentOf, type Step } from '../plan/steps.js';
import { summaryOf } from '../plan/summary.js';
import type { Action, PagePlan } from '../plan/types.js';
import { categoryLink } from '../plan/wikitext.js';
import type { JournalEntry, Selection } from '../state/journal.js';
import { refresh } from '../sync/refresh.js';
import { readRemovals } from '../sync/removals.js';
import { categoryName } from '../titles.js';

const TOUCHED: Skip = { reason: 'exists', detail: 'a person has edited it' };

function subjectOf({ write, source }: JournalEntry): Omit<Action, 'action'> {
  const intent = write.before ?? write.after;
  return {
    title: write.title,
    target: intent?.pointsTo ?? source,
    fragment: intent?.flagged ? null : fragmentOf(intent?.place.anchor ?? null),
    rule: intent?.rule ?? 'create-page',
  };
}

const skip = (entry: JournalEntry, why: Skip): Step => ({
  action: { action: 'skip', ...subjectOf(entry), ...why },
});

function undoCreation(
  context: Context,
  first: JournalEntry,
  page: IndexedPage | undefined,
  own: OwnRedirect | undefined,
): Step {
  if (!page) return skip(first, { reason: 'deleted' });
  if (!own && page.revision !== first.revision) return skip(first, TOUCHED);
  if (!own && first.write.after) return skip(first, TOUCHED);
  const subject = subjectOf(first);
  const summary = summaryOf(own?.rule ?? 'create-page', first.source, 'undone');
  const common = { title: page.title, summary, base: { id: page.id, revision: page.revision }, before: own };
  if (context.wiki.can('delete')) {
    return {
      action: { action: 'delete', ...subject, reason: 'undone' },
      write: { kind: 'delete', text: '', ...common },
    };
  }
  const category = categoryName(context.settings.maintenance.deletionCategory, context.reader.site);
  const text = `${own?.text ?? first.write.text}\n${categoryLink(category)}`;
  return {
    action: {
      action: 'update',
      ...subject,
      categories: [category],
      reason: 'undone',
      detail: 'the bot may not delete it',
    },
    write: { kind: 'update', text, after: own && { ...own, text, frozen: true }, ...common },
  };
}

function undoChange(
  context: Context,
  entries: JournalEntry[],
  before: OwnRedirect,
  page: IndexedPage | undefined,
  own: OwnRedirect | undefined,
): Step {
  const [first, last] = [entries[0], entries.at(-1)] as [JournalEntry, JournalEntry];
  const { title, text } = before;
  const removal = context.state.barred.removals([title]).get(title);
  if (page && !own) return skip(first, TOUCHED);
  if (!page && removal?.kind !== 'retired') return skip(first, { reason: 'deleted' });
  if (own?.text === text) return skip(first, { reason: 'up-to-date' });
  if ((own?.text ?? '') !== last.write.text)
    return skip(first, { reason: 'exists', detail: 'a later run changed it; undo that first' });
  const kind = own ? 'update' : 'create';
  return {
    action: { action: kind, ...subjectOf(first), reason: 'undone' },
    write: {
      kind,
      title,
      text,
      summary: summaryOf(before.rule, before.place.title, 'restored'),
      after: { ...before, undone: [...(own?.undone ?? []), ...entries.map(({ write }) => write.text)] },
      ...(own ? { base: { id: own.id, revision: own.revision }, before: own } : { retiredAt: removal?.time }),
    },
  };
}

/** Reports each source page once. Returns how many writes the wiki refused. */
export async function undo(
  context: Context,
  selection: Selection,
  dryRun: boolean,
  report: (plan: PagePlan) => Promise<void>,
): Promise<number> {
  const { state, wiki } = context;
  if (!dryRun) await settle(context, state.journal.pending());
  await readRemovals(context, state.get('logsReadAt'));
  const byTitle = groupBy(state.journal.undoable(selection), ({ write }) => write.title);
  const guard = new Guard(context, false);
  const actions = new Map<string, Action[]>();
  let failures = 0;

  async function undoAll(writer?: Writer): Promise<void> {
    for (const titles of chunks([...byTitle.keys()], 50)) {
      const pages = await refresh(context, titles);
      for (const title of titles) {
        const entries = byTitle.get(title) ?? [];
        const first = entries[0] as JournalEntry;
        const page = pages.find((one) => one.title === title);
        const [own] = state.redirects.byTitle([title]);
        const { before } = first.write;
        let { action, write } = before
          ? undoChange(context, entries, before, page, own)
          : undoCreation(context, first, page, own);
        if (writer && write) {
          await guard.waitTurn();
          guard.countWrite();
          const unwritten = await writer.write(write, first.source, null);
          if (unwritten?.failed) failures++;
          if (unwritten) action = skip(first, { reason: unwritten.reason, detail: unwritten.detail }).action;
          else
            state.journal.close(
              entries.map(({ id }) => id),
              'undone',
            );
        } else if (writer && !page && !before) {
          // Waymark may have retired it itself, and would then make it again.
          state.barred.refuse({
            title,
            reason: 'deleted',
            detail: 'Its creation was undone.',
            time: wiki.now(),
          });
        }
        actions.set(first.source, [...(actions.get(first.source) ?? []), action]);
      }
    }
  }

  try {
    await (dryRun || byTitle.size === 0
      ? undoAll()
      : inRun(context, 'undo', (run) => undoAll(new Writer(context, run))));
  } finally {
    for (const [page, done] of actions) await report({ page, actions: done });
  }
  return failures;
}
