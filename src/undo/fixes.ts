// What takes repairs of a person's page back. The targets are put back in the text as it is now, so later edits stay.
import type { Context } from '../context.js';
import { sourceOf } from '../links/check/section-links.js';
import { LinkedText } from '../links/fix/retarget.js';
import { fixSummary } from '../links/fix/summary.js';
import { edited } from '../names/subtopic/markup.js';
import type { Action, LinkTarget } from '../plan/types.js';
import type { JournalEntry } from '../state/journal.js';
import { readPages } from '../wiki/revisions.js';
import type { UndoStep } from './steps.js';

/** The links of a repair that `page` selects: all on that page, or else those which it caused. */
export const linksCausedBy = ({ write: { title, retargeted = [] } }: JournalEntry, page = title) =>
  retargeted.filter(({ causes }) => page === title || causes?.includes(page));

/** `entries` are repairs of one page, oldest first. Nothing if it has all been done before. */
export async function undoFixes(
  context: Context,
  entries: JournalEntry[],
  forget: boolean,
  page?: string,
): Promise<UndoStep | undefined> {
  const open = entries.filter(({ status }) => status === 'done');
  const forgets = forget
    ? entries.filter(({ status, write }) => status === 'undone' && !write.forgotten)
    : [];
  const [first] = [...open, ...forgets];
  if (!first) return undefined;
  const { source, write } = first;
  // By id, as the page may have moved.
  const [latest] = await readPages(context.wiki, 'pageids', [write.base?.id ?? 0]);
  const title = latest?.title ?? write.title;
  const skip = (reason: Action['reason'], detail?: string): UndoStep => ({
    source,
    action: { action: 'skip', title, target: title, fragment: null, rule: 'fix', reason, detail },
  });
  if (open.length === 0) return { ...skip('forgotten'), forgets };
  if (latest?.text == null) return skip('deleted');

  let { text } = latest;
  const changes = new Map<string, [LinkTarget, LinkTarget]>();
  for (const entry of open.toReversed()) {
    const linked = new LinkedText(text, sourceOf(context, latest), context.reader.site);
    const edits = linked.reversing(linksCausedBy(entry, page));
    for (const { link, text: was } of edits) changes.set(was, [link, linked.placeOf(was) ?? link]);
    text = edited(text, edits);
  }
  const [[from, to] = []] = changes.values();
  if (!from || !to || text === latest.text)
    return { ...skip('exists', 'its repaired links have been changed since'), forgets: forget ? open : [] };
  return {
    source,
    forgets,
    action: {
      action: 'update',
      title,
      ...to,
      rule: 'fix',
      reason: 'undone',
      from: { target: from.target, fragment: from.fragment },
    },
    write: {
      kind: 'update',
      title,
      text,
      summary: fixSummary(forget ? 'fix, forgotten' : 'fix, undone', [...changes.values()]),
      base: { id: latest.id, revision: latest.revision },
      retargeted: [],
    },
  };
}
