// The evidence as one round of planning sees it. It is fetched for a whole batch of pages at once.
import { distinct, flatMap, groupBy } from '../collections.js';
import type { PlanningWorkspace } from '../context.js';
import type { Claimant, IndexedPage, LabelUse, NearTitle, WordCounts } from '../model/index.js';
import { RANK } from '../names/rank.js';
import type { Claim } from '../names/types.js';
import { YOUNG_ARTICLES } from '../plan/judgement.js';
import { captionsAmong, isWordOf, labelClaims, type Meaning, meaningOf } from '../plan/labels.js';
import { wordsOf } from '../text/stems.js';
import { modelOf, type Weight } from '../weigh/index.js';
import { PageContext, type WikiCounts } from '../weigh/subject.js';

export class EvidenceView implements WikiCounts {
  readonly articles: number;
  private readonly uses = new Map<string, LabelUse[]>();
  private readonly meanings = new Map<string, Meaning | undefined>();
  private readonly claimsByTitle = new Map<string, Claim[]>();
  private readonly labelCounts = new Map<string, number>();
  private readonly near = new Map<string, NearTitle>();
  private readonly sections = new Map<string, Map<string, number>>();
  private readonly contexts = new Map<IndexedPage, PageContext>();
  private words = new Map<string, WordCounts>();
  private claimants = new Map<string, Claimant[]>();

  constructor(private readonly workspace: PlanningWorkspace) {
    this.articles = workspace.state.evidence.articles();
  }

  get young(): boolean {
    return this.articles <= YOUNG_ARTICLES;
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
      if (flaw === 'sentence' || wordsOf(claim.name).every((word) => reader.stems.stopWords.has(word)))
        continue;
      this.claimsByTitle.get(title)?.push({ ...claim, flaw });
    }

    for (const near of settings.select === 'confident' ? state.evidence.nearTitles(titles) : []) {
      const { title: name, key, target } = near;
      this.near.set(name, near);
      this.claimsByTitle.get(target)?.push({
        name,
        key,
        rule: 'near-title',
        anchor: null,
        source: 'text',
        flaw: reader.namer.flaw(name),
      });
    }
  }

  /** What weighing these pages' names takes. `claimants` holds every key of theirs that is contested. */
  loadCounts(pages: IndexedPage[], claimants: Map<string, Claimant[]>): void {
    const { state, reader } = this.workspace;
    this.claimants = claimants;
    const stems = new Set<string>();
    for (const page of pages) {
      for (const { name, flaw } of [...page.digest.claims, ...this.claimsFor(page)])
        if (flaw !== 'generic') for (const stem of reader.stems.of(name)) stems.add(stem);
    }
    // On a young wiki the counts of words are chance, and would make a name's fate hang on other pages.
    if (!this.young) this.words = state.evidence.wordCounts([...stems]);
    const rivals = flatMap([...claimants.values()], (group) => group.map(({ title }) => title));
    for (const [title, anchor, count] of state.evidence.sectionLinks(
      distinct([...pages.map(({ title }) => title), ...rivals]),
    ))
      this.sections.set(title, (this.sections.get(title) ?? new Map()).set(anchor, count));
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

  linksToSectionNamed(title: string, key: string): number {
    let links = 0;
    for (const [anchor, count] of this.sections.get(title) ?? [])
      if (this.workspace.reader.namer.key(anchor) === key) links += count;
    return links;
  }

  word(stem: string): WordCounts | undefined {
    return this.words.get(stem);
  }

  headingPages(key: string): number {
    return (
      this.claimants.get(key)?.reduce((count, { rank }) => count + Number(rank === RANK.heading), 0) ?? 1
    );
  }

  sectionLinks(title: string, anchor: string | null): number {
    return this.sections.get(title)?.get(anchor ?? '') ?? 0;
  }

  labelUses(key: string): LabelUse[] {
    return this.uses.get(key) ?? [];
  }

  nearTitle(name: string): NearTitle | undefined {
    return this.near.get(name);
  }
}
