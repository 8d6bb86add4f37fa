// What accepting a page would create, so that its checklist can show exactly that.
import { chunks } from '../collections.js';
import type { Workspace } from '../context.js';
import { type PageDecision, subjectOf } from '../model/decision.js';
import type { Action } from '../plan/types.js';
import { Planner } from '../planner/planner.js';
import { offline } from '../planner/remote.js';
import { isFromHeading } from '../suggest/suggestions.js';

const PAGES_PER_BATCH = 50;

const comesWithPage = (action: Action) =>
  (action.action === 'create' || action.reason === 'cap') &&
  (isFromHeading(action) || (action.rule === 'spelling' && action.fragment !== null));

/** Plans the pages as if they were accepted, so the state must be a throwaway one. `maxPerPage` is not applied. */
export async function namesWithPages(workspace: Workspace, titles: string[]): Promise<Map<string, Action[]>> {
  const { state, reader } = workspace;
  const names = new Map<string, Action[]>();
  for (const batch of chunks(titles, PAGES_PER_BATCH)) {
    const earlier = state.decisions.onPages(batch);
    const trial = batch.map(
      (target): PageDecision => ({ scope: 'page', written: target, verdict: 'accept', target, anchor: null }),
    );
    state.decisions.put(trial, reader.namer.key);
    const planner = new Planner(workspace, offline(), { dryRun: true });
    for (const { title, steps } of await planner.plan(batch.map((title) => ({ title, linkedOnly: true }))))
      names.set(title, steps.map(({ action }) => action).filter(comesWithPage));
    state.decisions.remove(trial.map(subjectOf));
    state.decisions.put(earlier, reader.namer.key);
  }
  return names;
}
