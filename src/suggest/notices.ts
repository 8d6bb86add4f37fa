// What the extension's notices and timings say. All of it comes from the index, so the wiki is asked nothing.
import type { Workspace } from '../context.js';
import { placeText } from '../model/decision.js';
import { fragmentOf } from '../plan/steps.js';
import type { Action } from '../plan/types.js';
import { Planner } from '../planner/planner.js';
import { offline } from '../planner/remote.js';
import { bestFirst } from '../report/outcomes.js';
import { isSuggested } from './suggestions.js';

/** The redirects made since this revision was saved, and the page's suggestions. Undefined while the save is not dealt with. */
export async function saveNoticeOf(
  workspace: Workspace,
  title: string,
  revision: number,
): Promise<Action[] | undefined> {
  const { pages, queue, redirects } = workspace.state;
  const [page] = pages.byTitle([title]);
  if (!page || page.revision < revision) return undefined;
  if (page.progress !== 'current' && !queue.forPage(title)?.waiting) return undefined;
  const made = redirects
    .at([], [page.id])
    .filter(({ born, rule }) => born > revision && rule !== 'subtopic')
    .map(({ title, pointsTo, place, rule }): Action => {
      const fragment = fragmentOf(place.anchor);
      return { action: 'skip', title, target: pointsTo, fragment, rule, reason: 'up-to-date' };
    });
  const plans = await new Planner(workspace, offline(), { dryRun: true }).plan([{ title }]);
  const suggested = plans.flatMap(({ steps }) => steps.map(({ action }) => action)).filter(isSuggested);
  return [...made, ...suggested.sort(bestFirst)];
}

/** When the page's plan will be carried out. `until` is in seconds since 1970. */
export function timingOf(
  { state }: Workspace,
  title: string,
): { when: 'soon' | 'next-save' } | { when: 'limit' | 'later'; until: number } {
  const job = state.queue.forPage(title);
  if (!job) return { when: 'next-save' };
  if (!job.waiting) return { when: 'soon' };
  return { when: job.waiting.endsWith('-limit') ? 'limit' : 'later', until: Math.ceil(job.due / 1000) };
}

/**
 * What stands about the page's headings, and whether deciding about them has any effect. A `subject` is "Page" or
 * "Page#Section" as the list has it, also after a move. The verdict `auto` is the article's own `auto=all`.
 */
export function pageDecisionsOf({ state, policy }: Workspace, title: string) {
  const [page] = state.pages.byTitle([title]);
  const listed = state.decisions.onPages([title]);
  const isAuto = page?.digest.wantsAll && !listed.some(({ anchor }) => anchor === null);
  return {
    decidable: page !== undefined && !policy.skipReason(page, false),
    pageDecisions: [
      ...(isAuto ? [{ subject: title, verdict: 'auto' }] : []),
      ...listed.map(({ written, anchor, verdict }) => ({
        subject: placeText({ target: written, anchor }),
        verdict,
      })),
    ],
  };
}
