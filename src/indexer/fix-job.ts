// When the daemon owes the links to a page a look.
import type { Workspace } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import type { NewJob } from '../state/queue.js';

/** Whether the page has lost its title or a heading, or has got back what a repair may have been made for. */
export function isRenamed(before: IndexedPage, now: IndexedPage | undefined): boolean {
  const [had, has] = [new Set(before.digest.anchors), new Set(now?.digest.anchors)];
  return (
    now?.title !== before.title ||
    before.digest.anchors.some((anchor) => !has.has(anchor)) ||
    before.lost.some(([what]) => has.has(what.slice(1)) && !had.has(what.slice(1))) ||
    (!before.digest.redirect?.ours && before.digest.redirect?.title !== now.digest.redirect?.title)
  );
}

export function fixJob(
  { settings }: Workspace,
  subject: string,
  editor: string | null,
  now: number,
): NewJob[] {
  const { fixLinks, graceSeconds } = settings.maintenance;
  return fixLinks
    ? [{ kind: 'fix', subject, editor, due: Math.ceil(now + graceSeconds * 1000), waiting: 'grace' }]
    : [];
}
