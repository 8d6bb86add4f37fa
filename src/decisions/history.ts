// Who changed which lines. The last editor must not answer for what others saved just before.
import type { Context } from '../context.js';
import { editorOf } from '../editor.js';
import type { ListPage } from '../model/index.js';
import { type Revision, readRevisions } from '../wiki/revisions.js';
import { timestampOf, type Wiki } from '../wiki/wiki.js';

/** With the bot's account, this marks an edit that Waymark made for its operator. */
export const OPERATOR_SUMMARY = 'Waymark decisions: ';

/** How the extension starts the summary of a button's edit: see hooks/src/DecisionList.php. */
const BUTTON_SUMMARY = /^\[\[Special:Waymark\|Waymark( request)?\]\]: /;

/** A page after one editor's unbroken run of edits. */
export interface Version {
  text: string;
  /** Null for the operator. */
  editor: string | null;
  time: number;
  /** The name or address whose rights count, or the empty text if it is not known. Absent for the operator and a deletion. */
  user?: string;
  /** It was saved by a button. With `request`, the wiki found that its editor could not write the redirect. */
  button?: 'decision' | 'request';
}

type Edit = Pick<Revision, 'revision' | 'time' | 'user' | 'comment'>;

/** Whatever lies further back is put down to one unknown editor. */
const MOST_VERSIONS_READ = 100;

function buttonOf({ comment }: Edit): Version['button'] {
  const match = BUTTON_SUMMARY.exec(comment);
  return match ? (match[1] ? 'request' : 'decision') : undefined;
}

/** Newest first, as far as one reply reaches. */
async function editsUpTo(wiki: Wiki, { id, revision }: Revision): Promise<(Edit & { parent: number })[]> {
  type Raw = { revid: number; parentid?: number; timestamp: string; user?: string; comment?: string };
  const { query } = await wiki.client.read<{ query?: { pages: { revisions?: Raw[] }[] } }>({
    action: 'query',
    pageids: id,
    prop: 'revisions',
    rvprop: 'ids|timestamp|user|comment',
    rvlimit: 500,
  });
  return (query?.pages[0]?.revisions ?? [])
    .filter(({ revid }) => revid <= revision)
    .map((raw) => ({
      revision: raw.revid,
      parent: raw.parentid ?? 0,
      time: Date.parse(raw.timestamp),
      user: raw.user ?? null,
      comment: raw.comment ?? '',
    }));
}

/**
 * The versions of a page since it was `known`, oldest first and ending with `current`. With `settledAt`, the
 * page as it stood at that time comes back as `settled`, and the versions start after it.
 */
export async function versionsOf(
  { wiki, reader }: Pick<Context, 'wiki' | 'reader'>,
  current: Revision,
  known: ListPage | undefined,
  settledAt = -1,
): Promise<{ settled?: Version; versions: Version[] }> {
  const whose = ({ user, comment }: Edit) =>
    user === reader.bot && comment.startsWith(OPERATOR_SUMMARY) ? null : editorOf(user);
  const isOnly = current.time <= settledAt || current.parent === (known?.revision ?? 0);
  const edits = isOnly ? [current] : await editsUpTo(wiki, current);
  if (edits[0]?.revision !== current.revision) edits.unshift(current);
  const end = edits.findIndex(({ revision, time }) => revision === known?.revision || time <= settledAt);
  const news = end < 0 ? edits : edits.slice(0, end);
  const settled = known ? undefined : edits[end];

  const runOf = (edit: Edit | undefined) => edit && [whose(edit) === null, edit.user, buttonOf(edit)].join();
  const runs = news.filter((edit, index) => runOf(edit) !== runOf(news[index - 1]));
  const read = runs.slice(0, MOST_VERSIONS_READ);
  const ids = [...read, ...(settled ? [settled] : [])].map(({ revision }) => revision);
  const older = await readRevisions(
    wiki,
    ids.filter((id) => id !== current.revision),
  );
  const texts = new Map([current, ...older].map(({ revision, text }) => [revision, text]));
  const versionOf = (edit: Edit | undefined, isKnown = true): Version[] => {
    const text = edit && texts.get(edit.revision);
    if (!edit || typeof text !== 'string') return [];
    const { time, user } = edit;
    if (!isKnown) return [{ text, time, editor: '', user: '' }];
    const editor = whose(edit);
    return [{ text, time, editor, ...(editor !== null && { user: user ?? '', button: buttonOf(edit) }) }];
  };
  const isWhole = end >= 0 || isOnly || edits.at(-1)?.parent === 0;
  const isCut = runs.length > read.length || !isWhole;
  const versions = read.toReversed().flatMap((edit, index) => versionOf(edit, !isCut || index > 0));
  // A history that lacks the known revision has begun anew, so the page was deleted in between.
  if (known && end < 0 && !isOnly && isWhole)
    versions.unshift({ text: '', editor: '', time: edits.at(-1)?.time ?? current.time });
  return { settled: versionOf(settled)[0], versions };
}

/** The text that a page had at that time; empty if it did not exist yet. */
export async function textAt(wiki: Wiki, title: string, time: number): Promise<string> {
  type Raw = { revisions?: { slots: { main: { content?: string } } }[] };
  const { query } = await wiki.client.read<{ query?: { pages: Raw[] } }>({
    action: 'query',
    titles: title,
    prop: 'revisions',
    rvprop: 'content',
    rvslots: 'main',
    rvstart: timestampOf(time),
    rvlimit: 1,
  });
  return query?.pages[0]?.revisions?.[0]?.slots.main.content ?? '';
}
