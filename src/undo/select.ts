// Which writes an undo is about: from the journal, and from the wiki's log for the time before the journal.
import type { Context } from '../context.js';
import { UsageError } from '../errors.js';
import { didYouMean } from '../match/did-you-mean.js';
import { signatureOf } from '../plan/summary.js';
import { firstLink } from '../plan/wikitext.js';
import type { JournalEntry, UndoScope } from '../state/journal.js';
import { readCreations } from '../wiki/logs.js';
import { titleHint } from '../wiki/page-title.js';

/** After a lost state, the creation of redirects can still be taken back. Changes to them cannot. */
async function creationsBeforeJournal(
  { wiki, state, reader }: Context,
  since: number | undefined,
): Promise<JournalEntry[]> {
  if (reader.bot === undefined) return [];
  const logged = await readCreations(wiki, reader.bot, { from: since, to: state.journal.startedAt() });
  return logged.flatMap((entry): JournalEntry[] => {
    const { title, time, comment: summary } = entry;
    const rule = signatureOf(entry, reader.bot)?.rule;
    const source = firstLink(summary, reader.site)?.title;
    if (!rule || rule === 'create-page' || !source) return [];
    const write = { kind: 'create', title, text: '', summary } as const;
    return [{ id: 0, run: 0, time, source, status: 'done', page: null, revision: null, error: null, write }];
  });
}

/** Oldest first. Those that were undone before are among them, as that undo may need finishing or forgetting. */
export async function selectWrites(context: Context, selection: UndoScope): Promise<JournalEntry[]> {
  const { state, wiki } = context;
  const { run, page, since } = selection;
  if (run !== undefined && !state.journal.hasRun(run)) {
    throw new UsageError(
      `There is no run ${run}. "waymark status" lists the runs; after a lost state, use --since or --page.`,
    );
  }
  const older = run === undefined ? await creationsBeforeJournal(context, since) : [];
  const namesOf = ({ source, write }: JournalEntry) => [source, write.title];
  const selected = [
    ...older.filter((entry) => page === undefined || namesOf(entry).includes(page)),
    ...state.journal.undoable(selection),
  ];
  if (page === undefined || selected.length > 0) return selected;

  const known = [...state.journal.titles(), ...older.flatMap(namesOf)];
  if (known.includes(page)) return [];
  const hint = didYouMean(page, known) || (await titleHint(wiki, page));
  throw new UsageError(`Waymark wrote nothing for "${page}", so there is nothing to undo.${hint}`);
}
