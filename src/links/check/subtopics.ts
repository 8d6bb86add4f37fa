// Subtopic pages that people have edited, so that they no longer follow their sections.
import type { Context } from '../../context.js';
import { fragmentOf } from '../../plan/steps.js';
import { isSubtopic } from '../../plan/subtopic.js';
import type { Finding } from '../../plan/types.js';
import { differing } from '../../planner/differences.js';
import { online } from '../../planner/remote.js';

const PAGES_AT_ONCE = 500;
const SUGGESTION = 'Bring the edits into the section, or remove the marker and link to the page.';

export async function differingSubtopics(context: Context): Promise<Finding[]> {
  const { state, policy } = context;
  if (!policy.rule('subtopic').enabled) return [];
  const remote = online(context);
  const findings: Finding[] = [];
  for (const batch of state.pages.batches(PAGES_AT_ONCE)) {
    for (const page of batch) {
      const claims = page.digest.claims.filter(isSubtopic);
      if (claims.length === 0 || policy.skipReason(page, true)) continue;
      const names = claims.map(({ name }) => name);
      const ours = new Set(state.redirects.byTitle(names).map(({ title }) => title));
      const theirs = [...state.pages.existing(names)].filter((title) => !ours.has(title));
      for (const title of await differing(theirs, page, policy, remote)) {
        const fragment = fragmentOf(claims.find(({ name }) => name === title)?.anchor ?? null);
        findings.push({
          problem: 'differs',
          title,
          target: page.title,
          fragment,
          ours: false,
          suggestion: SUGGESTION,
        });
      }
    }
  }
  return findings;
}
