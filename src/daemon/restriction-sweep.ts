// No recent change tells of a new read restriction, so the daemon goes round the wiki, one request a minute.
import type { Context } from '../context.js';
import { refresh } from '../indexer/refresh.js';
import { compareRestrictions, queueChanged } from '../indexer/restrictions.js';

const STEP_MS = 60_000;

/** Takes the next step, if it is due. The state has the position, so that runs from cron get round too. */
export async function sweepRestrictions(context: Context): Promise<void> {
  const { state } = context;
  const { at, from = '' } = state.get('swept') ?? {};
  if (at !== undefined && Math.abs(Date.now() - at) < STEP_MS) return;
  state.set('swept', { at: Date.now(), from });
  // The first index has only just compared all pages.
  if (at === undefined) return;
  const { changed, next = '' } = await compareRestrictions(context, from);
  queueChanged(context, changed);
  await refresh(
    context,
    changed.map(({ title }) => title),
  );
  state.set('swept', { at: Date.now(), from: next });
}
