// Which redirects are Waymark's, told from the wiki alone. The state only adds detail.

import type { Context } from '../context.js';
import type { OwnRedirect } from '../model/index.js';
import { ruleOf } from '../names/rules/index.js';
import { type Signature, signatureOf } from '../plan/summary.js';
import { firstLink } from '../plan/wikitext.js';
import type { JournalEntry } from '../state/journal.js';
import { type Revision, readRevisions, withOneAuthor } from '../wiki/revisions.js';

export interface Ownership {
  records: OwnRedirect[];
  /** Journal entries whose reply was lost, and the revision that shows they took effect. */
  confirmed: { entry: JournalEntry; revision: Revision }[];
}

/** `previous` is the text before the revision. */
function rebuild(
  page: Revision,
  { rule, status }: Signature,
  context: Context,
  previous?: string,
): OwnRedirect | undefined {
  const text = page.text ?? '';
  const { site } = context.reader;
  const target = firstLink(text, site);
  if (!target || rule === 'create-page') return undefined;
  const flagged = status === 'gone' || status === 'withdrawn';
  const place = (flagged && firstLink(page.comment, site)) || target;
  const anchor = place.fragment?.replaceAll(' ', '_') ?? null;
  return {
    title: page.title,
    text,
    rule,
    follows: flagged ? status === 'gone' : ruleOf(rule).follows,
    place: { page: null, title: place.title, anchor, revision: null, size: 0, sections: 0 },
    pointsTo: target.title,
    origin: null,
    ...(flagged && { flagged, goneSince: page.time }),
    ...(status === 'restored' && { undone: [previous ?? ''] }),
    ...(status === 'undone' && { frozen: true }),
    ...(status === 'forgotten' && { frozen: true, forgotten: true }),
    id: page.id,
    revision: page.revision,
    born: page.revision,
    written: page.time,
  };
}

export async function ownershipOf(context: Context, revisions: Revision[]): Promise<Ownership> {
  const { state, wiki, reader } = context;
  const signed = revisions.flatMap((page) => {
    const signature = page.namespace === 0 ? signatureOf(page, reader.bot) : undefined;
    return signature ? { page, signature } : [];
  });
  const ownership: Ownership = { records: [], confirmed: [] };
  if (signed.length === 0) return ownership;

  const titles = signed.map(({ page }) => page.title);
  const known = new Map(state.redirects.byTitle(titles).map((record) => [record.title, record]));
  const entries = state.journal.byTitle(titles);
  // Waymark never writes on top of anyone else, but an import or undeletion can put revisions beneath its own.
  const alone = await withOneAuthor(
    wiki,
    signed.map(({ page }) => page.id),
  );
  const restored = signed.filter(({ page, signature }) => signature.status === 'restored' && page.parent > 0);
  const parents = await readRevisions(
    wiki,
    restored.map(({ page }) => page.parent),
  );

  for (const { page, signature } of signed) {
    const ofTitle = entries.filter(({ write }) => write.title === page.title && write.kind !== 'delete');
    const entry =
      ofTitle.find(({ revision }) => revision === page.revision) ??
      ofTitle.findLast(
        ({ status, write }) =>
          (status === 'pending' || status === 'void') && (write.base?.revision ?? 0) === page.parent,
      );
    if (entry && entry.revision === null) ownership.confirmed.push({ entry, revision: page });
    if (!page.redirect || !alone.has(page.id)) continue;
    const same = known.get(page.title);
    const { after, before } = entry?.write ?? {};
    const record =
      same?.revision === page.revision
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
    if (record) ownership.records.push(record);
  }
  return ownership;
}
