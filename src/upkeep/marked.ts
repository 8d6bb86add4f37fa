// Redirects that an undo could not delete and so marked for deletion. They keep landing until they are gone.
import type { OwnRedirect } from '../model/index.js';
import type { Candidate } from '../plan/choose.js';
import type { IndexFacts } from '../plan/index-facts.js';
import { outlivesUndo } from '../plan/obstacle.js';
import type { Policy } from '../plan/policy.js';
import type { Step } from '../plan/steps.js';
import { isSubtopic } from '../plan/subtopic.js';
import { summaryFor, summaryOf } from '../plan/summary.js';
import { type ActionRule, CHANGE_REASONS } from '../plan/types.js';
import { categoryLink } from '../plan/wikitext.js';
import { categoryName } from '../titles.js';

const NONE: ReadonlySet<string> = new Set();

export function withMark(text: string, { settings, site }: Policy): { text: string; category: string } {
  const category = categoryName(settings.maintenance.deletionCategory, site);
  return { text: `${text}\n${categoryLink(category)}`, category };
}

/** The summary of an undo's mark or deletion. After a lost state, only this tells them from other edits. */
export const markSummary = (rule: ActionRule, source: string, forgotten = false): string =>
  summaryOf(rule, source, forgotten ? 'forgotten' : 'undone');

/** The redirects that `undo --forget` marked, and that the page's plan would create if they were gone. */
export function plannedAgain(
  redirects: OwnRedirect[],
  facts: IndexFacts,
  choose: (facts: IndexFacts) => Candidate[],
): ReadonlySet<string> {
  const marked = new Set(redirects.filter((one) => one.forgotten).map(({ title }) => title));
  if (marked.size === 0) return NONE;
  const existing = { has: (title: string) => facts.existing.has(title) && !marked.has(title) };
  const chosen = choose({ ...facts, existing }).filter(({ skip, unlessLinked }) => !skip && !unlessLinked);
  return new Set(chosen.map(({ title }) => title).filter((title) => marked.has(title)));
}

const linkOf = (text: string) => text.split('\n', 1)[0];

/** Keeps the deletion category in the repair of a marked redirect, which `repair` would drop. Other steps pass unchanged. */
export function keepMarked(step: Step, planned: ReadonlySet<string>, policy: Policy): Step {
  const { action, write } = step;
  const { before, after } = write ?? {};
  if (!write || !before?.frozen) return step;
  const detail = 'it is marked for deletion';
  const leave: Step = {
    action: { ...action, action: 'skip', categories: undefined, reason: 'undone', detail },
  };
  // Only undo deletes a marked redirect, since its summary says whether the title may come back.
  if (!after) return leave;

  const { rule, place, retired } = after;
  if (!retired && (outlivesUndo(rule) || planned.has(after.title))) {
    return {
      action: { ...action, reason: 'reinstated' },
      write: {
        ...write,
        summary: `${summaryFor(after)}. ${CHANGE_REASONS.reinstated}`,
        after: { ...after, frozen: undefined, forgotten: undefined },
      },
    };
  }
  const { text, category } = withMark(after.text, policy);
  if (before.undone?.includes(text)) return leave;
  if (isSubtopic(after) || linkOf(text) === linkOf(before.text))
    return place.revision === before.place.revision ? leave : { ...leave, remember: { ...before, place } };
  const { forgotten } = before;
  return {
    action: { ...action, categories: [...(action.categories ?? []), category] },
    write: {
      ...write,
      text,
      summary: `${markSummary(rule, place.title, forgotten)}. It is kept working until it is deleted.`,
      after: { ...after, text, frozen: true, forgotten },
    },
  };
}
