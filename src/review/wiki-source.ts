// A review of a live wiki. It goes on with a copy of the state, so that a daemon or backfill can start meanwhile.
import { dirname } from 'node:path';
import { distinct } from '../collections.js';
import type { Context } from '../context.js';
import { saveDecisions } from '../decisions/write.js';
import type { OnProgress } from '../indexer/rescan.js';
import { backfill } from '../run/backfill.js';
import { State } from '../state/state.js';
import { pagesLinkingTo } from '../wiki/listings.js';
import { readPages } from '../wiki/revisions.js';
import { Gatherer } from './lists.js';
import { Outbox } from './outbox.js';
import { outcomesOf } from './outcomes.js';
import type { ReviewSource } from './source.js';
import { WikiSaver } from './wiki-saver.js';

/** The page lists them all. */
const FAILURES_LOGGED = 5;

/** First saves what the last review could not. The saver has yet to carry that out, and whatever else still waits. */
export async function reviewOfWiki(
  context: Context,
  onProgress: OnProgress,
): Promise<{ source: ReviewSource; saver: WikiSaver }> {
  const { state, ...setup } = context;
  const { wiki, settings, log } = setup;
  const outbox = new Outbox(settings.stateDir);
  const left = outbox.contents;
  if (left.size > 0) {
    log.info('Saving the decisions that the last review could not.', { decisions: left.size });
    await saveDecisions(setup, left, state.decisions.held());
    outbox.drop(left);
  }
  const gatherer = new Gatherer(context);
  await backfill(context, { dryRun: true, onProgress, report: gatherer.add });

  const workspace = { ...setup, state: State.temporary(dirname(state.path)) };
  const linkers = (titles: string[]) => pagesLinkingTo(wiki, titles);
  const lists = await gatherer.lists(workspace, linkers);
  const earlier = state.decisions.all();
  const outcomes = outcomesOf(
    workspace,
    distinct([
      ...earlier.flatMap((one) => (one.scope === 'page' ? [] : one.name)),
      // Those of accepted pages are among these, and so are redirects whose acceptance was taken back.
      ...[...lists.planned, ...lists.existing].map(({ name }) => name),
      ...[...left.keys()].filter((subject) => !/[#>]/.test(subject)),
    ]),
  );
  const owed = outcomes.filter(([name, { outcome }]) => outcome === 'waiting' || left.has(name));
  const failed = outcomes.filter(([, { outcome }]) => outcome === 'not-made');
  for (const [name, { why }] of failed.slice(0, FAILURES_LOGGED))
    log.warn(`"${name}" is accepted, but has no redirect. ${why}`);
  const source = {
    workspace,
    about: {
      wiki: wiki.info.name,
      list: settings.decisionsPage,
      listUrl: wiki.pageUrl(settings.decisionsPage),
      pageUrlStart: wiki.pageUrl(''),
    },
    lists,
    outcomes,
    read: (titles: string[]) => readPages(wiki, 'titles', titles),
    linkers,
  };
  const saver = new WikiSaver(setup, outbox, state);
  saver.takeOver(
    left,
    owed.map(([name]) => name),
  );
  return { source, saver };
}
