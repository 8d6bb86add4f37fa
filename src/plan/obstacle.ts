// The one answer to "may this title be created?", whichever page it would point to.
import type { IndexedPage, Refusal, Removal, TitleFact } from '../model/index.js';
import type { Site } from '../site.js';
import { titleProblem } from '../titles.js';
import type { IndexFacts, Skip } from './index-facts.js';
import type { ActionRule } from './types.js';

type AnyRule = ActionRule | null | undefined;

/** A person asked for these names in so many words, which counts for more than an undo. */
export const outlivesUndo = (rule: AnyRule): boolean => rule === 'declared' || rule === 'accepted';

/** What a person deleted or moved away stays away, whatever the rule. */
export function forbidsCreation(removal: Removal | undefined, rule: AnyRule): boolean {
  if (removal?.kind === 'undone') return !outlivesUndo(rule);
  return removal?.kind === 'deleted' || removal?.kind === 'moved';
}

/** Whether a refused title is worth another try: as a redirect after a refused copy, or after a save of a subtopic's source. */
export const isOutdated = ({ reason, time }: Refusal, rule: AnyRule, source?: IndexedPage): boolean =>
  reason === 'uncopyable' ||
  (rule === 'subtopic' && reason === 'refused' && source !== undefined && source.time > time);

/**
 * What keeps `rule` from creating the title, if anything does. `source` is the page that gives the name. `fact` is what
 * the wiki has just said of the title, which overrules the index and also knows of protection and older deletions.
 */
export function obstacleTo(
  title: string,
  rule: AnyRule,
  index: Pick<IndexFacts, 'existing' | 'removals' | 'refusals'>,
  site: Site,
  source?: IndexedPage,
  fact?: TitleFact,
): Skip | undefined {
  const problem = fact ? fact.problem : titleProblem(title, site);
  if (problem) return { reason: problem };
  if (title === source?.title) return { reason: 'self' };
  if (fact ? fact.exists : index.existing.has(title))
    return { reason: 'exists', detail: fact?.variant ? fact.title : undefined };
  const removal = index.removals.get(fact?.title ?? title);
  if (removal ? forbidsCreation(removal, rule) : fact?.deletedRevisions) return { reason: 'deleted' };
  if (fact?.protected) return { reason: 'protected' };
  const refusal = index.refusals.get(title);
  return refusal && !isOutdated(refusal, rule, source)
    ? { reason: refusal.reason, detail: refusal.detail }
    : undefined;
}
