import type { Rule } from '../names/types.js';

const UNCOPYABLE = 'The section cannot be copied to a page of its own as it stands, so it gets a redirect.';

/** Why a name is skipped: stable ids, with the plain words that reports show. */
export const SKIP_REASONS = {
  exists: 'A page with this title exists.',
  'up-to-date': 'Waymark made this redirect, and it is right as it is.',
  deleted: 'A page with this title was deleted or moved away.',
  protected: 'The title is protected.',
  invalid: 'The wiki does not allow this as a title.',
  interwiki: 'The wiki reads this as a link to another wiki.',
  namespace: 'The title is outside the main namespace.',
  'other-title': 'The wiki would read this as another title.',
  self: 'This is the title of the page itself.',
  duplicate: 'An earlier or stronger part of the page has this name.',
  generic: 'Many pages could have this heading.',
  'not-a-name': 'This does not look like the name of a topic, and no page links to it.',
  ambiguous: 'Several pages claim this name equally.',
  'claimed-elsewhere': 'Another page has a stronger claim to this name.',
  'similar-title': 'A page exists under another spelling of this name.',
  'not-linked': 'This name waits until some page links to it.',
  excluded: 'The settings exclude this name or page.',
  'rule-off': 'The settings turn this rule off.',
  level: 'The settings leave out headings of this level.',
  cap: 'The page has reached its limit of redirects.',
  nobots: 'The page asks bots to keep away.',
  'auto-off': 'The page asks for its declared names only.',
  'template-not-allowed': 'The settings do not allow pages to be created from this template.',
  generated: 'Waymark created this page, and such pages never cause more creation.',
  refused: 'A filter on the wiki refused this title.',
  undone: 'This change was undone, so it is not made again.',
  grace: 'What this pointed to has just changed or gone; Waymark waits in case that is reverted.',
  unsure: "Only the wiki's parser can tell this page's anchors, and it was not asked.",
  'too-large': "The page is beyond Waymark's limits.",
  'not-a-source': 'Only wikitext pages of the main namespace that are not redirects give names.',
  forgotten: 'An earlier undo took this back; now a backfill may do it again.',
  changing: 'The page kept changing while it was planned, so it is planned again later.',
  unlikely: 'Too little shows that this is a good name for this place.',
  suggested: 'This may be a good name, and waits for a person to accept it.',
  declined: 'A person refused this name.',
  'place-refused': 'A person turned down this place for the name.',
  'page-refused': 'A person refused new names from this page or section.',
  translation: 'The page is a translated copy, and its source page gives the names.',
  restricted: 'Not everyone may read this page, so it gives no names.',
  uncopyable: UNCOPYABLE,
  differs: 'A person has edited this subtopic page, so it is theirs. It and its section differ.',
  uncertain: 'This does not land, but no repair is certain.',
  'not-plain':
    'The target cannot be changed alone, as in code, in a heading, or where a template makes more of it.',
} as const;
export type SkipReason = keyof typeof SKIP_REASONS;

/** Why a redirect of Waymark's is updated or deleted, or a person's link or redirect is repaired. */
export const CHANGE_REASONS = {
  renamed: 'Its heading has another anchor now.',
  moved: 'What it points to has moved.',
  declared: 'Another page declares this name.',
  returned: 'What it pointed to is back.',
  gone: 'What it pointed to is gone.',
  reinstated: 'It is wanted again, so it is no longer marked for deletion.',
  restyled: 'Its categories or text differ from the settings.',
  promoted: 'Its section asks for a page of its own.',
  edited: 'Its section, or the text around it, has changed.',
  demoted: 'Its section no longer asks for this page, so it becomes a redirect.',
  uncopyable: UNCOPYABLE,
  respelt: 'One heading differs only in letter case, spacing, punctuation or encoding.',
  double: 'It pointed to another redirect.',
} as const;
export type ChangeReason = keyof typeof CHANGE_REASONS;

export type ActionRule = Rule | 'create-page' | 'fix';

export interface LinkTarget {
  target: string;
  fragment: string | null;
}

export interface Action {
  action: 'create' | 'update' | 'delete' | 'skip';
  title: string;
  /** The page that the redirect points to; for `create-page`, the page that asked. */
  target: string;
  /** The anchor with spaces for underscores, or null for the top of the page. */
  fragment: string | null;
  /** Null on a skip that concerns the whole page. */
  rule: ActionRule | null;
  /** On create and update. */
  categories?: string[];
  /** On every action but create, which has one only when it is a redirect in place of a subtopic page. */
  reason?: SkipReason | ChangeReason;
  /** Plain text that adds to the reason, such as the other page's title. */
  detail?: string;
  /** On a weighed name: how likely it is to be a good redirect, from 0 to 1. */
  score?: number;
  /** On a weighed name: the ids of the evidence that counted most, for or against, strongest first. */
  evidence?: string[];
  /** The same evidence in plain words, such as "3 pages link to this section". */
  why?: string[];
  /** On a weighed name: what speaks against it, in plain words, however well it scores. */
  against?: string[];
  /** On an ambiguous name: the other pages that claim it. */
  rivals?: string[];
  /** With the rule `fix`: where the link or redirect in the page `title` pointed. */
  from?: LinkTarget;
}

export interface PagePlan {
  page: string;
  actions: Action[];
  /** What this plan could not know, in plain words. */
  notes?: string[];
}

/** One result of `waymark check`. */
export interface Finding {
  /** `broken-link`: the article `title` has a section link that does not land. `unchecked`: the wiki could not render the target.
   * `differs`: a person has edited the subtopic page `title`, which no longer has the text of its section.
   * `bypasses`: a person pointed the redirect at a section, and an article now has its name. */
  problem:
    | 'bypasses'
    | 'broken'
    | 'double'
    | 'missing-anchor'
    | 'ambiguous'
    | 'broken-link'
    | 'unchecked'
    | 'differs';
  title: string;
  /** Where the redirect points; null for an ambiguous name. */
  target: string | null;
  fragment: string | null;
  /** Whether Waymark looks after this redirect. */
  ours: boolean;
  /** The suggested repair, in plain words. */
  suggestion: string;
  /** Where the redirect should point, when that can be told. */
  repair?: LinkTarget;
  /** What makes that repair certain, if it is. `waymark fix` makes no others. */
  proof?: Extract<ChangeReason, 'renamed' | 'moved' | 'respelt' | 'double' | 'returned'>;
  /** With a proof: the pages whose change broke the link, and the time of the last change, in milliseconds. */
  cause?: { pages: string[]; time: number };
  /** The repair's fragment as its heading spells it, where that has underscores. */
  heading?: string;
  /** The pages that claim an ambiguous name. */
  claimants?: string[];
}
