// Redirects that an undo could not delete and so marked for deletion. They keep landing until they are gone.
import type { OwnRedirect } from '../model/index.js';
import { categoryName } from '../titles.js';
import { outlivesUndo } from './bars-creation.js';
import type { Candidate, IndexFacts } from './choose.js';
import type { Policy } from './policy.js';
import type { Step } from './steps.js';
import { summaryOf } from './summary.js';
import { categoryLink } from './wikitext.js';

const NONE: ReadonlySet<string> = new Set();

export function withMark(text: string, { settings, site }: Policy): { text: string; category: string } {
  const category = categoryName(settings.maintenance.deletionCategory, site);
  return { text: `${text}\n${categoryLink(category)}`, category };
}

/** Those that `undo --forget` marked, and that the page's plan would create if they were gone. */
export function wantedAgain(
  redirects: OwnRedirect[],
  facts: IndexFacts,
  choose: (facts: IndexFacts) => Candidate[],
): ReadonlySet<string> {
  const marked = new Set(redirects.filter((one) => 'forgotten' in one).map(({ title }) => title));
  if (marked.size === 0) return NONE;
  const existing = new Set([...facts.existing].filter((title) => !marked.has(title)));
  const chosen = choose({ ...facts, existing }).filter(({ skip, unlessLinked }) => !skip && !unlessLinked);
  return new Set(chosen.map(({ title }) => title).filter((title) => marked.has(title)));
}

/** Repair knows nothing of the mark and would drop it. Other redirects' steps pass unchanged. */
export function keepMarked(step: Step, wanted: ReadonlySet<string>, policy: Policy): Step {
  const { action, write } = step;
  const { before, after } = write ?? {};
  if (!write || !before?.frozen) return step;
  if (after && !after.flagged && (outlivesUndo(after.rule) || wanted.has(after.title))) return step;
  const skip = { ...action, action: 'skip', categories: undefined, reason: 'undone' } as const;
  if (!after) return { action: skip };
  if (after.text.split('\n')[0] === before.text.split('\n')[0]) return { action: skip };
  const { text, category } = withMark(after.text, policy);
  const summary = summaryOf(after.rule, after.place.title, 'undone');
  return {
    action: { ...action, categories: [...(action.categories ?? []), category] },
    write: { ...write, text, summary, after: { ...after, text, frozen: true } },
  };
}
