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

export type Selection = Settings['select'] | 'generous';
export type Counts = Record<Selection, { created: number; suggested: number }>;

export const settingsOf = (choice: Selection): Pick<Settings, 'select' | 'generous'> =>
  choice === 'generous' ? { select: 'confident', generous: true } : { select: choice, generous: undefined };

const PAGES_PER_BATCH = 500;

/** `all` lets generic names compete too. Adding them to the index spares reading every page again. */
function addGenericNames({ state, policy }: Context): void {
  for (const pages of state.pages.batches(PAGES_PER_BATCH))
    state.pages.replace(pages, pages, (page) => policy.entries(page));
}

/** Leaves the index in the state folder, so the first real run has little to read. */
export async function countSelections(
  settings: Settings,
  wiki: Wiki,
  log: Logger,
  onProgress: OnProgress,
): Promise<Counts> {
  const under = (select: Selection, state: State): Context => ({
    ...setupOf({ ...settings, ...settingsOf(select) }, wiki.info.site, wiki.user, log),
    state,
    wiki,
  });
  const count = async (context: Context, indexed = true) => {
    const counts = { created: 0, suggested: 0 };
    await backfill(context, {
      dryRun: true,
      indexed,
      onProgress: (phase, done, total) =>
        onProgress(phase === 'Planning' ? `Counting (${context.settings.select})` : phase, done, total),
      report({ actions }: PagePlan) {
        counts.created += actions.filter(({ action }) => action === 'create').length;
        counts.suggested += actions.filter(({ reason }) => reason === 'suggested').length;
      },
    });
    return counts;
  };

  const state = State.open(settings.stateDir);
  let copy: State | undefined;
  try {
    const confident = await count(
      await openContext({ ...settings, ...settingsOf('confident') }, wiki, state, log),
      false,
    );
    const generous = await count(under('generous', state));
    const distinct = await count(under('distinct', state));
    const wanted = await count(under('wanted', state));
    copy = State.temporary(settings.stateDir);
    addGenericNames(under('all', copy));
    return { confident, generous, distinct, wanted, all: await count(under('all', copy)) };
  } finally {
    copy?.close();
    state.close();
  }
}
