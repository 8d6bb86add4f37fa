// What became of a heading, told from a few of its page's earlier revisions.
import type { Context } from '../../context.js';
import type { IndexedPage } from '../../model/index.js';
import { followSection, type Section, sectionsWithBodies } from '../../plan/follow-section.js';
import { readRevisions, revisionsUpTo } from '../../wiki/revisions.js';
import { dotted } from './anchors.js';

const REVISIONS_LISTED = 500;
const MOST_READ = 16;
const FEWEST_READ = 3;
const BYTES_READ = 1 << 20;

/** At most `count` of them: the first few, then ever further apart, up to the last. */
export function spread<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  let at = -1;
  return Array.from({ length: count }, (_, step) => {
    at = Math.max(at + 1, Math.round(items.length ** (step / (count - 1))) - 1);
    return items[at] as T;
  });
}

/** The sections of some revisions, newest first, starting with the indexed one. It takes two requests. */
export async function sectionHistory({ wiki, reader }: Context, page: IndexedPage): Promise<Section[][]> {
  const listed = await revisionsUpTo(wiki, page.id, page.time, REVISIONS_LISTED);
  const ids = listed.slice(listed.indexOf(page.revision));
  if (ids.length < 2) return [];
  const count = Math.max(FEWEST_READ, Math.min(MOST_READ, Math.floor(BYTES_READ / page.size)));
  const revisions = await readRevisions(wiki, spread(ids, count));
  // An unsure outline will do for a hint, since the anchor that comes of it is looked for in the rendered page.
  return revisions
    .sort((a, b) => ids.indexOf(a.revision) - ids.indexOf(b.revision))
    .map((revision) => sectionsWithBodies(revision.text ?? '', reader.outline(revision)?.headings ?? []));
}

/** The anchor that the section has in the newest revision. */
export function renamedTo(anchor: string, history: Section[][]): string | undefined {
  const find = (sections: Section[], wanted: string) =>
    sections.find((one) => one.anchor === wanted || dotted(one.anchor) === wanted)?.anchor;
  const last = history.findIndex((sections) => find(sections, anchor));
  if (last < 1) return undefined;
  let before = history[last] as Section[];
  let followed = find(before, anchor) ?? anchor;
  let found = false;
  // Small steps follow a section that was renamed and rewritten in turn. One that loses it may be vandalism.
  for (const after of history.slice(0, last).reverse()) {
    const next = find(after, followed) ?? followSection(before, followed, after)?.anchor;
    found = next !== undefined;
    if (next !== undefined) [before, followed] = [after, next];
  }
  return found ? followed : undefined;
}
