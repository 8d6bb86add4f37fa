import type { Context } from '../context.js';

/** Notes that something may link to these titles, and queues the names that are newly asked for. */
export function queueWanted({ state, reader, wiki }: Context, titles: string[], editor: string): void {
  const links = titles.map((title) => ({ title, key: reader.namer.key(title) }));
  state.transaction(() => {
    const written = state.links.unheardOf(links).map((title) => ({ title, user: editor, page: '' }));
    state.links.written(written, wiki.now());
    state.queue.addIfClaimed(state.links.hint(links).map((subject) => ({ kind: 'name', subject, editor })));
  });
}
