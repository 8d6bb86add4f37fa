// Finds redirects and section links that do not land, whoever made them. It changes nothing.
import { chunks, groupBy } from '../../collections.js';
import type { Context } from '../../context.js';
import { type OnProgress, rescan } from '../../indexer/rescan.js';
import type { IndexedPage } from '../../model/index.js';
import type { Finding } from '../../plan/types.js';
import { IndexView } from '../../planner/index-view.js';
import { online } from '../../planner/remote.js';
import { bypassingFindings } from '../bypassing.js';
import { ambiguousNames } from './ambiguous.js';
import { Checker } from './checker.js';
import { contentPages, outsideIndex, readSectionLinks } from './section-links.js';
import { differingSubtopics } from './subtopics.js';
import { isOnThisWiki, type Reference } from './written-links.js';

export interface Checked {
  /** How many redirects or links were looked at. */
  count: number;
  findings: Finding[];
}

const REDIRECTS_AT_ONCE = 500;
/** A checker keeps the ids and some history of each page that it was asked about. */
const TARGETS_AT_ONCE = 100;

/** Goes by target, so that no page is rendered twice, but keeps the order of the references. */
export async function checkAll<T extends Reference>(
  context: Context,
  references: T[],
  checkOne: (checker: Checker, reference: T) => Promise<Finding | undefined>,
  onProgress: OnProgress = () => {},
): Promise<Checked> {
  const remote = online(context);
  const found = new Map<T, Finding>();
  let done = 0;
  for (const batch of chunks([...groupBy(references, ({ target }) => target)], TARGETS_AT_ONCE)) {
    // As partial, so that only the wiki itself can call a target missing.
    const view = new IndexView(context, remote, true, []);
    const checker = new Checker(context, view);
    await view.load(batch.map(([target]) => target));
    for (const reference of batch.flatMap(([, group]) => group)) {
      const finding = await checkOne(checker, reference);
      if (finding) found.set(reference, finding);
      onProgress('Checking', ++done, references.length);
    }
  }
  return { count: references.length, findings: references.flatMap((one) => found.get(one) ?? []) };
}

export function redirectsAmong({ reader }: Context, pages: IndexedPage[]): Reference[] {
  return pages.flatMap(({ title, digest: { redirect } }) =>
    redirect && isOnThisWiki(redirect.title, reader.site)
      ? [{ title, target: redirect.title, fragment: redirect.fragment, ours: redirect.ours ?? false }]
      : [],
  );
}

/** The redirects of all content namespaces. */
export async function allRedirects(context: Context): Promise<Reference[]> {
  const redirects: Reference[] = [];
  for (const batch of context.state.pages.batches(REDIRECTS_AT_ONCE, { kind: 'redirects' }))
    redirects.push(...redirectsAmong(context, batch));
  for await (const batch of outsideIndex(context, 'redirects'))
    redirects.push(...redirectsAmong(context, batch));
  return redirects;
}

/** The findings end with the names that several pages claim. */
export async function checkRedirects(context: Context, onProgress: OnProgress): Promise<Checked> {
  await rescan(context, onProgress);
  const redirects = await allRedirects(context);
  const { count, findings } = await checkAll(
    context,
    redirects,
    (checker, one) => checker.redirect(one),
    onProgress,
  );
  const mentioned = [...(await differingSubtopics(context)), ...bypassingFindings(context)];
  return { count, findings: [...findings, ...mentioned, ...(await ambiguousNames(context, onProgress))] };
}

export async function checkLinks(context: Context, onProgress: OnProgress): Promise<Checked> {
  await rescan(context, onProgress);
  const { links, isCertain } = await readSectionLinks(context, contentPages(context), onProgress);
  return checkAll(context, links, (checker, link) => checker.link(link, isCertain), onProgress);
}
