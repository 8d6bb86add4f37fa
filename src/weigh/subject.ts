// A name together with all that its evidence is read from.
import type { IndexedPage, LabelUse, NearTitle, WordCounts } from '../model/index.js';
import type { Claim } from '../names/types.js';
import { readerOf } from './signs.js';
import type { Vocabulary } from './vocabulary.js';

/** What the index knows that bears on weighing. */
export interface WikiCounts {
  articles: number;
  /** The words of a young wiki are not counted. */
  young: boolean;
  word(stem: string): WordCounts | undefined;
  /** How many pages have a heading with this key, up to a handful. */
  headingPages(key: string): number;
  sectionLinks(title: string, anchor: string | null): number;
  labelUses(key: string): LabelUse[];
  nearTitle(name: string): NearTitle | undefined;
}

/** Totals over a group of headings. */
export interface Group {
  size: number;
  /** Those that many pages have, or that a word list calls generic. */
  recurring: number;
  flawed: number;
  numbered: number;
  /** Those whose section starts by using their words. */
  selfUsing: number;
  linked: number;
  /** Those whose section opens with an instruction or a list. */
  leadingIn: number;
  /** The sum of `leastTitleLike` over them. */
  titleLike: number;
  /** How many have each stem. */
  stems: Map<string, number>;
}

export interface OutlineNode {
  heading: Claim;
  stems: string[];
  parent?: OutlineNode;
  hasSubsections: boolean;
  /** The headings under the same parent, this one included. */
  siblings: Group;
  /** What this one adds to a group. */
  own: Omit<Group, 'stems' | 'size'>;
}

/** How many other pages have a stem in their title, and in a heading. */
export interface StemUse {
  titles: number;
  headings: number;
}

export interface Subject {
  claim: Claim;
  /** In lower case. */
  words: string[];
  stems: string[];
  /** Of the first dozen stems. */
  uses: StemUse[];
  signs: number;
  /** Absent for the top of the page. */
  section?: OutlineNode;
  page: PageContext;
  wiki: WikiCounts;
  vocabulary: Vocabulary;
}

/** From this many pages on, a heading belongs to the wiki's own list of generic ones. */
export const RECURRING = 4;
const MOST_STEMS = 12;

const [wordsEarly, leadsIn] = [readerOf('wordsEarly'), readerOf('leadsIn')];
const newGroup = (): Group => ({
  size: 0,
  recurring: 0,
  flawed: 0,
  numbered: 0,
  selfUsing: 0,
  linked: 0,
  leadingIn: 0,
  titleLike: 0,
  stems: new Map(),
});

function join(group: Group, { own, stems }: OutlineNode): void {
  group.size++;
  group.recurring += own.recurring;
  group.flawed += own.flawed;
  group.numbered += own.numbered;
  group.selfUsing += own.selfUsing;
  group.linked += own.linked;
  group.leadingIn += own.leadingIn;
  group.titleLike += own.titleLike;
  for (const stem of stems) group.stems.set(stem, (group.stems.get(stem) ?? 0) + 1);
}

/** One page's headings as a tree, with the totals that all its names share. */
export class PageContext {
  readonly titleStems: string[];
  /** Of the title's last part, without a qualifier. */
  readonly leafStems: string[];
  readonly headings = newGroup();
  readonly terms: number;
  private readonly sections = new Map<string | null, OutlineNode>();

  constructor(
    readonly indexed: IndexedPage,
    /** How many labels the wiki's piped links give to the page. */
    readonly labels: number,
    private readonly wiki: WikiCounts,
    private readonly vocabulary: Vocabulary,
  ) {
    const { title, digest } = indexed;
    this.titleStems = vocabulary.of(title);
    this.leafStems = vocabulary.of(title.replace(/^.*\/| \([^()]*\)$/g, ''));
    this.terms = digest.claims.reduce((count, { source }) => count + Number(source === 'text'), 0);
    const open: OutlineNode[] = [];
    const groups = new Map<OutlineNode | undefined, Group>();
    for (const heading of digest.claims) {
      if (heading.rule !== 'heading') continue;
      while ((open.at(-1)?.heading.level ?? 0) >= (heading.level ?? 1)) open.pop();
      const parent = open.at(-1);
      if (parent) parent.hasSubsections = true;
      const siblings = groups.get(parent) ?? newGroup();
      groups.set(parent, siblings);
      const { flaw, key, anchor, signs = 0 } = heading;
      const { stems } = vocabulary.ofClaim(heading);
      const own = {
        recurring: Number(flaw === 'generic' || wiki.headingPages(key) >= RECURRING - 1),
        flawed: Number(flaw !== undefined),
        numbered: Number(flaw === 'numbered'),
        selfUsing: wordsEarly(signs) / 3,
        linked: Number(wiki.sectionLinks(title, anchor) > 0),
        leadingIn: leadsIn(signs),
        titleLike: flaw === 'generic' ? 0 : this.leastTitleLike(stems),
      };
      const section = {
        heading,
        stems,
        parent,
        hasSubsections: false,
        siblings,
        own,
      };
      join(siblings, section);
      join(this.headings, section);
      open.push(section);
      this.sections.set(anchor, section);
    }
  }

  subject(claim: Claim): Subject {
    const { words, stems } = this.vocabulary.ofClaim(claim);
    const section = this.sections.get(claim.via?.section ?? claim.anchor);
    return {
      claim,
      words,
      stems,
      uses: stems.slice(0, MOST_STEMS).map((stem) => this.useOf(stem)),
      signs: claim.signs ?? 0,
      section,
      page: this,
      wiki: this.wiki,
      vocabulary: this.vocabulary,
    };
  }

  useOf(stem: string): StemUse {
    const counts = this.wiki.word(stem);
    return {
      titles: Math.max(0, (counts?.[0] ?? 0) - Number(this.titleStems.includes(stem))),
      headings: Math.max(0, (counts?.[1] ?? 0) - Number(this.headings.stems.has(stem))),
    };
  }

  /** Of these stems, the one that other pages use most in headings rather than titles: the logarithm of that ratio. */
  private leastTitleLike(stems: string[]): number {
    let least = Infinity;
    for (const stem of stems) {
      const counts = this.wiki.word(stem);
      least = Math.min(least, counts ? (counts[0] + 1) / Math.max(1, counts[1]) : 1);
    }
    return stems.length > 0 ? Math.log(least) : 0;
  }
}
