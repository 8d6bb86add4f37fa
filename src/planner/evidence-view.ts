// The evidence as one round of planning sees it. It is fetched for a whole batch of pages at once.
import { distinct, flatMap, groupBy } from '../collections.js';
import type { Workspace } from '../context.js';
import type { IndexedPage, LabelUse, NearTitle, WordCounts } from '../model/index.js';
import { RANK } from '../names/rank.js';
import { type Claim, claimOf } from '../names/types.js';
import { isGenerous } from '../plan/generous.js';
import { captionsAmong, isWordOf, labelClaims, type Meaning, meaningOf } from '../plan/labels.js';
import type { BatchFacts } from '../state/batch-facts.js';
import { modelOf, type Weight } from '../weigh/index.js';
import { PageContext, type WikiCounts } from '../weigh/subject.js';

export class EvidenceView implements WikiCounts {
  readonly articles: number;
  private readonly uses = new Map<string, LabelUse[]>();
  private readonly meanings = new Map<string, Meaning | undefined>();
  private readonly claimsByTitle = new Map<string, Claim[]>();
  private readonly labelCounts = new Map<string, number>();
  private readonly near = new Map<string, NearTitle>();
  private readonly contexts = new Map<IndexedPage, PageContext>();
  private facts?: BatchFacts;

  constructor(private readonly workspace: Workspace) {
    this.articles = workspace.state.evidence.articles();
  }

  get young(): boolean {
    return isGenerous(this.workspace.settings, this.articles);
  }

  has({ title }: IndexedPage): boolean {
    return this.claimsByTitle.has(title);
  }

  /** The names that links give to the page. `loadLinks` must have seen it. */
  claimsFor({ title }: IndexedPage): Claim[] {
    return this.claimsByTitle.get(title) ?? [];
  }

  loadLinks(pages: IndexedPage[], now: number): void {
    const { state, reader, settings } = this.workspace;
    const byTitle = new Map(pages.map((page) => [page.title, page]));
    const titles = [...byTitle.keys()];
    for (const title of titles) this.claimsByTitle.set(title, []);
    const keys = flatMap(pages, ({ digest }) =>
      digest.claims.filter(({ flaw }) => flaw !== 'generic').map(({ key }) => key),
    );

    const found: [Claim, string][] = [];
    for (const [key, uses] of groupBy(state.evidence.labelUses(keys, titles), (use) => use.key)) {
      const meaning = meaningOf(uses);
      this.uses.set(key, uses);
      this.meanings.set(key, meaning);
      const page = meaning && byTitle.get(meaning.target);
      if (!page) continue;
      this.labelCounts.set(page.title, (this.labelCounts.get(page.title) ?? 0) + 1);
      for (const claim of labelClaims(page, meaning)) found.push([claim, page.title]);
    }
    // A label that one page uses is worth listing only if something links to it.
    const lone = found.filter(([{ source }]) => source === 'text').map(([{ key }]) => key);
    const links = state.links.byKey(lone, now);
    const captions = captionsAmong(found);
    for (const [claim, title] of found) {
      if (claim.source === 'text' && !links.get(claim.key)?.some((link) => link.title === claim.name))
        continue;
      const isCaption = captions.has(claim) && claim.key !== byTitle.get(title)?.digest.key;
      const flaw =
        reader.namer.flaw(claim.name) ??
        (isCaption || isWordOf(claim.name, title) ? 'description' : undefined);
      // "Here" and "this guide" only point.
      if (flaw === 'sentence' || reader.stems.ofClaim(claim).onlyStopWords) continue;
      claim.flaw = flaw;
      this.claimsByTitle.get(title)?.push(claim);
    }

    for (const near of settings.select === 'confident' ? state.evidence.nearTitles(titles) : []) {
      const { title: name, key, target } = near;
      this.near.set(name, near);
      const claim = claimOf({ name, key, rule: 'near-title', anchor: null, source: 'text' });
      claim.flaw = reader.namer.flaw(name);
      this.claimsByTitle.get(target)?.push(claim);
    }
  }

  /** Those whose counts weighing these pages' names takes. */
  stemsToCount(pages: IndexedPage[]): string[] {
    if (this.young) return [];
    const claims = flatMap(pages, (page) => [...page.digest.claims, ...this.claimsFor(page)]);
    return distinct(flatMap(claims, (claim) => this.workspace.reader.stems.ofClaim(claim).stems));
  }

  use(facts: BatchFacts): void {
    this.facts = facts;
  }

  weigh(claim: Claim, page: IndexedPage): Weight | undefined {
    const model = modelOf(claim);
    if (!model) return undefined;
    const { reader, weigher } = this.workspace;
    let context = this.contexts.get(page);
    if (!context) {
      context = new PageContext(page, this.labelCounts.get(page.title) ?? 0, this, reader.stems);
      this.contexts.set(page, context);
    }
    return weigher(context.subject(claim), model);
  }

  labelledTarget(key: string): string | undefined {
    const meaning = this.meanings.get(key);
    return meaning?.agreed ? meaning.target : undefined;
  }

  word(stem: string): WordCounts | undefined {
    // On a young wiki the counts of words are chance, and would make a name's fate hang on other pages.
    return this.young ? undefined : this.facts?.words.get(stem);
  }

  headingPages(key: string): number {
    const claimants = this.facts?.claimants.get(key);
    return claimants?.reduce((count, { rank }) => count + Number(rank === RANK.heading), 0) ?? 1;
  }

  sectionLinks(title: string, anchor: string | null): number {
    return this.facts?.sectionLinks.get(title)?.get(anchor ?? '') ?? 0;
  }

  labelUses(key: string): LabelUse[] {
    return this.uses.get(key) ?? [];
  }

  nearTitle(name: string): NearTitle | undefined {
    return this.near.get(name);
  }
}
