// What became of a heading, told from a few earlier revisions of its page.
import { distinct } from '../../collections.js';
import type { Context } from '../../context.js';
import type { IndexedPage } from '../../model/index.js';
import type { IndexView } from '../../planner/index-view.js';
import { followSection, type Section, sectionsWithBodies } from '../../upkeep/follow-section.js';
import { ApiError } from '../../wiki/faults.js';
import { editedAround } from '../../wiki/links.js';
import { type Revision, readRevisions, revisionsUpTo } from '../../wiki/revisions.js';
import { dotted, undotted } from './anchors.js';

export type Version = Pick<Revision, 'revision' | 'time' | 'user'> & { sections: Section[] };

const MOST_CLAIMANTS = 10;
/** A page that had the section this long before the other lost it has a copy, and was not given it. */
const LONGEST_MOVE_MS = 7 * 86_400_000;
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

export const sectionAt = (sections: Section[], anchor: string): Section | undefined =>
  sections.find((one) => one.anchor === anchor || dotted(one.anchor) === anchor);

/** The anchor that the section has in the newest revision. `sure` is as for `followSection`. */
export function renamedTo(anchor: string, history: Section[][], sure = false): string | undefined {
  const last = history.findIndex((sections) => sectionAt(sections, anchor));
  if (last <= 0) return undefined;
  let before = history[last] as Section[];
  let followed = sectionAt(before, anchor)?.anchor ?? anchor;
  let found = false;
  // Small steps follow a section that was renamed and rewritten in turn. One that loses it may be vandalism.
  for (const after of history.slice(0, last).reverse()) {
    const next = (sectionAt(after, followed) ?? followSection(before, followed, after, true, sure))?.anchor;
    found = next !== undefined;
    if (next !== undefined) [before, followed] = [after, next];
  }
  return found ? followed : undefined;
}

function noneIfRefused(error: unknown): never[] {
  if (error instanceof ApiError) return [];
  throw error;
}

/** Reads each page's history once. */
export class Histories {
  private readonly known = new Map<number, Version[]>();

  constructor(
    private readonly context: Context,
    private readonly view: IndexView,
  ) {}

  /** Some revisions, newest first, starting with the indexed one. It takes two requests. */
  async of(page: IndexedPage): Promise<Version[]> {
    const history = this.known.get(page.id) ?? (await this.read(page).catch(noneIfRefused));
    this.known.set(page.id, history);
    return history;
  }

  /** The one other page that got the section's text when this page lost it. */
  async movedTo(
    page: IndexedPage,
    anchor: string,
  ): Promise<{ page: IndexedPage; anchor: string } | undefined> {
    const history = await this.of(page);
    const having = history.filter(({ sections }) => sectionAt(sections, anchor));
    const [last, first] = [having[0], having.at(-1)];
    const loss = last && history[history.indexOf(last) - 1];
    if (!last || !first || !loss) return undefined;
    const lost = sectionAt(last.sections, anchor)?.anchor ?? anchor;
    const sameIn = ({ sections }: Version) => followSection(last.sections, lost, sections, false, true);
    const isEarly = ({ revision, time }: Version) =>
      revision < first.revision || time < last.time - LONGEST_MOVE_MS;

    const candidates = await this.mayHaveTaken(page, anchor, loss);
    const homes = (await this.versions(candidates.map(({ revision }) => revision))).flatMap((now) => {
      const [home, section] = [candidates.find(({ revision }) => revision === now.revision), sameIn(now)];
      return home && section ? [{ page: home, anchor: section.anchor }] : [];
    });
    const [home] = homes;
    if (!home || homes.length > 1) return undefined;
    const there = await this.of(home.page);
    return there.length > 0 && !there.some((one) => isEarly(one) && sameIn(one)) ? home : undefined;
  }

  /** The page that this one was merged into, those with such a heading, and those that the same person edited then. */
  private async mayHaveTaken(page: IndexedPage, anchor: string, loss: Version): Promise<IndexedPage[]> {
    const { view, context } = this;
    const claimants = view.claimants(view.key(undotted(anchor))).slice(0, MOST_CLAIMANTS);
    const titles = distinct([
      ...[page.digest.redirect ?? [], claimants].flat().map(({ title }) => title),
      ...(loss.user
        ? await editedAround(context.wiki, loss.user, loss.time, page.namespace).catch(noneIfRefused)
        : []),
    ]);
    await view.load(titles);
    return titles
      .flatMap((title) => view.loaded(title) ?? [])
      .filter(({ id, namespace }) => id !== page.id && namespace === page.namespace)
      .filter(({ digest }) => digest.anchors.length > 0);
  }

  private async read(page: IndexedPage): Promise<Version[]> {
    const listed = await revisionsUpTo(this.context.wiki, page.id, page.time, REVISIONS_LISTED);
    const ids = distinct([page.revision, ...listed.slice(listed.indexOf(page.revision))]);
    const count = Math.max(FEWEST_READ, Math.min(MOST_READ, Math.floor(BYTES_READ / page.size)));
    const versions = await this.versions(spread(ids, count));
    return versions.sort((a, b) => ids.indexOf(a.revision) - ids.indexOf(b.revision));
  }

  /** An unsure outline will do, since the anchor that comes of it is looked for in the rendered page. */
  private async versions(ids: number[]): Promise<Version[]> {
    const { wiki, reader } = this.context;
    return (await readRevisions(wiki, ids).catch(noneIfRefused)).map((one) => {
      // The page may be a redirect now although it was none then.
      const headings = reader.outline({ ...one, redirect: false })?.headings ?? [];
      const { revision, time, user } = one;
      return { revision, time, user, sections: sectionsWithBodies(one.text ?? '', headings) };
    });
  }
}
