// Repairs the links and redirects that people wrote, where the repair is certain.
import type { Applier, ApplyOptions, Hold } from '../../apply/applier.js';
import { chunks, distinct, groupBy } from '../../collections.js';
import type { Context } from '../../context.js';
import { refresh } from '../../indexer/refresh.js';
import type { OnProgress } from '../../indexer/rescan.js';
import type { Action, Finding, PagePlan } from '../../plan/types.js';
import { allRedirects, checkAll, checkLinks } from '../check/index.js';
import { isSamePlace } from '../check/written-links.js';
import { planFixes } from './plan.js';
import { type Fix, isFix } from './retarget.js';
import { withTakeBacks } from './take-back.js';

/** Pages of one batch share the renderings and histories of their targets. */
const PAGES_AT_ONCE = 10;

/** Whatever does not land, other than Waymark's own redirects, and the repairs that are to be taken back. */
export async function findBroken(context: Context, onProgress: OnProgress): Promise<Finding[]> {
  const links = await checkLinks(context, onProgress);
  const theirs = (await allRedirects(context)).filter(({ ours }) => !ours);
  const redirects = await checkAll(context, theirs, (checker, one) => checker.redirect(one), onProgress);
  return withTakeBacks(context, [...links.findings, ...redirects.findings]);
}

/** A fix that the wiki, as it is now, no longer proves loses its proof. */
async function checkedAgain(context: Context, fixes: Fix[]): Promise<Finding[]> {
  const titles = distinct(fixes.flatMap(({ target, repair }) => [target, repair.target]));
  await refresh(context, titles, { anchorsEverywhere: true });
  const { findings } = await checkAll(context, fixes, async (checker, fix) => {
    const changed = { ...fix, proof: undefined, suggestion: 'Its target has just changed.' };
    const isRedirect = fix.problem !== 'broken-link';
    if (fix.takesBack)
      return (await checker.sections.isBack(fix.repair, fix.takesBack.repaired, isRedirect)) ? fix : changed;
    const now = await (isRedirect ? checker.redirect(fix) : checker.link(fix, () => false));
    return now && isFix(now) && isSamePlace(now.repair, fix.repair) ? { ...fix, cause: now.cause } : changed;
  });
  return findings;
}

export interface FixOptions extends Pick<ApplyOptions, 'editor'> {
  /** Asked before each edit. */
  hold?: () => Promise<Hold | undefined>;
  report: (plan: PagePlan) => Promise<void> | void;
  onOutcome?: ApplyOptions['onOutcome'];
}

/** Makes the fixes that still hold, and no others. Returns what held the rest back, if anything. Throws `Interrupted`. */
export async function applyFixes(
  context: Context,
  applier: Applier,
  fixes: Fix[],
  { report, onOutcome, ...options }: FixOptions,
): Promise<Hold | undefined> {
  for (const pages of chunks([...groupBy(fixes, ({ title }) => title)], PAGES_AT_ONCE)) {
    const findings = await checkedAgain(
      context,
      pages.flatMap(([, own]) => own),
    );
    for await (const { page, actions, write } of planFixes(context, findings)) {
      const action = actions.find((one) => one.action === 'update');
      let outcome: Action | undefined;
      const held = await applier.apply(
        { title: page, whole: false, steps: action ? [{ action, write }] : [] },
        {
          ...options,
          // The edit itself fails if the page has changed.
          goodUntil: Infinity,
          onOutcome(result, failed) {
            outcome = result;
            onOutcome?.(result, failed);
          },
        },
      );
      if (held && !outcome) return held;
      const { reason, detail } = outcome ?? {};
      const unwritten = outcome?.action === 'skip' && ({ action: 'skip', reason, detail } as const);
      await report({
        page,
        actions: actions.map((one) => (one.action === 'update' ? { ...one, ...unwritten } : one)),
      });
    }
  }
  return undefined;
}
