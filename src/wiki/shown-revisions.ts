// With Approved Revs or FlaggedRevs, readers see an approved revision while the API gives the latest.
import { createHash, randomUUID } from 'node:crypto';
import { decodeHTMLStrict } from 'entities';
import { type Revision, readRevisions } from './revisions.js';
import type { PagesReply, Wiki } from './wiki.js';

export const APPROVED_REVS = 'Approved Revs';
export const FLAGGED_REVS = 'FlaggedRevs';

/** Escaping can make a text five times as long, and the wiki expands at most about 2 MB at once. */
const BYTES_PER_EXPANSION = 300_000;
const PAGES_PER_EXPANSION = 100;

/** In any language. The wiki itself says only whether a page's latest revision is a redirect. */
const REDIRECT = /^\s*#[^\s[]+\s*(?::\s*)?\[\[/;

/** From the id of each page that shows an older revision to that revision, or to null if it is unknown. */
type Shown = Map<number, number | null>;

export const hasApprovals = ({ info }: Wiki): boolean =>
  info.extensions.includes(APPROVED_REVS) || info.extensions.includes(FLAGGED_REVS);

async function stableRevisions(wiki: Wiki, latest: Revision[]): Promise<Shown> {
  const ids = latest.map(({ id }) => id);
  const { pages } = await wiki.pages<{ flagged?: { stable_revid?: number } }>('pageids', ids, {
    prop: 'flagged',
  });
  return new Map(
    pages.flatMap(({ pageid = 0, flagged }) =>
      flagged?.stable_revid ? [[pageid, flagged.stable_revid]] : [],
    ),
  );
}

function* expansions(revisions: Revision[]): Generator<Revision[]> {
  let batch: Revision[] = [];
  let bytes = 0;
  for (const revision of revisions) {
    if (
      batch.length === PAGES_PER_EXPANSION ||
      (batch.length > 0 && bytes + revision.size > BYTES_PER_EXPANSION)
    ) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(revision);
    bytes += revision.size;
  }
  if (batch.length > 0) yield batch;
}

async function revisionWithText(wiki: Wiki, pageId: number, text: string): Promise<number | null> {
  const sha1 = createHash('sha1').update(text).digest('hex');
  const params = { pageids: pageId, prop: 'revisions', rvprop: 'ids|sha1', rvlimit: 'max' };
  type Reply = Partial<PagesReply<{ revisions?: { revid: number; sha1?: string }[] }>>;
  for await (const { query } of wiki.client.query<Reply>(params)) {
    const found = query?.pages?.[0]?.revisions?.find((revision) => revision.sha1 === sha1);
    if (found) return found.revid;
  }
  return null;
}

/**
 * Approved Revs has no query for the approved revision, and does not log automatic approvals. But it hands that
 * revision to a transclusion, and `msgnw` gives a transcluded text as it is, which is then found in the history.
 */
async function approvedRevisions(wiki: Wiki, latest: Revision[]): Promise<Shown> {
  const shown: Shown = new Map();
  for (const batch of expansions(latest)) {
    const divider = `\n${randomUUID()}\n`;
    const { expandtemplates } = await wiki.client.read<{ expandtemplates: { wikitext?: string } }>({
      action: 'expandtemplates',
      prop: 'wikitext',
      title: 'Special:BlankPage',
      text: batch.map(({ title }) => `{{msgnw::${title}}}`).join(divider),
    });
    const texts = (expandtemplates.wikitext ?? '').split(divider);
    for (const [index, { id, text }] of batch.entries()) {
      const approved = decodeHTMLStrict(texts[index] ?? '');
      if (approved !== text) shown.set(id, await revisionWithText(wiki, id, approved));
    }
  }
  return shown;
}

/** For each current revision, the one that readers see. Where that cannot be told, its text is withheld. */
export async function shownRevisions(wiki: Wiki, latest: Revision[]): Promise<Revision[]> {
  if (!hasApprovals(wiki)) return latest;
  const isFlagged = wiki.info.extensions.includes(FLAGGED_REVS);
  // A page's only revision is the one that it shows, and Approved Revs follows a redirect that nobody approved.
  const open = latest.filter(
    ({ redirect, text, parent, model }) =>
      (isFlagged || !redirect) && text !== null && parent > 0 && model === 'wikitext',
  );
  const shown = await (isFlagged ? stableRevisions : approvedRevisions)(wiki, open);
  const older = open.flatMap(({ id, revision }) => (shown.get(id) === revision ? [] : (shown.get(id) ?? [])));
  const byId = new Map((await readRevisions(wiki, older)).map((one) => [one.revision, one]));
  return latest.map((one) => {
    const id = shown.get(one.id);
    if (id === undefined || id === one.revision) return one;
    const approved = byId.get(id ?? 0);
    if (one.redirect && (approved?.text == null || REDIRECT.test(approved.text))) return one;
    return approved?.text == null
      ? { ...one, text: null, withheld: 'unapproved' }
      : { ...approved, redirect: false, recordedLinks: one.recordedLinks };
  });
}
