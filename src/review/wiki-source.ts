// A review of a live wiki. The state is needed only here, so a daemon or backfill can start while it goes on.

import type { Context } from '../context.js';
import type { OnProgress } from '../indexer/rescan.js';
import { backfill } from '../run/backfill.js';
import { pagesLinkingTo } from '../wiki/listings.js';
import { readPages } from '../wiki/revisions.js';
import { Gatherer } from './lists.js';
import { articlesOf, earlierOf, type ReviewSource } from './source.js';

export async function wikiSource(context: Context, onProgress: OnProgress): Promise<ReviewSource> {
  const { wiki, settings, reader, policy } = context;
  const gatherer = new Gatherer(context);
  await backfill(context, { dryRun: true, onProgress, report: gatherer.add });
  const linkers = (titles: string[]) => pagesLinkingTo(wiki, titles);
  return {
    reader,
    policy,
    about: {
      wiki: wiki.info.name,
      list: settings.decisionsPage,
      listUrl: wiki.pageUrl(settings.decisionsPage),
      pageUrlStart: wiki.pageUrl(''),
    },
    lists: await gatherer.lists(linkers),
    articles: articlesOf(context),
    earlier: earlierOf(context),
    read: (titles) => readPages(wiki, 'titles', titles),
    linkers,
  };
}
