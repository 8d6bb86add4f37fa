// One page's plan. It runs the usual steps on a temporary index in memory, so it writes nothing anywhere.
import { type Context, fingerprintOf } from '../context.js';
import { borrowDecisions } from '../decisions/sync.js';
import { UsageError, WaymarkError } from '../errors.js';
import { DRAFT, indexRevisions, refresh } from '../indexer/refresh.js';
import { noteRemovals, readRemovals } from '../indexer/removals.js';
import type { IndexedPage } from '../model/index.js';
import { publicPlan } from '../plan/steps.js';
import type { PagePlan } from '../plan/types.js';
import { Planner } from '../planner/planner.js';
import { online } from '../planner/remote.js';
import type { Site } from '../site.js';
import { State } from '../state/state.js';
import { namespaceOf } from '../titles.js';
import { redirectsTo } from '../wiki/listings.js';
import { readLogOf } from '../wiki/logs.js';
import { resolveTitle, titleHint } from '../wiki/page-title.js';
import { type Revision, readPages } from '../wiki/revisions.js';
import { articlesOn, borrow } from './borrow.js';

export class NoSuchPage extends WaymarkError {}

const NO_INDEX =
  'There is no index yet, so this cannot know whether other pages claim the same names or have similar titles, ' +
  'nor which other spellings are linked to, and its scores lack the evidence of other pages. "waymark backfill --dry-run" builds it.';
const OLD_INDEX =
  'The index is incomplete or was made with other settings. "waymark backfill --dry-run" brings it up to date.';
/** Without an index, this many redirects to the page are read to find Waymark's among them. */
const MOST_REDIRECTS_READ = 500;

export function draftOf(title: string, text: string, site: Site, time: number, saved?: Revision): Revision {
  return {
    id: saved?.id ?? DRAFT,
    namespace: namespaceOf(title, site),
    title,
    redirect: /^\s*#REDIRECT\s*(?::\s*)?\[\[/i.test(text),
    revision: DRAFT,
    parent: saved?.revision ?? 0,
    time,
    user: null,
    comment: '',
    model: saved?.model ?? 'wikitext',
    size: Buffer.byteLength(text.trimEnd()),
    text: text.trimEnd(),
  };
}

export async function preview(
  base: Omit<Context, 'state'>,
  stored: State | undefined,
  given: string,
  text?: string,
): Promise<PagePlan> {
  const context = { ...base, state: State.inMemory() };
  const { wiki, state, policy } = context;
  try {
    const title = await resolveTitle(wiki, given);
    const [saved] = await readPages(wiki, 'titles', [title]);
    const draft = text === undefined ? undefined : draftOf(title, text, wiki.info.site, wiki.now(), saved);
    if (draft && draft.size > wiki.info.maxPageBytes) {
      throw new UsageError(
        `The draft has ${draft.size} bytes, but this wiki takes at most ${wiki.info.maxPageBytes}. Split it.`,
      );
    }
    const revision = draft ?? saved;
    if (!revision)
      throw new NoSuchPage(
        `The wiki has no page "${title}".${await titleHint(wiki, title)} To preview a draft of it, use --file.`,
      );

    const usable = stored?.get('fingerprint') === fingerprintOf(context) ? stored : undefined;
    state.pages.replace([], usable?.pages.byId([revision.id]) ?? [], (one) => policy.entries(one));
    const complete = usable?.get('indexedAt') !== undefined;
    // Side by side, since somebody is waiting and no answer depends on another.
    const [indexed, decisions, logsRead, articles, redirects] = await Promise.all([
      indexRevisions(context, [revision]),
      borrowDecisions(context, usable),
      readRemovals(context, usable?.get('logsReadAt'), { firstOnly: true }),
      complete ? undefined : articlesOn(wiki),
      complete || !saved ? undefined : redirectsTo(wiki, title).next(),
    ]);
    const [page] = indexed as [IndexedPage];
    if (usable) borrow(usable, context, page, decisions);
    if (articles !== undefined) state.evidence.assumeArticles(articles + Number(!saved));
    if (redirects && !redirects.done) await refresh(context, redirects.value.slice(0, MOST_REDIRECTS_READ));
    await decisions.followMoves();
    const planner = new Planner(context, online(context, draft), { partial: true, draft: draft?.title });
    const plan = async () => (await planner.plan([{ title }], [page])).map(publicPlan)[0] as PagePlan;
    let result = await plan();
    if (!logsRead) {
      // The logs are too long to read for one page, so each title that matters is looked up.
      for (const { action, reason, title: name } of result.actions) {
        if (action === 'create' || reason === 'deleted') noteRemovals(context, await readLogOf(wiki, name));
      }
      result = await plan();
    }
    if (complete) return result;
    return { ...result, notes: [stored?.pages.newest(1)[0] ? OLD_INDEX : NO_INDEX, ...(result.notes ?? [])] };
  } finally {
    state.close();
  }
}
