// Writes. Each is conditional, so a race or a second sending cannot do harm.
import { ApiError } from './faults.js';
import type { Params } from './transport.js';
import { timestampOf, type Wiki } from './wiki.js';

export interface Edit {
  title: string;
  text: string;
  summary: string;
}

export interface Saved {
  id: number;
  /** Absent when the page already had that text. */
  revision?: number;
  parent: number;
  time: number;
}

interface EditReply {
  result: string;
  pageid: number;
  oldrevid?: number;
  newrevid?: number;
  newtimestamp?: string;
  captcha?: unknown;
  code?: string;
}

type BeforeRetry = () => Promise<void>;

const SPAM_REGEX = ['spamdetected', 'spamprotectionmatch'];
const BEFORE_ANY_WIKI = Date.UTC(2001, 0, 1);

async function save(wiki: Wiki, params: Params, beforeRetry?: BeforeRetry): Promise<Saved> {
  const request = { action: 'edit', bot: true, watchlist: 'nochange', ...params };
  const { edit } = await wiki.client.write<{ edit: EditReply }>(request, beforeRetry);
  if (edit.captcha)
    throw new ApiError('captcha', 'The wiki asks for a captcha; give the bot the skipcaptcha right.');
  if (edit.result !== 'Success')
    throw new ApiError(edit.code ?? 'hookaborted', 'An extension refused the edit.');
  const time = edit.newtimestamp ? Date.parse(edit.newtimestamp) : wiki.now();
  return { id: edit.pageid, revision: edit.newrevid, parent: edit.oldrevid ?? 0, time };
}

/** Fails with `articleexists`, or with `pagedeleted` if the title was deleted after `notDeletedSince`. */
export function createPage(
  wiki: Wiki,
  edit: Edit,
  notDeletedSince = BEFORE_ANY_WIKI,
  beforeRetry?: BeforeRetry,
): Promise<Saved> {
  return save(wiki, { ...edit, createonly: true, starttimestamp: timestampOf(notDeletedSince) }, beforeRetry);
}

/** Fails with `editconflict` if the text is no longer that of revision `base`. */
export async function updatePage(
  wiki: Wiki,
  edit: Edit,
  base: number,
  beforeRetry?: BeforeRetry,
): Promise<Saved> {
  // If the first sending was saved and a person has reverted it, the wiki would see no conflict in a second.
  const unlessEdited = async () => {
    await beforeRetry?.();
    const { pages } = await wiki.pages<object>('titles', [edit.title], { prop: 'info' });
    if (pages[0]?.lastrevid !== base) throw new ApiError('editconflict', 'The page has been edited.');
  };
  const send = (lineEnd: string) =>
    save(
      wiki,
      { ...edit, text: edit.text.replaceAll('\n', lineEnd), nocreate: true, baserevid: base },
      unlessEdited,
    );
  // The wiki merges a conflict line by line if it can, which would change a page that a person has just
  // edited. With CR for LF the merge sees one line that clashes with any edit; saving turns it back into LF.
  return send('\r').catch((error) => {
    if (!(error instanceof ApiError && SPAM_REGEX.includes(error.code))) throw error;
    // $wgSpamRegex sees one line too. CR LF keeps the lines apart, and clashes with any edit but an addition at the end.
    return send('\r\n');
  });
}

/** By id, so that a second sending cannot hit a new page of the same title. */
export async function deletePage(
  wiki: Wiki,
  id: number,
  reason: string,
  beforeRetry?: BeforeRetry,
): Promise<void> {
  await wiki.client.write({ action: 'delete', pageid: id, reason, watchlist: 'nochange' }, beforeRetry);
}

export async function undeletePage(wiki: Wiki, title: string, reason: string): Promise<void> {
  await wiki.client.write({ action: 'undelete', title, reason, watchlist: 'nochange' });
}
