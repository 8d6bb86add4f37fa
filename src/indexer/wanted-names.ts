import type { Context } from '../context.js';
import { keyAskedFor } from './inflected-links.js';

/** Notes that something may link to these titles, and queues the names that are newly asked for. */
export function queueWanted(context: Context, titles: string[], editor: string): void {
  const { state, reader, wiki } = context;
  const links = titles.map((title) => ({ title, key: reader.namer.key(title) }));
  state.transaction(() => {
    const written = state.links.unheardOf(links).map((title) => ({ title, user: editor, page: '' }));
    state.links.written(written, wiki.now());
    state.links.hint(links);
    state.queue.addIfClaimed(
      written.map(({ title }) => ({ kind: 'name', subject: keyAskedFor(context, title), editor })),
    );
  });
}
