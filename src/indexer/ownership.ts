// Which redirects are Waymark's, told from the wiki alone. The state only adds detail.

import type { Context } from '../context.js';
import type { OwnRedirect } from '../model/index.js';
import { ruleOf } from '../names/rules/index.js';
import { BY_ACCEPTANCE, type Signature, signatureOf } from '../plan/summary.js';
import { firstLink } from '../plan/wikitext.js';
import type { JournalEntry } from '../state/journal.js';
import { authorsOf, lastRevisionBy, type Revision, readRevisions } from '../wiki/revisions.js';
import { helperAccounts } from './helper-accounts.js';

export interface Ownership {
  records: OwnRedirect[];
  /** Journal entries whose reply was lost, and the revision that shows they took effect. */
  confirmed: { entry: JournalEntry; revision: Revision }[];
}

/** The record of a redirect that the state does not know, from its text and summary. `previous` is the text before. */
function rebuild(
  page: Revision,
  { rule, status }: Signature,
  context: Context,
  previous?: string,
): OwnRedirect | undefined {
  const text = page.text ?? '';
  const { site } = context.reader;
  // A subtopic page's text may link anywhere, so its source is read from the summary.
  const target = firstLink(rule === 'subtopic' ? page.comment : text, site);
  if (!target || rule === 'create-page') return undefined;
  const retired = status === 'gone' || status === 'withdrawn' || status === 'declined';
  const place = (retired && firstLink(page.comment, site)) || target;
  const anchor = place.fragment?.replaceAll(' ', '_') ?? null;
  return {
    title: page.title,
    text,
    rule,
    follows: status === 'gone' || (status !== 'withdrawn' && ruleOf(rule).follows),
    place: { page: null, title: place.title, anchor, revision: null, size: 0, sections: 0 },
    pointsTo: target.title,
    origin: null,
    ...(page.comment.includes(BY_ACCEPTANCE) && { onlyAccepted: true }),
    ...(retired && { retired, goneSince: page.time }),
    ...(status === 'restored' && { undone: [previous ?? ''] }),
    ...(status === 'undone' && { frozen: true }),
    ...(status === 'forgotten' && { frozen: true, forgotten: true }),
    id: page.id,
    revision: page.revision,
    born: page.parent || page.revision,
    written: page.time,
  };
}

/** One of Waymark's revisions, and the page's latest: the same one, unless helper accounts have edited since. */
interface Signed {
  page: Revision;
  signature: Signature;
  latest: Revision;
  /** Whether nobody else ever edited it. An import or undeletion can put revisions beneath Waymark's own. */
  alone: boolean;
}

async function signedAmong(context: Context, revisions: Revision[]): Promise<Signed[]> {
  const { wiki, reader } = context;
  const possible = revisions.filter(
    (page) => page.namespace === 0 && (signatureOf(page, reader.bot) || (page.redirect && page.parent > 0)),
  );
  const helpers = possible.some(({ parent }) => parent > 0) ? await helperAccounts(context) : new Set();
  const likely = possible.filter((page) => signatureOf(page, reader.bot) || helpers.has(page.user));
  const authors = await authorsOf(
    wiki,
    likely.map(({ id }) => id),
  );
  const signed: Signed[] = [];
  for (const latest of likely) {
    const [author, ...others] = authors.get(latest.id)?.filter((name) => !helpers.has(name)) ?? [];
    const alone = author !== undefined && others.length === 0;
    const mayBeOurs = alone && author === (reader.bot ?? author);
    const page = helpers.has(latest.user)
      ? mayBeOurs && (await lastRevisionBy(wiki, latest.id, author))
      : latest;
    const signature = page && signatureOf(page, reader.bot);
    if (page && signature) signed.push({ page, signature, latest, alone });
  }
  return signed;
}

/** The record after a helper account's edit. Its `place` stays, so that the target's moves are still traced from there. */
function afterHelper(
  record: OwnRedirect,
  { text, revision }: Revision,
  context: Context,
): OwnRedirect | undefined {
  const target = firstLink(text ?? '', context.reader.site);
  return target && { ...record, text: text ?? '', pointsTo: target.title, revision, helped: true };
}

export async function ownershipOf(context: Context, revisions: Revision[]): Promise<Ownership> {
  const { state, wiki } = context;
  const signed = await signedAmong(context, revisions);
  const ownership: Ownership = { records: [], confirmed: [] };
  if (signed.length === 0) return ownership;

  const titles = signed.map(({ page }) => page.title);
  const known = new Map(state.redirects.byTitle(titles).map((record) => [record.title, record]));
  const entries = state.journal.byTitle(titles);
  const restored = signed.filter(({ page, signature }) => signature.status === 'restored' && page.parent > 0);
  const parents = await readRevisions(
    wiki,
    restored.map(({ page }) => page.parent),
  );

  for (const { page, signature, latest, alone } of signed) {
    const ofTitle = entries.filter(({ write }) => write.title === page.title && write.kind !== 'delete');
    const entry =
      ofTitle.find(({ revision }) => revision === page.revision) ??
      ofTitle.findLast(
        ({ status, write }) =>
          (status === 'pending' || status === 'void') && (write.base?.revision ?? 0) === page.parent,
      );
    if (entry && entry.revision === null) ownership.confirmed.push({ entry, revision: page });
    // Even a helper account's edit to a subtopic page would be lost with the next copy.
    const isAsWritten = signature.rule === 'subtopic' ? latest === page : page.redirect;
    if (!isAsWritten || !alone) continue;
    const same = known.get(page.title);
    const { after, before } = entry?.write ?? {};
    const record =
      same && same.revision >= page.revision && same.revision <= latest.revision
        ? { ...same, id: page.id }
        : after
          ? {
              ...after,
              id: page.id,
              revision: page.revision,
              born: before?.born ?? page.revision,
              written: page.time,
            }
          : rebuild(
              page,
              signature,
              context,
              parents.find(({ revision }) => revision === page.parent)?.text ?? undefined,
            );
    const current = record && latest !== page ? afterHelper(record, latest, context) : record;
    if (current) ownership.records.push(current);
  }
  return ownership;
}
