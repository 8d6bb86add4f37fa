// Read restrictions can come and go with no save, so the index is compared with what a visitor may read.
import type { Context } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { Visitor } from '../wiki/visitor.js';

export const isRestricted = (page: IndexedPage | undefined): boolean =>
  page?.digest.skipReason === 'restricted';

export interface Compared {
  /** The titles of the articles that are restricted. */
  restricted: string[];
  /** The pages whose restriction the index has wrong. */
  changed: IndexedPage[];
  /** The title to go on from, unless these were the last. */
  next?: string;
}

/** Compares the next few hundred articles, in one request. */
export async function compareRestrictions(context: Context, from: string): Promise<Compared> {
  const { pages, next } = await Visitor.of(context).list(from);
  const closed = pages.filter(({ readable }) => !readable);
  const closedIds = new Set(closed.map(({ id }) => id));
  const changed = context.state.pages
    .byId(pages.map(({ id }) => id))
    .filter((page) => isRestricted(page) !== closedIds.has(page.id));
  return { restricted: closed.map(({ title }) => title), changed, next };
}

/** A page that was never planned gets no new names from a change of its restriction, only repairs of its redirects. */
export function queueChanged({ state }: Context, changed: IndexedPage[]): void {
  if (!state.get('following')) return;
  state.queue.add(
    changed.map(({ title, progress }) => ({
      kind: progress === 'never' ? 'recheck' : 'page',
      subject: title,
      editor: '',
    })),
  );
}
