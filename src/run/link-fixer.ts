// With `maintenance.fixLinks`: repairs what points to a page, once the grace period after a rename on it is over.
import type { Applier, ApplyOptions, Hold } from '../apply/applier.js';
import { chunks, distinct } from '../collections.js';
import type { Context } from '../context.js';
import { refresh } from '../indexer/refresh.js';
import { checkAll, redirectsAmong } from '../links/check/index.js';
import { readSectionLinks } from '../links/check/section-links.js';
import { isSameTitle } from '../links/check/written-links.js';
import { applyFixes } from '../links/fix/index.js';
import { graceEndsFor } from '../links/fix/plan.js';
import { type Fix, isFix } from '../links/fix/retarget.js';
import { withTakeBacks } from '../links/fix/take-back.js';
import type { Finding } from '../plan/types.js';
import type { Job } from '../state/queue.js';
import { ApiError } from '../wiki/faults.js';
import { backlinksOf, linkingTitles } from '../wiki/links.js';
import type { Budget } from './budget.js';

const PAGES_AT_ONCE = 50;
const RETRY_MS = 300_000;
/** After this long at one job, polling and other work come first. */
const TURN_MS = 30_000;
/** An edit that the wiki refused is not sent again with every turn. */
const REFUSAL_MS = 86_400_000;

async function fixesOfLinksTo(context: Context, title: string): Promise<Fix[]> {
  const { wiki, reader, state } = context;
  const backlinks = await backlinksOf(wiki, title, { namespaces: wiki.info.contentNamespaces });
  const redirects = backlinks.filter(({ redirect }) => redirect).map((one) => one.title);
  const found: Finding[] = [];
  // The wiki's table leaves out a page's links to itself.
  for (const titles of chunks(distinct([title, ...linkingTitles(backlinks)]), PAGES_AT_ONCE)) {
    const pages = await refresh(context, titles, { anchorsEverywhere: true });
    const { links } = await readSectionLinks(context, [pages]);
    const theirs = new Set(redirectsAmong(context, pages).filter(({ ours }) => !ours));
    const concerned = [...links, ...theirs].filter(({ target }) =>
      [title, ...redirects].some((one) => isSameTitle(one, target, reader.site)),
    );
    const { findings } = await checkAll(context, concerned, (checker, one) =>
      theirs.has(one) ? checker.redirect(one) : checker.link(one, () => false),
    );
    found.push(...findings);
  }
  // A template is found through each batch of the pages that call it.
  const unique = new Map(found.map((one) => [`${one.title}|${one.target}#${one.fragment}`, one]));
  const fixes = (await withTakeBacks(context, [...unique.values()], title)).filter(isFix);
  const refused = state.journal
    .byTitle(fixes.map((fix) => fix.title))
    .filter(({ status, time }) => status === 'failed' && time > wiki.now() - REFUSAL_MS);
  return fixes.filter((fix) => !refused.some(({ write }) => write.title === fix.title));
}

/** Does one job, if any is due. Throws `Interrupted`, leaving it queued. */
export async function fixLinksIfDue(
  context: Context,
  applier: Applier,
  budget: Budget,
  onOutcome: ApplyOptions['onOutcome'],
): Promise<void> {
  const { state, wiki, settings, log } = context;
  const next = (): Job | undefined => state.queue.due('fix', wiki.now(), 1)[0];
  const job = next();
  if (!job) return;
  const { subject, editor } = job;
  try {
    const fixes = settings.maintenance.fixLinks ? await fixesOfLinksTo(context, subject) : [];
    // Reading the page may have shown a later rename, whose own grace period has only begun.
    if (next()?.id !== job.id) return;
    let turnEnds: number | undefined;
    const hold = async (): Promise<Hold | undefined> => {
      turnEnds ??= Date.now() + TURN_MS;
      return Date.now() > turnEnds ? { until: wiki.now(), waiting: 'retry' } : budget.hold(editor, false);
    };
    const graceEnds = fixes.map((fix) => graceEndsFor(context, fix)).find((end) => end > wiki.now());
    const held = await applyFixes(context, applier, fixes, { editor, hold, onOutcome, report() {} });
    if (held) state.queue.postpone(job, held.until, held.waiting);
    else if (graceEnds) state.queue.postpone(job, Math.ceil(graceEnds), 'grace');
    else state.queue.finish([job]);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    log.error(`Cannot repair the links to this page; trying again later: ${error.message}`, {
      page: subject,
    });
    state.queue.postpone(job, wiki.now() + RETRY_MS, 'retry');
  }
}
