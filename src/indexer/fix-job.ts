// When the daemon owes the links to a page a look.
import type { Workspace } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import type { NewJob } from '../state/queue.js';

/** Whether the page has lost its title or a heading. */
export function isRenamed(before: IndexedPage, now: IndexedPage | undefined): boolean {
  const kept = new Set(now?.digest.anchors);
  return now?.title !== before.title || before.digest.anchors.some((anchor) => !kept.has(anchor));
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
