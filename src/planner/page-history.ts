// One page's earlier revisions, read as they are needed, and a section's way through them.
import type { Context } from '../context.js';
import { exactOutline } from '../indexer/refresh.js';
import type { IndexedPage } from '../model/index.js';
import { firstLink } from '../plan/wikitext.js';
import { dotted } from '../text/dotted.js';
import { leadOf, type Section, sectionsWithBodies, stockOf, successor } from '../upkeep/section-text.js';
import { ApiError } from '../wiki/faults.js';
import { editsOf, type Revision, readRevisions } from '../wiki/revisions.js';

export type Moment = Pick<Revision, 'revision' | 'time'>;

export interface Version extends Moment, Pick<Revision, 'user'> {
  /** The lead, and then the rest. A redirect has none. */
  sections: Section[];
  redirect?: string;
}

/** A section, the version that had it so, and the next one. */
export interface Change {
  section: Section;
  before: Version;
  after: Version;
}

export interface Trail {
  start: Version;
  /** The section as it was last seen. */
  section: Section;
  renames: Change[];
  /** Set if the page has lost it for good. */
  loss?: Change;
  /** When its anchor last changed. */
  changedAt: number;
  /** The versions in which the anchor that it had at the start was its own. */
  landed: Set<Version>;
}

const REVISIONS_LISTED = 500;
const MOST_SAMPLED = 16;
const FEWEST_SAMPLED = 3;
const BYTES_SAMPLED = 1 << 20;
/** Reads of single revisions, to find the very edit that changed a heading. */
const MOST_SOUGHT = 40;

/** At most `count` of them: the first few, then ever further apart, up to the last. */
export function spread<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  let at = -1;
  return Array.from({ length: count }, (_, step) => {
    at = Math.max(at + 1, Math.round(items.length ** (step / (count - 1))) - 1);
    return items[at] as T;
  });
}

export const sectionAt = ({ sections }: Pick<Version, 'sections'>, anchor: string): Section | undefined =>
  sections.find((one) => one.anchor === anchor) ??
  (anchor.includes('.') ? sections.find((one) => dotted(one.anchor) === anchor) : undefined);

export function noneIfRefused(error: unknown): never[] {
  if (error instanceof ApiError) return [];
  throw error;
}

/** `exact` asks the wiki's parser where the scanner is unsure of the anchors. */
export async function readVersions(context: Context, ids: number[], exact = true): Promise<Version[]> {
  const { wiki, reader } = context;
  const versions: Version[] = [];
  for (const one of await readRevisions(wiki, ids).catch(noneIfRefused)) {
    const { title, revision, time, user } = one;
    const text = one.text ?? '';
    // The wiki says whether the page is a redirect now, and not whether it was one then.
    const start = text.trimStart().slice(0, 50).toLowerCase();
    const words = wiki.info.magicWords.redirect ?? ['#redirect'];
    const isRedirect = words.some((word) => start.startsWith(word.toLowerCase()));
    const article = { ...one, redirect: isRedirect };
    const headings = (exact ? await exactOutline(context, article) : reader.outline(article))?.headings;
    versions.push({
      ...{ revision, time, user },
      sections: headings ? [leadOf(title, text, headings), ...sectionsWithBodies(text, headings)] : [],
      redirect: isRedirect ? firstLink(text, reader.site)?.title : undefined,
    });
  }
  return versions;
}

export class PageHistory {
  private readonly known = new Map<number, Version>();
  private sought = 0;

  /** `listed` is oldest first, and ends with the revision that readers see. */
  private constructor(
    private readonly context: Context,
    private readonly listed: Moment[],
  ) {}

  /** It takes two requests, and one more for each revision whose anchors only the wiki can tell. */
  static async read(context: Context, page: IndexedPage): Promise<PageHistory> {
    const all = await editsOf(context.wiki, page.id, undefined, REVISIONS_LISTED).catch(noneIfRefused);
    const shown = all.findIndex(({ revision }) => revision === page.revision);
    const listed = shown < 0 ? [page] : all.slice(shown);
    const history = new PageHistory(context, listed.toReversed());
    const count = Math.max(FEWEST_SAMPLED, Math.min(MOST_SAMPLED, Math.floor(BYTES_SAMPLED / page.size)));
    await history.load(spread<Moment>(listed, count));
    return history;
  }

  /** Those that have been read, oldest first. */
  get versions(): Version[] {
    return this.listed.flatMap(({ revision }) => this.known.get(revision) ?? []);
  }

  get stocks(): Set<unknown>[] {
    return this.versions.map(({ sections }) => stockOf(sections));
  }

  /** The version that the page had then. */
  async at({ time, revision = Infinity }: { time: number; revision?: number }): Promise<Version | undefined> {
    const found = this.listed.findLast((one) => (one.time - time || one.revision - revision) <= 0);
    await this.load(found ? [found] : []);
    return found && this.known.get(found.revision);
  }

  /** Follows the section that had this anchor in `start` up to today. */
  async follow(start: Version, anchor: string): Promise<Trail | undefined> {
    const first = sectionAt(start, anchor);
    if (!first) return undefined;
    const trail: Trail = { start, section: first, renames: [], changedAt: 0, landed: new Set([start]) };
    const after = (version: Version) => this.versions[this.versions.indexOf(version) + 1];
    for (let before = start, reached = start, version = after(start); version; version = after(reached)) {
      const { section, loss } = trail;
      const next = successor(section, before.sections, version.sections, {
        stocks: this.stocks,
        // While a link lands, readers take whatever stands under its heading for its section.
        mayBeRewritten: !loss && section.anchor === first.anchor,
      });
      if (!loss && next?.anchor !== section.anchor && (await this.readBetween(before, version))) continue;
      reached = version;
      const change = { section, before, after: version };
      // A lost section comes back only as a revert brings it back: with its heading.
      if (!next || (loss && next.heading !== section.heading)) {
        trail.loss ??= change;
        continue;
      }
      if (next.heading !== section.heading) trail.renames.push(change);
      if (loss || next.anchor !== section.anchor) trail.changedAt = version.time;
      if (next.anchor === first.anchor) trail.landed.add(version);
      [before, trail.section, trail.loss] = [version, next, undefined];
    }
    return trail;
  }

  private async readBetween(...ends: [Version, Version]): Promise<boolean> {
    const [from = 0, to = 0] = ends.map((end) =>
      this.listed.findIndex((one) => one.revision === end.revision),
    );
    if (to - from < 2 || this.sought++ >= MOST_SOUGHT) return false;
    await this.load([this.listed[(from + to) >> 1] as Moment]);
    return true;
  }

  private async load(wanted: Moment[]): Promise<void> {
    const ids = wanted.map(({ revision }) => revision).filter((id) => !this.known.has(id));
    for (const version of await readVersions(this.context, ids)) this.known.set(version.revision, version);
  }
}
