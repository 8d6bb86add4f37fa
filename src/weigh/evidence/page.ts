// Evidence in the rest of the name's page: its title, and its other headings.
import type { Group, OutlineNode, Subject } from '../subject.js';
import { type Evidence, shareIn } from './evidence.js';

type Trait = keyof OutlineNode['own'];

/** The share of the group's other headings with a trait. It is near 0 in a small group, which shows little. */
const others = (group: Group | undefined, trait: Trait, own?: OutlineNode) =>
  group?.size ? (group[trait] - (own?.own[trait] ?? 0)) / group.size : 0;
const siblings =
  (trait: Trait) =>
  ({ section }: Subject) =>
    others(section?.siblings, trait, section);
const headings =
  (trait: Trait) =>
  ({ section, page }: Subject) =>
    others(page.headings, trait, section);

const siblingCount = ({ section }: Subject) => Math.log(Math.min(60, section?.siblings.size ?? 1));

function sharedWithSiblings({ section, stems }: Subject): number {
  if (!section) return 0;
  const most = stems.reduce((most, stem) => Math.max(most, section.siblings.stems.get(stem) ?? 0), 1);
  return Math.min(1, (most - 1) / section.siblings.size);
}

const SHARES_TITLE = "it shares words with the page's title";

export const TITLE_EVIDENCE: Evidence[] = [
  {
    id: 'title-word',
    counts: 'for',
    of: ({ stems, page }) => shareIn(stems, page.titleStems) > 0,
    high: SHARES_TITLE,
  },
  {
    id: 'title-words',
    counts: 'for',
    of: ({ stems, page }) => shareIn(stems, page.titleStems),
    high: SHARES_TITLE,
  },
  {
    id: 'names-page',
    counts: 'for',
    of: ({ stems, page }) => shareIn(page.leafStems, stems),
    high: SHARES_TITLE,
  },
  {
    id: 'dated-page',
    counts: 'against',
    of: ({ page }) => /\b(?:1\d|20)\d\d\b|^\d\d? /.test(page.indexed.title),
    high: "the page's title has a date",
  },
  { id: 'on-subpage', of: ({ page }) => page.indexed.title.includes('/') },
  {
    id: 'title-length',
    counts: 'against',
    of: ({ page }) => Math.log1p(page.titleStems.length),
    high: 'the page has a narrow subject',
  },
  { id: 'page-size', of: ({ page }) => Math.floor(Math.log2(page.indexed.size + 256)) },
];

export const OUTLINE_EVIDENCE: Evidence[] = [
  {
    id: 'glossary',
    counts: 'for',
    of: (subject) => siblingCount(subject) * siblings('selfUsing')(subject),
    high: 'it is one of a row of definitions',
  },
  { id: 'in-lead', counts: 'for', of: ({ section }) => !section, high: "it stands in the page's lead" },
  { id: 'subsection', of: ({ section }) => section?.parent !== undefined },
  {
    id: 'has-subsections',
    counts: 'for',
    of: ({ section }) => section?.hasSubsections ?? false,
    high: 'it has subsections',
  },
  {
    id: 'generic-parent',
    counts: 'against',
    of: ({ section }) => section?.parent?.own.recurring ?? 0,
    high: 'it stands under a generic heading',
  },
  {
    id: 'parent-words',
    of: ({ section, stems }) => shareIn(stems, section?.parent?.stems ?? []),
  },
  {
    id: 'siblings',
    counts: 'for',
    of: siblingCount,
    high: 'it is one of many sections side by side',
    low: 'it has few siblings',
  },
  { id: 'siblings-alike', of: sharedWithSiblings },
  {
    id: 'siblings-defined',
    counts: 'for',
    of: siblings('selfUsing'),
    high: 'its siblings define their headings',
  },
  {
    id: 'siblings-generic',
    counts: 'against',
    of: siblings('recurring'),
    high: 'its siblings are headings on many pages',
    low: 'its siblings are rare headings',
  },
  {
    id: 'siblings-flawed',
    counts: 'against',
    of: siblings('flawed'),
    high: 'its siblings are no names',
    low: 'its siblings are names',
  },
  {
    id: 'siblings-steps',
    counts: 'against',
    of: siblings('numbered'),
    high: 'its siblings are steps or dates',
  },
  {
    id: 'siblings-instruct',
    counts: 'against',
    of: siblings('leadingIn'),
    high: 'its siblings give instructions or lists',
  },
  {
    id: 'siblings-words',
    counts: 'for',
    of: siblings('titleLike'),
    low: 'its siblings are made of words that are usual in headings',
  },
  { id: 'siblings-linked', counts: 'for', of: siblings('linked'), high: 'pages link to its siblings' },
  {
    id: 'page-defines',
    counts: 'for',
    of: headings('selfUsing'),
    high: 'the page defines its headings',
    low: "the page's headings are mostly labels",
  },
  {
    id: 'page-generic',
    counts: 'against',
    of: headings('recurring'),
    high: "the page's headings are mostly generic",
  },
  {
    id: 'page-terms',
    counts: 'against',
    of: ({ claim, page }) => (claim.source === 'text' ? Math.log(Math.min(100, page.terms)) : 0),
    high: 'the page marks many terms',
  },
];
