// Evidence in the form of the name itself.
import type { Subject } from '../subject.js';
import type { Evidence } from './evidence.js';

const matches =
  (pattern: RegExp) =>
  ({ claim }: Subject) =>
    pattern.test(claim.name);
const innerStopWords = ({ words, vocabulary: { stopWords } }: Subject) =>
  words.reduce((count, word, at) => count + Number(at > 0 && stopWords.has(word)), 0);

function isCapitalised({ claim, vocabulary: { stopWords } }: Subject): boolean {
  if (!/ \P{Ll}/u.test(claim.name)) return false;
  const later = claim.name.split(' ').filter((word, at) => at > 0 && !stopWords.has(word));
  return later.length > 0 && later.every((word) => !/^\p{Ll}/u.test(word));
}

export const NAME_EVIDENCE: Evidence[] = [
  { id: 'one-word', counts: 'against', of: ({ words }) => words.length === 1, high: 'it is a single word' },
  {
    id: 'many-words',
    counts: 'against',
    of: ({ words }) => Math.max(0, Math.min(6, words.length - 4)),
    high: 'it is long for a name',
  },
  { id: 'name-length', of: ({ claim }) => Math.log(Math.min(60, claim.name.length)) },
  {
    id: 'stop-word-first',
    counts: 'against',
    of: ({ words, vocabulary }) => vocabulary.stopWords.has(words[0] ?? ''),
    high: 'it starts with a stop word',
  },
  { id: 'stop-words', of: (subject) => Math.min(3, innerStopWords(subject)) },
  {
    id: 'conjunction',
    counts: 'against',
    of: ({ words, vocabulary }) =>
      words.some((word, at) => at > 0 && vocabulary.lexicon.words.conjunctions.has(word)),
    high: 'it joins two things',
  },
  {
    id: 'modifier-first',
    counts: 'against',
    of: ({ words, vocabulary }) => vocabulary.lexicon.words.modifiers.has(words[0] ?? ''),
    high: 'it starts with a word like "other" or "basic"',
  },
  { id: 'capitalised', counts: 'for', of: isCapitalised, high: 'its words have capitals' },
  {
    id: 'mixed-case',
    counts: 'for',
    of: matches(/\p{Ll}\p{Lu}|\p{L}\d|\d\p{L}/u),
    high: 'it is spelt like a product or a code',
  },
  { id: 'acronym', of: matches(/\p{Lu}{2}/u) },
  { id: 'hyphenated', counts: 'for', of: matches(/\p{L}-\p{L}/u), high: 'it is a compound' },
  { id: 'number', of: matches(/\d/) },
  {
    id: 'punctuated',
    counts: 'against',
    of: matches(/[:,;&!"]|\s[-–—/]\s|\.$/),
    high: 'it has the punctuation of a label or a list',
  },
  { id: 'bracketed', of: matches(/[(（]/) },
  {
    id: 'vague',
    counts: 'against',
    of: ({ claim }) => claim.flaw === 'vague',
    high: 'it is made of vague words',
  },
  {
    id: 'description',
    counts: 'against',
    of: ({ claim }) => claim.flaw === 'description',
    high: 'it looks like a description',
  },
  {
    id: 'numbered',
    counts: 'against',
    of: ({ claim }) => claim.flaw === 'numbered',
    high: 'it is a date, a number or a step',
  },
  {
    id: 'sentence',
    counts: 'against',
    of: ({ claim }) => claim.flaw === 'sentence',
    high: 'it is a question or a sentence',
  },
];
