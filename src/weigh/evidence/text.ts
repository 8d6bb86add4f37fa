// Evidence in the text where the name would point: the section of a heading, or the line of a term.
import { FIRST_USE, OPENING, readerOf, type Sign } from '../signs.js';
import type { Subject } from '../subject.js';
import type { Evidence } from './evidence.js';

function signOf(name: Sign, wanted?: number): Evidence['of'] {
  const read = readerOf(name);
  return wanted === undefined ? ({ signs }) => read(signs) : ({ signs }) => read(signs) === wanted;
}

const pageUses = readerOf('pageUses');

const its =
  (words: string) =>
  ({ claim }: Subject) =>
    `its ${claim.source === 'text' ? 'line' : 'section'} ${words}`;

export const TEXT_EVIDENCE: Evidence[] = [
  {
    id: 'words-used',
    counts: 'for',
    of: signOf('wordsEarly'),
    high: its('starts with its words'),
    low: its('starts without its words'),
  },
  {
    id: 'name-used',
    counts: 'for',
    of: signOf('uses'),
    high: its('uses the name'),
    low: its('never uses the name'),
  },
  { id: 'name-early', counts: 'for', of: signOf('firstUse'), high: its('soon comes to the name') },
  {
    id: 'name-first',
    counts: 'for',
    of: signOf('firstUse', FIRST_USE.atStart),
    high: its('opens with the name'),
  },
  { id: 'explained', counts: 'for', of: signOf('explained'), high: its('goes on about it') },
  { id: 'defined', counts: 'for', of: signOf('copula'), high: its('defines it') },
  {
    id: 'page-uses',
    counts: 'for',
    of: ({ signs }) => Math.log1p(pageUses(signs)),
    high: "the page's text uses the name",
    low: "the page's text does not use the name",
  },
  { id: 'set-in-bold', counts: 'for', of: signOf('bold'), high: its('sets it in bold') },
  { id: 'proper-name', counts: 'for', of: signOf('capital'), high: its('writes it as a proper name') },
  { id: 'common-noun', of: signOf('lowerCase') },
  { id: 'text-length', counts: 'for', of: signOf('length'), high: its('says much'), low: its('is short') },
  { id: 'empty', counts: 'against', of: signOf('opening', OPENING.nothing), high: its('is empty') },
  { id: 'list', counts: 'against', of: signOf('opening', OPENING.list), high: its('is in list form') },
  { id: 'table', counts: 'against', of: signOf('opening', OPENING.table), high: its('is in table form') },
  { id: 'template', of: signOf('opening', OPENING.template) },
  {
    id: 'leads-in',
    counts: 'against',
    of: signOf('leadsIn'),
    high: its('opens with an instruction or a list'),
  },
  { id: 'code', counts: 'against', of: signOf('code'), high: its('holds code or commands') },
  {
    id: 'only-links',
    counts: 'against',
    of: signOf('onlyLinks'),
    high: its('holds only links or templates'),
  },
  { id: 'signed', counts: 'against', of: signOf('signed'), high: its('is signed, as talk is') },
  { id: 'picture', counts: 'for', of: signOf('picture'), high: its('has a picture') },
  { id: 'about-page', of: signOf('aboutPage') },
  { id: 'linked-heading', counts: 'for', of: signOf('linkedHeading'), high: 'the heading is a link' },
  {
    id: 'external-heading',
    counts: 'for',
    of: signOf('externalHeading'),
    high: 'the heading links to another site',
  },
];
