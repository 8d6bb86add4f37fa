// What keeps a repair from a page, however certain it is.
import type { Context } from '../../context.js';
import type { IndexedPage } from '../../model/index.js';
import type { Skip } from '../../plan/index-facts.js';
import type { LinkTarget } from '../../plan/types.js';
import { editRestrictions } from '../../wiki/links.js';
import { BLOCKS } from '../../wiki/permissions.js';
import { editsOf, type Revision, readRevisions } from '../../wiki/revisions.js';
import { sourceOf } from '../check/section-links.js';
import { isSamePlace, writtenLinks } from '../check/written-links.js';
import { statusOf } from './summary.js';

/** `page` is what readers see, and `latest` what an edit would build on. */
export async function objectionTo(
  context: Context,
  page: IndexedPage,
  latest: Revision,
): Promise<Skip | undefined> {
  const { wiki, policy, reader } = context;
  const { title, text } = latest;
  if (!policy.allowsPage(title)) return { reason: 'excluded' };
  if (page.digest.skipReason === 'restricted') return { reason: 'restricted' };
  if (page.digest.skipReason === 'generated' || page.digest.redirect?.ours) return { reason: 'generated' };
  // A bot's edit may be approved by itself, and the unapproved ones beneath it with it.
  if (page.revision !== latest.revision)
    return { reason: 'changing', detail: 'readers see an earlier revision' };
  const outline = reader.outline({ ...latest, redirect: false });
  if (text === null || !outline) return { reason: 'too-large' };
  if (reader.namer.name(title, outline, text, reader.scanner.plainText).optOut === 'nobots')
    return { reason: 'nobots' };

  const { isProtected, isStatic, objection } = await editRestrictions(wiki, latest.id);
  // Even an account that may override a protection leaves it alone.
  if (isProtected) return { reason: 'protected' };
  if (isStatic) return { reason: 'nobots', detail: '__STATICREDIRECT__' };
  const isAboutAccount = [...BLOCKS, 'permissiondenied'].includes(objection?.code ?? '');
  return objection && { reason: isAboutAccount ? 'refused' : 'protected', detail: objection.text };
}

/**
 * Whether Waymark has repaired the page's links to a place before, so that whoever put one back meant it. The
 * page's history tells, and so this outlives the state.
 */
export async function repairedBefore(
  context: Context,
  latest: Revision,
): Promise<(place: LinkTarget) => boolean> {
  const { wiki, reader, state } = context;
  const forgotten = state.journal.byTitle([latest.title]).filter(({ write }) => write.forgotten);
  const edits = (await editsOf(wiki, latest.id, reader.bot)).filter(
    ({ comment, revision }) =>
      ['fix', 'fix, forgotten'].includes(statusOf(comment) ?? '') &&
      !forgotten.some((entry) => entry.revision === revision),
  );
  const read = await readRevisions(
    wiki,
    edits.flatMap(({ revision, parent }) => [revision, parent]),
  );
  const links = new Map(
    read.map(({ revision, text }) => [
      revision,
      text === null ? undefined : writtenLinks(text, sourceOf(context, latest), reader.site, true),
    ]),
  );
  return (place) => {
    const countIn = (revision: number) =>
      links.get(revision)?.filter((link) => isSamePlace(link, place)).length;
    for (const { revision, parent, comment } of edits) {
      const [before, after] = [countIn(parent), countIn(revision)];
      // A hidden revision may have been any repair.
      if (before === undefined || after === undefined) return true;
      // The newest edit to touch such a link decides: Waymark may have put it back itself, after a second rename.
      if (after > before || (after < before && statusOf(comment) === 'fix')) return after < before;
    }
    return false;
  };
}
