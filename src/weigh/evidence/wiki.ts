// Evidence in the rest of the wiki: its use of words, and its links.
import type { Subject } from '../subject.js';
import { type Evidence, pagesThat } from './evidence.js';

/** Keeps one or two uses on a small wiki from looking like a habit. */
const ARTICLES_ASSUMED = 50;

const rate = (count: number, { wiki }: Subject) =>
  Math.log((count + 0.5) / (wiki.articles + ARTICLES_ASSUMED));

function overWords(
  pick: (...values: number[]) => number,
  value: (titles: number, headings: number, subject: Subject) => number,
): Evidence['of'] {
  return (subject) => {
    const values = subject.uses.map(({ titles, headings }) => value(titles, headings, subject));
    return values.length > 0 ? pick(...values) : 0;
  };
}

const inTitles = (titles: number, headings: number) => Math.log((titles + 1) / (headings + 1));
const mean = (...values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const labelledPages = ({ claim, wiki, page }: Subject, here: boolean): number =>
  wiki
    .labelUses(claim.key)
    .reduce((sum, use) => sum + ((use.target === page.indexed.title) === here ? use.pages : 0), 0);
const sectionLinks = ({ claim, wiki, page }: Subject) => wiki.sectionLinks(page.indexed.title, claim.anchor);

const ifInTitles = (subject: Subject) =>
  subject.stems.some((stem) => subject.page.useOf(stem).titles > 0)
    ? 'the wiki uses its words in titles'
    : undefined;
const rarestWord = overWords(Math.min, (_, headings) => Math.log1p(headings));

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
    of: overWords(mean, inTitles),
    high: ifInTitles,
    low: ifCounted('the wiki uses its words mostly in headings'),
  },
  {
    id: 'label-word',
    counts: 'for',
    of: overWords(Math.min, inTitles),
    low: 'one of its words is usual in headings, but not in titles',
  },
  {
    id: 'subject-word',
    counts: 'for',
    of: overWords(Math.max, inTitles),
    high: ifInTitles,
  },
  {
    id: 'common-words',
    counts: 'against',
    of: rarestWord,
    high: 'all its words are in other headings',
    low: ifCounted('it has a word that no other heading has'),
  },
  { id: 'common-word', of: overWords(Math.max, (_, headings, subject) => rate(headings, subject)) },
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
