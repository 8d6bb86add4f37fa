// Ties a state to one wiki and one set of settings.
import { type Context, fingerprintOf, setupOf } from '../context.js';
import { UsageError } from '../errors.js';
import type { Logger } from '../log.js';
import type { Settings } from '../settings/schema.js';
import type { State } from '../state/state.js';
import { readRevisions } from '../wiki/revisions.js';
import type { Wiki } from '../wiki/wiki.js';

const IDENTITY_SAMPLE = 20;

/** Copies of one wiki share its identity, so under a new URL the revisions must agree too. */
async function sharesHistory(state: State, wiki: Wiki): Promise<boolean> {
  const sample = state.pages.newest(IDENTITY_SAMPLE);
  const live = await readRevisions(
    wiki,
    sample.map(({ revision }) => revision),
    { text: false },
  );
  const agreeing = sample.filter((page) =>
    live.some(
      ({ title, revision, size }) => title === page.title && revision === page.revision && size === page.size,
    ),
  );
  return sample.length === 0 || agreeing.length * 2 > sample.length;
}

export async function refuseForeignState(state: State, wiki: Wiki): Promise<void> {
  const known = state.get('wiki');
  if (!known) return;
  if (known.identity === wiki.info.identity && (known.url === wiki.url || (await sharesHistory(state, wiki))))
    return;
  throw new UsageError(
    `${state.path} belongs to another wiki (${known.url}). Give each wiki its own folder with WAYMARK_STATE_DIR.`,
  );
}

export function contextOf(settings: Settings, wiki: Wiki, state: State, log: Logger): Context {
  return { ...setupOf(settings, wiki.info.site, wiki.user ?? state.get('bot'), log), state, wiki };
}

/** Ties a writable state to this wiki and these settings. */
export async function tieState(context: Context): Promise<void> {
  const { state, wiki, reader, log } = context;
  await refuseForeignState(state, wiki);
  state.transaction(() => {
    state.set('wiki', { identity: wiki.info.identity, url: wiki.url });
    state.set('bot', reader.bot);
    const before = state.get('fingerprint');
    if (before === fingerprintOf(context)) return;
    if (before) log.info('The naming rules or settings have changed, so every page will be read again.');
    state.pages.invalidate();
    state.links.clear();
    state.set('indexedAt', undefined);
    state.set('setAside', undefined);
    state.set('fingerprint', fingerprintOf(context));
  });
}

export async function openContext(
  settings: Settings,
  wiki: Wiki,
  state: State,
  log: Logger,
): Promise<Context> {
  const context = contextOf(settings, wiki, state, log);
  await tieState(context);
  return context;
}
