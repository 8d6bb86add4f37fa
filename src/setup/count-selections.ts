// How many redirects each choice of names would create on this wiki. These are dry runs, so they are exact.

import { type Context, setupOf } from '../context.js';
import { openContext } from '../indexer/open.js';
import type { OnProgress } from '../indexer/rescan.js';
import type { Logger } from '../log.js';
import type { PagePlan } from '../plan/types.js';
import { backfill } from '../run/backfill.js';
import type { Settings } from '../settings/schema.js';
import { State } from '../state/state.js';
import type { Wiki } from '../wiki/wiki.js';

/** The choices that init offers. The other values of `select` remain for settings files and flags. */
export type Selection = 'confident' | 'generous';
export type Counts = Record<Selection, { created: number; suggested: number }>;

/** Leaves the index in the state folder, so the first real run has little to read. */
export async function countSelections(
  settings: Settings,
  wiki: Wiki,
  log: Logger,
  onProgress: OnProgress,
): Promise<Counts> {
  const count = async (choice: Selection, context: Context, indexed: boolean) => {
    const counts = { created: 0, suggested: 0 };
    await backfill(context, {
      dryRun: true,
      indexed,
      onProgress: (phase, done, total) =>
        onProgress(phase === 'Planning' ? `Counting (${choice})` : phase, done, total),
      report({ actions }: PagePlan) {
        counts.created += actions.filter(({ action }) => action === 'create').length;
        counts.suggested += actions.filter(({ reason }) => reason === 'suggested').length;
      },
    });
    return counts;
  };

  const under = (choice: Selection): Settings => ({
    ...settings,
    select: 'confident',
    generous: choice === 'generous' || undefined,
  });
  const state = State.open(settings.stateDir);
  try {
    const confident = await count(
      'confident',
      await openContext(under('confident'), wiki, state, log),
      false,
    );
    const generous = { ...setupOf(under('generous'), wiki.info.site, wiki.user, log), state, wiki };
    return { confident, generous: await count('generous', generous, true) };
  } finally {
    state.close();
  }
}
