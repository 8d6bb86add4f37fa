// Evidence for a name that stands for a whole page or section without being written there.
import { distance } from 'fastest-levenshtein';
import { abbreviates } from '../../names/abbreviates.js';
import type { Subject } from '../subject.js';
import type { Evidence } from './evidence.js';

const near = ({ claim, wiki }: Subject) =>
  claim.rule === 'near-title' ? wiki.nearTitle(claim.name) : undefined;
const added = ({ stems, page }: Subject) => stems.filter((stem) => !page.titleStems.includes(stem)).length;
const dropped = ({ stems, page }: Subject) => page.leafStems.filter((stem) => !stems.includes(stem)).length;

function spellingLikeness({ claim: { key }, page }: Subject): number {
  const title = page.indexed.digest.key;
  return 1 - distance(key, title) / Math.max(key.length, title.length);
}

export const OTHER_NAME_EVIDENCE: Evidence[] = [
  {
    id: 'same-spelling',
    counts: 'for',
    of: ({ claim, page }) => claim.key === page.indexed.digest.key,
    high: 'it is another spelling of the title',
  },
  {
    id: 'like-title',
    counts: 'for',
    of: spellingLikeness,
    high: 'it is spelt much like the title',
    low: 'it is unlike the title',
  },
  {
    id: 'abbreviates-title',
    counts: 'for',
    of: ({ claim, page, vocabulary }) => abbreviates(claim.name, page.indexed.title, vocabulary.stopWords),
    high: 'it abbreviates the title',
  },
  {
    id: 'adds-words',
    counts: 'against',
    of: (subject) => Math.min(3, added(subject)),
    high: 'it has words that the title lacks',
  },
  { id: 'drops-words', of: (subject) => Math.min(3, dropped(subject)) },
  {
    id: 'part-of-title',
    counts: 'against',
    of: (subject) => added(subject) === 0 && dropped(subject) > 0,
    high: 'it is only a part of the title',
  },
  {
    id: 'extends-title',
    of: (subject) => added(subject) > 0 && dropped(subject) === 0,
  },
  {
    id: 'on-page',
    counts: 'for',
    of: ({ claim, page }) =>
      page.indexed.digest.claims.some(({ key, source }) => key === claim.key && source !== 'title'),
    high: 'the page itself marks this name',
  },
  { id: 'to-section', of: ({ claim }) => claim.anchor !== null },
  {
    id: 'many-labels',
    counts: 'against',
    of: ({ claim, page }) => (claim.rule === 'link-label' ? Math.log(Math.min(100, page.labels || 1)) : 0),
    high: 'links give this page many labels',
  },
  {
    id: 'near-title',
    counts: 'for',
    of: (subject) => near(subject)?.likeness ?? 0,
    high: 'a red link is close to this title',
  },
  {
    id: 'nearest-title',
    counts: 'for',
    of: (subject) => near(subject)?.lead ?? 0,
    high: 'no other title is as close',
  },
];
