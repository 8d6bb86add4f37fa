// Plans the undo of one title, which returns to what it was before the first of the selected writes.
import type { Context } from '../context.js';
import type { IndexedPage, OwnRedirect, Removal } from '../model/index.js';
import type { Skip } from '../plan/index-facts.js';
import { fragmentOf, type Step } from '../plan/steps.js';
import { signatureOf, summaryOf } from '../plan/summary.js';
import type { Action } from '../plan/types.js';
import type { JournalEntry } from '../state/journal.js';
import { markSummary, withMark } from '../upkeep/marked.js';

/** A title as it is now. */
export interface UndoneTitle {
  /** The selected writes to it, oldest first. */
  entries: JournalEntry[];
  page?: IndexedPage;
  own?: OwnRedirect;
  removal?: Removal;
  /** An earlier undo marked it for deletion, and it is still so marked, or was when it was deleted. */
  marked: boolean;
}

export interface UndoStep extends Step {
  /** The page whose plan the first write was part of. */
  source: string;
  /** What the title's last deletion is to count as from now on. */
  removal?: Removal;
  /** Repairs that an earlier undo took back, and that may now be made again. */
  forgets?: JournalEntry[];
}

const TOUCHED: Skip = { reason: 'exists', detail: 'a person has edited it' };
const MAY_NOT_DELETE = 'the bot may not delete it';

export const signatureOfEntry = ({ write }: JournalEntry) =>
  signatureOf({ user: '', comment: write.summary }, undefined);

function describe(entry: JournalEntry, own?: OwnRedirect): Omit<Action, 'action'> {
  const { write, source } = entry;
  const intent = write.before ?? own ?? write.after;
  return {
    title: write.title,
    target: intent?.pointsTo ?? source,
    fragment: intent?.retired ? null : fragmentOf(intent?.place.anchor ?? null),
    rule: intent?.rule ?? signatureOfEntry(entry)?.rule ?? 'create-page',
  };
}

const skip = (entry: JournalEntry, why: Skip, own?: OwnRedirect): UndoStep => ({
  source: entry.source,
  action: { action: 'skip', ...describe(entry, own), ...why },
});

/** The page is gone already, so all that is left to settle is whether it may come back. */
function undoCreationOfMissing(
  first: JournalEntry,
  { removal, marked }: UndoneTitle,
  forget: boolean,
): UndoStep {
  const gone = skip(first, { reason: 'deleted' });
  // Whoever deleted a marked page did what the mark asked for. Any other deletion by a person stands.
  if (forget && (removal?.kind === 'undone' || (marked && removal?.kind === 'deleted')))
    return { ...skip(first, { reason: 'forgotten' }), removal: { ...removal, kind: 'forgotten' } };
  return !forget && removal?.kind === 'retired' ? { ...gone, removal: { ...removal, kind: 'undone' } } : gone;
}

function undoCreation(
  context: Context,
  first: JournalEntry,
  subject: UndoneTitle,
  forget: boolean,
): UndoStep {
  const { page, own, marked } = subject;
  if (!page) return undoCreationOfMissing(first, subject, forget);
  if (!own && (first.write.after || (page.revision !== first.revision && !marked)))
    return skip(first, TOUCHED);
  const { source } = first;
  const forgotten = forget || own?.forgotten;
  const common = {
    title: page.title,
    summary: markSummary(own?.rule ?? 'create-page', source, forgotten),
    base: { id: page.id, revision: page.revision },
    before: own,
  };
  const described = { ...describe(first, own), reason: 'undone' } as const;
  if (context.wiki.can('delete'))
    return {
      source,
      action: { action: 'delete', ...described },
      write: { kind: 'delete', text: '', ...common },
    };
  if (marked) {
    const waiting = { reason: forgotten ? 'forgotten' : 'undone', detail: MAY_NOT_DELETE } as const;
    return { ...skip(first, waiting, own), remember: own && { ...own, forgotten } };
  }
  const { text, category } = withMark(own?.text ?? first.write.text, context.policy);
  return {
    source,
    action: { action: 'update', ...described, categories: [category], detail: MAY_NOT_DELETE },
    write: { kind: 'update', text, after: own && { ...own, text, frozen: true, forgotten }, ...common },
  };
}

/** A record is rebuilt from its last summary, and `restored` there forbids the change that was taken back. */
function restoringSummary(before: OwnRedirect, forget: boolean): string {
  const { rule, place, retired, follows, frozen, forgotten } = before;
  if (frozen) return markSummary(rule, place.title, forgotten);
  if (!forget) return summaryOf(rule, place.title, 'restored');
  const status = retired ? (follows ? 'gone' : 'withdrawn') : undefined;
  return `${summaryOf(rule, place.title, status, place.anchor)}. Undoing an earlier change.`;
}

function undoChange(
  open: JournalEntry[],
  before: OwnRedirect,
  subject: UndoneTitle,
  forget: boolean,
): UndoStep {
  const { page, own, removal, entries } = subject;
  const [first, last] = [open[0], open.at(-1)] as [JournalEntry, JournalEntry];
  const { title, text } = before;
  if (page && !own) return skip(first, TOUCHED);
  if (!page && removal?.kind !== 'retired') return skip(first, { reason: 'deleted' });
  if (own?.text === text) return skip(first, { reason: 'up-to-date' });
  if ((own?.text ?? '') !== last.write.text)
    return skip(first, { reason: 'exists', detail: 'a later run changed it; undo that first' });
  const kind = own ? 'update' : 'create';
  const undone = forget
    ? stillUndone(before, entries)
    : [...(own?.undone ?? []), ...open.map(({ write }) => write.text)];
  return {
    source: first.source,
    action: { action: kind, ...describe(first), reason: 'undone' },
    write: {
      kind,
      title,
      text,
      summary: restoringSummary(before, forget),
      after: { ...before, undone },
      ...(own ? { base: { id: own.id, revision: own.revision }, before: own } : { retiredAt: removal?.time }),
    },
  };
}

const stillUndone = ({ undone }: OwnRedirect, forgotten: JournalEntry[]) =>
  undone?.filter((text) => !forgotten.some(({ write }) => write.text === text));

/** For writes that an earlier undo has taken back already. */
function forgetUndone(first: JournalEntry, subject: UndoneTitle): UndoStep | undefined {
  const { entries, page, own } = subject;
  if (!page) {
    const step = first.write.before ? undefined : undoCreationOfMissing(first, subject, true);
    return step?.removal && step;
  }
  const undone = own && stillUndone(own, entries);
  if (!own || undone?.length === own.undone?.length) return undefined;
  return { ...skip(first, { reason: 'forgotten' }), remember: { ...own, undone } };
}

/** Gives no step if an earlier undo has done all of it. */
export function undoStep(context: Context, subject: UndoneTitle, forget: boolean): UndoStep | undefined {
  const { entries, page, marked } = subject;
  const creation = entries.find(({ write }) => !write.before);
  if (creation && marked && (page || forget)) return undoCreation(context, creation, subject, forget);
  const open = entries.filter(({ status }) => status === 'done');
  const [first] = open;
  if (!first) return forget && entries[0] ? forgetUndone(entries[0], subject) : undefined;
  const { before } = first.write;
  return before ? undoChange(open, before, subject, forget) : undoCreation(context, first, subject, forget);
}
