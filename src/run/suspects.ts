// One page must never stop the bot. The pages that the last process died on are tried one by one, and a page that it
// dies on again is set aside. One death proves nothing, as a power cut looks the same.
import type { Context } from '../context.js';
import { messageOf, WaymarkError } from '../errors.js';
import { indexRevisions } from '../indexer/refresh.js';
import { Planner } from '../planner/planner.js';
import { online } from '../planner/remote.js';
import { readPages } from '../wiki/revisions.js';

async function readAndPlan(context: Context, title: string, isGuilty: boolean): Promise<void> {
  const { state, reader, wiki, log } = context;
  const revisions = await readPages(wiki, 'titles', [title]);
  for (const { id, revision } of isGuilty ? revisions : []) {
    state.set('setAside', { ...state.get('setAside'), [id]: revision });
    log.error('Waymark crashes on this page, and so sets it aside until it is edited. Please report it.', {
      page: title,
    });
  }
  reader.setAside = state.get('setAside') ?? {};
  await indexRevisions(context, revisions, { announce: true });
  await state.marker.over([title], () => new Planner(context, online(context)).plan([{ title }]));
}

/** Call it before any other page is read. */
export async function examineSuspects(context: Context): Promise<void> {
  const { state, reader, wiki, log } = context;
  reader.setAside = state.get('setAside') ?? {};
  const [diedOn = [], earlier = []] = [state.get('workingOn'), state.get('suspects')];
  const guilty = diedOn.length === 1 && diedOn[0] === earlier[0] ? diedOn[0] : undefined;
  const suspects = [...new Set([...diedOn, ...earlier])];
  if (suspects.length === 0) return;
  if (guilty === undefined)
    log.warn('The last run ended abruptly. The pages that it was working on are tried one by one.', {
      pages: suspects.length,
      first: suspects[0],
    });
  state.set('workingOn', undefined);
  for (const [index, title] of suspects.entries()) {
    state.set('suspects', suspects.slice(index));
    await readAndPlan(context, title, title === guilty).catch((error) => {
      if (error instanceof WaymarkError || wiki.signal?.aborted) throw error;
      log.error(`Unexpected failure: ${messageOf(error)}`, { page: title });
      return readAndPlan(context, title, true);
    });
  }
  state.set('suspects', undefined);
}
