// The index as one round of planning sees it, with each question asked once.
import { distinct, flatMap } from '../collections.js';
import type { Workspace } from '../context.js';
import { inflectedLinks, inflectionOf } from '../indexer/inflected-links.js';
import type { Claimant, IndexedPage, OwnRedirect, Removal } from '../model/index.js';
import type { Lexicon } from '../names/lexicon.js';
import { RANK } from '../names/rank.js';
import type { Claim } from '../names/types.js';
import { acceptedClaims } from '../plan/accepted.js';
import type { IndexFacts } from '../plan/index-facts.js';
import { type Offer, Offers } from '../plan/offers.js';
import { batchFactsIn } from '../state/batch-facts.js';
import { namespaceOf } from '../titles.js';
import { followSection } from '../upkeep/follow-section.js';
import type { Lookups } from '../upkeep/locate.js';
import { LONGEST_MOVE_MS } from '../upkeep/section-text.js';
import { DecisionView } from './decision-view.js';
import { EvidenceView } from './evidence-view.js';
import type { Remote } from './remote.js';
import type { Histories } from './section-history.js';

export class IndexView implements Lookups {
  private readonly byTitle = new Map<string, IndexedPage | undefined>();
  /** Titles that the index lacks. */
  private readonly absent = new Set<string>();
  private readonly byId = new Map<number, IndexedPage | undefined>();
  private readonly offersByPage = new Map<IndexedPage, Offers>();
  private claimantsByKey: ReadonlyMap<string, Claimant[]> = new Map();
  private readonly decisions: DecisionView;
  private readonly evidence: EvidenceView;
  private histories?: Histories;
  readonly lexicon: Lexicon;
  readonly key: (name: string) => string;

  /** With `partial`, a title that the index lacks may still exist, so the wiki is asked. */
  constructor(
    private readonly workspace: Workspace,
    private readonly remote: Remote,
    private readonly partial: boolean,
    known: IndexedPage[],
  ) {
    this.lexicon = workspace.reader.namer.lexicon;
    this.key = workspace.reader.namer.key;
    this.decisions = new DecisionView(workspace.state, this.key);
    this.evidence = new EvidenceView(workspace);
    this.remember(known);
  }

  /** Without asking the wiki. */
  indexed(title: string): IndexedPage | undefined {
    if (this.absent.has(title)) return this.byTitle.get(title);
    const page = this.byTitle.get(title) ?? this.remember(this.workspace.state.pages.byTitle([title]))[0];
    if (!page) this.absent.add(title);
    return page;
  }

  async load(titles: string[]): Promise<void> {
    const unknown = () => distinct(titles).filter((title) => !this.byTitle.has(title));
    if (unknown().length === 0) return;
    this.remember(this.workspace.state.pages.byTitle(unknown()));
    const absent = unknown();
    const outside = absent.filter(
      (title) => this.partial || namespaceOf(title, this.workspace.reader.site) !== 0,
    );
    for (const title of absent) this.byTitle.set(title, undefined);
    for (const [title, page] of await this.remote.refresh(outside))
      this.byTitle.set(title, this.remember([page])[0]);
  }

  /** For a title that `load` was given. */
  loaded(title: string): IndexedPage | undefined {
    return this.byTitle.get(title);
  }

  async page(title: string): Promise<IndexedPage | undefined> {
    await this.load([title]);
    return this.loaded(title);
  }

  pageById(id: number | null): IndexedPage | undefined {
    if (id === null) return undefined;
    if (!this.byId.has(id)) this.byId.set(id, this.remember(this.workspace.state.pages.byId([id]))[0]);
    return this.byId.get(id);
  }

  removal(title: string): Removal | undefined {
    return this.workspace.state.barred.removals([title]).get(title);
  }

  claimants(key: string): Claimant[] {
    const claimants =
      this.claimantsByKey.get(key) ??
      this.unrefused(key, this.workspace.state.pages.claimants([key]).get(key) ?? []);
    const accepted = this.decisions
      .byKey(key)
      .flatMap(({ target }) => (target && this.indexed(target)) || []);
    if (accepted.length === 0) return claimants;
    // An acceptance settles a name even among pages that declare it.
    const rest = claimants.filter(
      ({ id, rank }) => rank !== RANK.declared && !accepted.some((page) => page.id === id),
    );
    return [...distinct(accepted).map(({ id, title }) => ({ id, title, rank: RANK.declared })), ...rest];
  }

  /** All that the page offers, with the names that links give it. */
  async offers(page: IndexedPage): Promise<Offers> {
    if (!this.evidence.has(page)) {
      const batch = [page, ...this.byId.values()].filter(
        (one) => one && !one.digest.redirect && !this.evidence.has(one),
      );
      this.evidence.loadLinks(distinct(batch as IndexedPage[]), this.remote.now());
    }
    const own = await this.ownOffers(page);
    // An inflected form is planned as its name is, and not as a near title or a label that one page uses.
    const linked = this.evidence
      .claimsFor(page)
      .filter(
        ({ name, source }) => source !== 'text' || inflectionOf(this.workspace, name)?.isDoubtful !== false,
      );
    if (linked.length === 0) return own;
    return new Offers(page, this.workspace.policy, {
      ...own.additions,
      claims: [...own.additions.claims, ...linked],
    });
  }

