// A preview from nothing but settings, for the command and the library alike.

import { setupOf } from '../context.js';
import { UsageError } from '../errors.js';
import { refuseForeignState } from '../indexer/open.js';
import { type Logger, SILENT } from '../log.js';
import { publicPlan } from '../plan/steps.js';
import type { PagePlan } from '../plan/types.js';
import { Planner } from '../planner/planner.js';
import { offline } from '../planner/remote.js';
import type { Settings } from '../settings/schema.js';
import { DEFAULT_SITE } from '../site.js';
import { FOR_GOOD } from '../state/links.js';
import { State } from '../state/state.js';
import { isPlainName, toTitle } from '../titles.js';
import { retryLimitsOf } from '../wiki/client.js';
import type { Wiki } from '../wiki/wiki.js';
import { draftOf, preview } from './preview.js';

/** Somebody is waiting, so only a wiki that asks for patience gets much. */
const PREVIEW_RETRY_MS = 15_000;

export async function previewOnWiki(
  settings: Settings,
  title: string,
  text: string | undefined,
  { log, signal }: { log: Logger; signal?: AbortSignal },
): Promise<{ plan: PagePlan; wiki: Wiki }> {
  const { Wiki } = await import('../wiki/wiki.js');
  const retryLimits = retryLimitsOf(PREVIEW_RETRY_MS, {
    busy: settings.limits.patienceSeconds * 1000,
    account: 0,
  });
  const wiki = await Wiki.connect(settings, { log, signal, retryLimits, mayVisit: true });
  const stored = State.peek(settings.stateDir);
  try {
    if (stored) await refuseForeignState(stored, wiki);
    const workspace = setupOf(settings, wiki.info.site, wiki.user ?? stored?.get('bot'), log);
    return { plan: await preview({ ...workspace, wiki }, stored, title, text), wiki };
  } finally {
    stored?.close();
  }
}

export async function previewAlone(settings: Settings, given: string, text: string): Promise<PagePlan> {
  const title = toTitle(given, DEFAULT_SITE);
  if (!isPlainName(title)) throw new UsageError(`"${given}" is not a title that a wiki can have.`);
  const setup = setupOf(settings, DEFAULT_SITE, undefined, SILENT);
  const { page, links } = setup.reader.readAlone(draftOf(title, text, DEFAULT_SITE, Date.now()));
  const state = State.inMemory();
  try {
    state.pages.replace([], page.namespace === 0 ? [page] : [], (one) => setup.policy.entries(one));
    const { key } = setup.reader.namer;
    state.links.witness(
      links.map((link) => ({ key: key(link), title: link, page: 0, revision: 0, trustedUntil: FOR_GOOD })),
    );
    const plans = await new Planner({ ...setup, state }, offline()).plan([{ title }], [page]);
    const { actions = [], notes = [] } = plans.map(publicPlan)[0] ?? {};
    return {
      page: title,
      actions,
      notes: ['No wiki is set, so this cannot know which pages exist or link here.', ...notes],
    };
  } finally {
    state.close();
  }
}
