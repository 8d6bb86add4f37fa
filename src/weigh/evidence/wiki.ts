// Evidence in the rest of the wiki: its use of words, and its links.
import type { StemUse, Subject } from '../subject.js';
import { type Evidence, pagesThat } from './evidence.js';

/** Keeps one or two uses on a small wiki from looking like a habit. */
const ARTICLES_ASSUMED = 50;

const rate = (count: number, { wiki }: Subject) =>
  Math.log((count + 0.5) / (wiki.articles + ARTICLES_ASSUMED));

const inTitles = ({ titles, headings }: StemUse) => Math.log((titles + 1) / (headings + 1));
const inHeadings = ({ headings }: StemUse) => headings;

/** Without words, it is 0. */
function least({ uses }: Subject, value: (use: StemUse) => number): number {
  let found = uses.length > 0 ? Infinity : 0;
  for (const use of uses) found = Math.min(found, value(use));
  return found;
}

function most({ uses }: Subject, value: (use: StemUse) => number): number {
  let found = uses.length > 0 ? -Infinity : 0;
  for (const use of uses) found = Math.max(found, value(use));
  return found;
}

export const labelledPages = ({ claim, wiki, page }: Subject, here: boolean): number =>
  wiki
    .labelUses(claim.key)
    .reduce((sum, use) => sum + ((use.target === page.indexed.title) === here ? use.pages : 0), 0);
const sectionLinks = ({ claim, wiki, page }: Subject) => wiki.sectionLinks(page.indexed.title, claim.anchor);

const ifInTitles = (subject: Subject) =>
  subject.stems.some((stem) => subject.page.useOf(stem).titles > 0)
    ? 'the wiki uses its words in titles'
    : undefined;
const rarestWord = (subject: Subject) => Math.log1p(least(subject, inHeadings));

const ifCounted =
  (words: string) =>
  ({ wiki }: Subject) =>
    wiki.young ? undefined : words;

export const WIKI_EVIDENCE: Evidence[] = [
  {
    id: 'lone-common-word',
    counts: 'against',
    of: (subject) => subject.stems.length === 1 && rarestWord(subject),
    high: 'it is a single common word',
  },
  {
    id: 'subject-words',
    counts: 'for',
    of: ({ uses }) => uses.reduce((sum, use) => sum + inTitles(use), 0) / (uses.length || 1),
    high: ifInTitles,
    low: ifCounted('the wiki uses its words mostly in headings'),
  },
  {
    id: 'label-word',
    counts: 'for',
    of: (subject) => least(subject, inTitles),
    low: 'one of its words is usual in headings, but not in titles',
  },
  {
    id: 'subject-word',
    counts: 'for',
    of: (subject) => most(subject, inTitles),
    high: ifInTitles,
  },
  {
    id: 'common-words',
    counts: 'against',
    of: rarestWord,
    high: 'all its words are in other headings',
    low: ifCounted('it has a word that no other heading has'),
  },
  { id: 'common-word', of: (subject) => subject.uses.length > 0 && rate(most(subject, inHeadings), subject) },
  {
    id: 'usual-opener',
    of: (subject) => rate(Math.max(0, (subject.wiki.word(subject.stems[0] ?? '')?.[2] ?? 0) - 1), subject),
  },
  {
    id: 'other-headings',
    counts: 'against',
    of: ({ claim, wiki }) => Math.max(0, wiki.headingPages(claim.key) - 1),
    high: 'other pages have this heading too',
  },
  {
    id: 'section-links',
    counts: 'for',
    of: (subject) => Math.log1p(Math.min(10, sectionLinks(subject))),
    high: (subject) => `${pagesThat(sectionLinks(subject), 'links', 'link')} to this section`,
  },
  {
    id: 'label-here',
    counts: 'for',
    of: (subject) => Math.log1p(Math.min(20, labelledPages(subject, true))),
    high: (subject) =>
      `${pagesThat(labelledPages(subject, true), 'pipes', 'pipe')} a link with this label here`,
  },
  {
    id: 'label-elsewhere',
    counts: 'against',
    of: (subject) => Math.log1p(Math.min(20, labelledPages(subject, false))),
    high: 'links with this label go to other pages',
  },
];
