import type { Wording } from '../match/stems.js';

/** The ids of the rules, each defined in rules/. Names from one position in a page keep this order. */
export const RULES = [
  'subtopic',
  'declared',
  'accepted',
  'heading',
  'versus',
  'abbreviation',
  'half',
  'subpage',
  'display-title',
  'anchor',
  'definition',
  'bold',
  'link-label',
  'spelling',
  'near-title',
] as const;
export type Rule = (typeof RULES)[number];

/** Whether a person asked for the name in so many words. Such a name passes every filter and is not weighed. */
export const isChosen = (rule: Rule | undefined): boolean =>
  rule === 'declared' || rule === 'accepted' || rule === 'subtopic';

/** What a section's own page would hold, or why the section cannot be copied. */
export type SubtopicText = ({ text: string; problem?: never } | { text?: never; problem: string }) & {
  /** Of the whole article, since a change to any part can change how the section reads. */
  checksum?: number;
  /** The number by which the wiki opens the section for editing. */
  section?: number;
  /** The pages that the article and the copy transclude. Known once the wiki has rendered them. */
  sources?: string[];
  /** When to ask again, if the wiki failed to render them. */
  retryAt?: number;
};

/** What a page adds to the text of redirects. */
export interface Style {
  categories?: string[];
  /** One of the setting `redirectTemplates`. */
  template?: string;
}

export interface SectionStyle extends Style {
  /** The anchors whose redirects have it. Absent for all redirects to the page. */
  anchors?: string[];
}

/** A parameter of `{{Aliases}}` that has no effect. */
export interface IdleParameter {
  /** As the author typed it, cut short if it is long. */
  written: string;
  /** There is no such parameter, it does not take that value, or the settings do not allow that template. */
  why: 'unknown' | 'value' | 'not-allowed';
}

/** A page's offer to be the meaning of a name. Its style comes from its declaration. */
export interface Claim extends Style {
  /** The title that the redirect would have, as `toTitle` gives it. It may be one that the wiki refuses. */
  name: string;
  /** `spellingKey` of the name. */
  key: string;
  /** Never `spelling`: the plan derives those from links that share a key with a claim. */
  rule: Rule;
  /** The id to land on, with underscores, or null for the top of the page. */
  anchor: string | null;
  /** What the name was read from. A label of piped links counts as `title` if several pages use it. */
  source: 'title' | 'heading' | 'text';
  /** The level of the heading that it was read from. */
  level?: number;
  /** Set when the name is no good as a title. Never set on a declared name. */
  flaw?: Flaw;
  /** What the page's text shows of the name: see weigh/signs.ts. */
  signs?: number;
  /** Set when `anchor` exists only if this template makes ids; `section` is where to land otherwise. */
  via?: { template: string; section: string | null };
  /** Set on the claims of the rule `subtopic`. */
  subtopic?: SubtopicText;
  /** Filled in by `Vocabulary.ofClaim`, and never stored. */
  wording?: Wording;
}

/** Gives a claim every field, since V8 reads objects of one shape fastest. */
export const claimOf = (some: Claim): Claim => ({
  name: some.name,
  key: some.key,
  rule: some.rule,
  anchor: some.anchor,
  source: some.source,
  level: some.level,
  flaw: some.flaw,
  signs: some.signs,
  categories: some.categories,
  template: some.template,
  via: some.via,
  subtopic: some.subtopic,
  wording: undefined,
});

/** A `{{Create page}}` call. */
export interface PageRequest {
  title: string;
  template: string;
  parameters: [name: string, value: string][];
}

export interface Naming {
  /** Declared names first, then the title's, then the rest in page order. One name may be claimed twice. */
  claims: Claim[];
  /** Where in the text each claim was read. */
  offsets: number[];
  requests: PageRequest[];
  /** The names that `{{Aliases|not=X}}` refuses for this page. */
  declined: string[];
  /** `nobots`: this bot is not welcome at all. `auto-off`: only declared names. Claims are listed either way. */
  optOut?: 'nobots' | 'auto-off';
  /** `{{Aliases|auto=all}}` accepts every plain heading. An opt-out beats it. */
  wantsAll?: true;
  styles?: SectionStyle[];
  idleParameters?: IdleParameter[];
}

export interface NamingOptions {
  /** Word lists to use, by language code. */
  languages: string[];
  /** Additions to the lists. */
  words: { generic: string[]; notGeneric: string[]; versus: string[]; leadIns: string[] };
  templates: { aliases: string; createPage: string; subtopic: string; anchors: string[] };
  /** Those that `{{Aliases|template=}}` may name. */
  redirectTemplates?: string[];
  /** Whether `{{Subtopic}}` is read. */
  subtopics?: true;
  /** The names that `{{bots|allow=}}` and `{{bots|deny=}}` may know this bot by. */
  botNames: string[];
}

/** What is wrong with the form of a name. Plans show all but `generic` as `not-a-name`. */
export type Flaw = 'generic' | 'description' | 'vague' | 'numbered' | 'sentence';
