import type { Workspace } from '../context.js';

/** Notes that something may link to these titles, and queues the names that are newly asked for. */
export function queueWanted({ state, reader }: Workspace, titles: string[], editor: string): void {
  state.transaction(() => {
    const news = state.links.hint(titles.map((title) => ({ title, key: reader.namer.key(title) })));
    state.queue.addIfClaimed(news.map((subject) => ({ kind: 'name', subject, editor })));
  });
}
