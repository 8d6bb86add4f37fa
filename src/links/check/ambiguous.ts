// Names that get no redirect because several pages claim them equally.
import type { Context } from '../../context.js';
import type { OnProgress } from '../../indexer/rescan.js';
import type { Finding } from '../../plan/types.js';
import { planAll } from '../../planner/plan-all.js';
import { Planner } from '../../planner/planner.js';
import { offline } from '../../planner/remote.js';

const STRONG_RULES = ['declared', 'heading', 'versus', 'abbreviation'];

export async function ambiguousNames(context: Context, onProgress: OnProgress): Promise<Finding[]> {
  const claimants = new Map<string, Set<string>>();
  await planAll(
    context,
    new Planner(context, offline(), { dryRun: true }),
    { kind: 'articles' },
    {
      onProgress,
      report: ({ page, actions }) => {
        for (const { title, reason, rule } of actions) {
          if (reason !== 'ambiguous' || !STRONG_RULES.includes(rule ?? '')) continue;
          const key = context.reader.namer.key(title);
          // Each set holds the name's first spelling, and then the pages that claim it.
          claimants.set(key, (claimants.get(key) ?? new Set([title])).add(page));
        }
      },
    },
  );
  const suggestion = `Declare it on one of them with {{${context.settings.templates.aliases}}}, or write a disambiguation page.`;
  return Array.from(claimants.values(), ([title = '', ...pages]) => ({
    problem: 'ambiguous',
    title,
    target: null,
    fragment: null,
    ours: false,
    suggestion,
    claimants: pages,
  }));
}