  /** What decides where an existing redirect belongs. Other pages' links come and go, and must not move it. */
  async offer(page: IndexedPage, name: string, key: string): Promise<Offer | undefined> {
    const offers = await this.ownOffers(page);
    const offer = offers.for(name, key);
    return offer && !offers.declines(offer) && !offers.isTurnedDown(offer) ? offer : undefined;
  }

  /** Whether a person refused the name: in the list of decisions, or with `not=` on this page. */
  declined(name: string, page?: IndexedPage): boolean {
    const verdict = this.decisions.named(name)?.verdict;
    return verdict ? verdict === 'refuse' : (page?.digest.declined.includes(name) ?? false);
  }

  isTurnedDown(name: string, target: string, anchor: string | null): boolean {
    return this.decisions.isTurnedDown(name, target, anchor);
  }

  accepted(name: string): boolean {
    return this.decisions.acceptance(name) !== undefined;
  }

  async followSection(
    redirect: OwnRedirect,
    page: IndexedPage,
    samePage: boolean,
  ): Promise<string | undefined> {
    const sections = await this.remote.sections(redirect, page);
    return (
      sections &&
      followSection(sections.before, redirect.place.anchor ?? '', sections.after, samePage)?.anchor
    );
  }

  async findText({ place, written, retired, goneSince = 0 }: OwnRedirect) {
    const source = this.pageById(place.page);
    if (!source || !place.anchor || (retired && goneSince < this.remote.now() - LONGEST_MOVE_MS))
      return undefined;
    this.histories ??= this.remote.histories(this);
    return this.histories?.find(source, place.anchor, async () => [{ time: written, revision: Infinity }]);
  }

  factsFor(batch: Offers[]): IndexFacts {
    const { evidence } = this;
    const facts = batchFactsIn(
      this.workspace.state,
      {
        pages: batch.map(({ page }) => page.title),
        claims: flatMap(batch, (offers) =>
          offers.keys().map((key): [string, number] => [key, offers.page.id]),
        ),
        titles: flatMap(batch, (offers) => offers.titles()),
        stems: evidence.stemsToCount(batch.map(({ page }) => page)),
        inflected: inflectedLinks(
          this.workspace,
          batch.map(({ page }) => page),
          this.remote.now(),
        ),
      },
      this.remote.now(),
    );
    this.claimantsByKey = new Map(
      Array.from(facts.claimants, ([key, all]) => [key, this.unrefused(key, all)]),
    );
    evidence.use(facts);
    return {
      generous: evidence.young,
      weigh: (claim, page) => evidence.weigh(claim, page),
      labelledTarget: (key) => {
        const target = evidence.labelledTarget(key);
        return target && this.indexed(target)?.digest.redirect === undefined
          ? this.indexed(target)?.title
          : undefined;
      },
      sectionLinks: facts.sectionLinks,
      namer: this.workspace.reader.namer,
      claimants: this.claimantsByKey,
      links: facts.links,
      acceptance: (name) => this.decisions.acceptance(name),
      pageVerdict: (page, anchor) => this.decisions.pageVerdict(page, anchor),
      linksComplete: !this.partial,
      existing: facts.existing,
      removals: facts.removals,
      refusals: facts.refusals,
      page: (title) => this.indexed(title),
      pageById: (id) => this.pageById(id),
    };
  }

  /** Like a page with `auto=no`, a refused one contests only its title and what it declares. So does a place that was turned down. */
  private unrefused(key: string, claimants: Claimant[]): Claimant[] {
    const { decisions } = this;
    return claimants.filter(({ title, rank }) => {
      const isDecided =
        rank > RANK.redirect && decisions.onPage(title).length + decisions.onPlaces(key).length > 0;
      const page = isDecided && this.indexed(title);
      const stands = ({ name, anchor }: Claim, of: IndexedPage) =>
        decisions.pageVerdict(of, anchor) !== 'refuse' && !decisions.isTurnedDown(name, title, anchor);
      return !page || page.digest.claims.some((claim) => claim.key === key && stands(claim, page));
    });
  }

  private async ownOffers(page: IndexedPage): Promise<Offers> {
    let offers = this.offersByPage.get(page);
    if (offers) return offers;
    const working = new Set<string>();
    for (const { via } of page.digest.claims) {
      if (via && !working.has(via.template) && (await this.remote.makesIds(via.template)))
        working.add(via.template);
    }
    offers = new Offers(page, this.workspace.policy, {
      claims: acceptedClaims(page, this.decisions.about(page)),
      declines: (name) => this.declined(name, page),
      turnsDown: (name, anchor) => this.isTurnedDown(name, page.title, anchor),
      makesIds: (template) => working.has(template),
      inflections: this.workspace.reader.stems.inflections,
    });
    this.offersByPage.set(page, offers);
    return offers;
  }

  private remember(pages: IndexedPage[]): IndexedPage[] {
    for (const page of pages) {
      this.byTitle.set(page.title, page);
      this.byId.set(page.id, page);
    }
    return pages;
  }
}
