import type { Workspace } from '../context.js';
import type { TitleFact } from '../model/index.js';
import type { Skip } from '../plan/index-facts.js';
import { obstacleTo } from '../plan/obstacle.js';

/**
 * For each name that accepting could not give a redirect, the reason. The index answers, and the wiki's `facts` where
 * they are given. A redirect of Waymark's is no obstacle, since it can be pointed elsewhere.
 */
export function obstaclesToAccepting(
  { state, policy }: Pick<Workspace, 'state' | 'policy'>,
  names: string[],
  facts?: ReadonlyMap<string, TitleFact>,
): Map<string, Skip> {
  const own = new Set(state.redirects.byTitle(names).map(({ title }) => title));
  const others = names.filter((name) => !own.has(name));
  const index = {
    existing: state.pages.existing(others),
    removals: state.barred.removals(others),
    refusals: state.barred.refusals(names),
  };
  const found = new Map<string, Skip>();
  for (const name of names) {
    const fact = own.has(name) ? undefined : facts?.get(name);
    const obstacle = obstacleTo(name, 'accepted', index, policy.site, undefined, fact);
    if (obstacle) found.set(name, obstacle);
  }
  return found;
}
