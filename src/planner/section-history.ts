// Where the section that a link meant stands now, on its own page or another, as far as its text proves it.
import { distinct } from '../collections.js';
import type { Context } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import type { Lookups } from '../upkeep/locate.js';
import { LONGEST_MOVE_MS, type Section, sameText, shareKept } from '../upkeep/section-text.js';
import { editedAround } from '../wiki/links.js';
import {
  type Change,
  type Moment,
  noneIfRefused,
  PageHistory,
  readVersions,
  sectionAt,
  type Trail,
  type Version,
} from './page-history.js';

export interface Whereabouts {
  page: IndexedPage;
  /** Null for the lead. */
  anchor: string | null;
  /** When the section got there. */
  changedAt: number;
}

export interface PageFinder extends Pick<Lookups, 'key' | 'claimants'> {
  load(titles: string[]): Promise<void>;
  loaded(title: string): IndexedPage | undefined;
}

/** The edits that wrote the link, or nothing if they cannot be told. */
export type Writings = () => Promise<Moment[]>;

const MOST_CLAIMANTS = 10;
/** The words of a history take far more memory than its text. */
const HISTORIES_KEPT = 4;

export class Histories {
  private readonly known = new Map<number, PageHistory>();
  private readonly neighbours = new Map<string, Map<Section, IndexedPage>>();

  constructor(
    private readonly context: Context,
    private readonly view: PageFinder,
  ) {}

  async of(page: IndexedPage): Promise<PageHistory> {
    const history = this.known.get(page.id) ?? (await PageHistory.read(this.context, page));
    if (this.known.size >= HISTORIES_KEPT && !this.known.has(page.id)) {
      this.known.clear();
      this.neighbours.clear();
    }
    this.known.set(page.id, history);
    return history;
  }

  async latest(page: IndexedPage): Promise<Pick<Version, 'sections'>> {
    return (await this.of(page)).versions.at(-1) ?? { sections: [] };
  }

  /** Where several sections have had the anchor in turn, a link means the one that had it when it was written. */
  async find(page: IndexedPage, anchor: string, writings: Writings): Promise<Whereabouts | undefined> {
    const history = await this.of(page);
    const having = () => history.versions.filter((version) => sectionAt(version, anchor));
    const [first] = having();
    const trail = first && (await history.follow(first, anchor));
    if (!trail) return undefined;
    if (having().every((version) => trail.landed.has(version))) return this.endOf(page, trail);
    let agreed: Whereabouts | undefined;
    for (const moment of await writings()) {
      const start = await history.at(moment);
      const meant = start && (await history.follow(start, anchor));
      const end = meant && (await this.endOf(page, meant));
      if (!end || (agreed && (agreed.page.id !== end.page.id || agreed.anchor !== end.anchor)))
        return undefined;
      agreed = end;
    }
    return agreed;
  }

  private async endOf(page: IndexedPage, trail: Trail): Promise<Whereabouts | undefined> {
    const { section, changedAt, loss, renames } = trail;
    const end = loss ? await this.movedTo(page, trail, loss) : { page, anchor: section.anchor, changedAt };
    // What looks like a rename may be a new section with the same boilerplate, while the old one went to an archive.
    for (const rename of end ? renames : [])
      if ((await this.amongNeighbours(page, rename, end?.page))?.page !== page) return undefined;
    return end;
  }

  private async movedTo(page: IndexedPage, { start }: Trail, loss: Change): Promise<Whereabouts | undefined> {
    const home = await this.amongNeighbours(page, loss);
    if (!home || home.page === page) return undefined;
    const there = await this.of(home.page);
    const hadIt = async (moment: { time: number }) =>
      (await there.at(moment))?.sections.some((one) => shareKept(loss.section, one) > 0.5);
    const { time } = loss.after;
    const wasCopy = (await hadIt(start)) || (await hadIt({ time: time - LONGEST_MOVE_MS }));
    return !wasCopy && (await hadIt({ time: time + LONGEST_MOVE_MS }))
      ? { page: home.page, anchor: home.section.anchor || null, changedAt: time }
      : undefined;
  }

  /** Looks for the section's text in the next version, and on the pages that may have taken it. */
  private async amongNeighbours(page: IndexedPage, change: Change, except?: IndexedPage) {
    const { section, before, after } = change;
    const id = `${after.revision}#${section.anchor}`;
    const pages = this.neighbours.get(id) ?? (await this.readNeighbours(page, change));
    this.neighbours.set(id, pages);
    const found = sameText(section, before.sections, after.sections, {
      elsewhere: [...pages.keys()].filter((one) => pages.get(one)?.id !== except?.id),
      stocks: (await this.of(page)).stocks,
    });
    return found && { section: found, page: pages.get(found) ?? page };
  }

  /** The page that this one was merged into, those with such a name, and those that the same person edited then. */
  private async readNeighbours(page: IndexedPage, { section, after }: Change) {
    const { view, context } = this;
    const { wiki } = context;
    const claimants = view.claimants(view.key(section.heading)).slice(0, MOST_CLAIMANTS);
    const titles = distinct([
      ...[page.digest.redirect ?? [], claimants].flat().map(({ title }) => title),
      ...(after.user
        ? await editedAround(wiki, after.user, after.time, page.namespace).catch(noneIfRefused)
        : []),
    ]);
    await view.load(titles);
    const pages = new Map(
      titles
        .flatMap((title) => view.loaded(title) ?? [])
        .filter(({ id, namespace }) => id !== page.id && namespace === page.namespace)
        .filter(
          ({ digest }) => !digest.redirect && !['generated', 'restricted'].includes(digest.skipReason ?? ''),
        )
        .map((one) => [one.revision, one]),
    );
    // An unsure outline will do, since the anchor that comes of it is looked for in the rendered page.
    const versions = await readVersions(context, [...pages.keys()], false);
    return new Map(
      versions.flatMap(({ revision, sections }) => sections.map((one) => [one, pages.get(revision) ?? page])),
    );
  }
}
