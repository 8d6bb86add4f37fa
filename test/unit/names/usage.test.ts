import { describe, expect, test } from 'vitest';
import { DEFAULT_NAMING, wikiWith } from './support.js';

const ESSAY = `Each waiting thread draws a number from one counter and then spins until a second counter shows that
number. Releasing adds one to the second, so whoever came first is served first. This costs two words of memory, but
all waiters watch the same address, which makes every handover slower as more processors join the line behind it.
Nobody can overtake, even when its turn was missed during sleep, which hurts badly under a scheduler with few idle cores.`;

const flawOf = (heading: string, text: string, wiki = wikiWith()) =>
  wiki.name('Locks', text).claims.find(({ name }) => name === heading)?.flaw ?? 'name';
const below = (heading: string, body = ESSAY) => `== Spinning ==\n=== ${heading} ===\n${body}\n`;

describe('a phrase that the page never uses', () => {
  test.each([
    ['Handover cost', below('Handover cost')],
    ['Handover format', `== Handover format ==\n${ESSAY}`],
    ['Contact with waiters', `== Contact with waiters ==\n${ESSAY}`],
    ['Handover cost', `After a handover, costs rise.\n${below('Handover cost')}`],
    ['Handover cost', `== Low handover cost ==\n${below('Handover cost')}`],
  ])('is a label: %s', (heading, text) => {
    expect(flawOf(heading, text)).toBe('not-a-name');
  });

  test.each([
    ['at the top level', 'Ticket lock', `== Ticket lock ==\n${ESSAY}`],
    ['at the top level of its page', 'Ticket lock', `=== Ticket lock ===\n${ESSAY}`],
    ['below a level 1 heading', 'Ticket lock', `= Spinning =\n== Ticket lock ==\n${ESSAY}`],
    [
      'over a short definition',
      'Ticket lock',
      below('Ticket lock', 'A lock that serves in order of arrival.'),
    ],
    ['over filler', 'Ticket lock', below('Ticket lock', 'Much more to come. '.repeat(500))],
    ['of one word', 'Futex', below('Futex')],
    ['with a model number', 'Intel 8086', below('Intel 8086')],
    ['with an abbreviation', 'Ticket lock (TL)', below('Ticket lock (TL)')],
    ['that compares', 'Mutex vs futex', below('Mutex vs futex')],
  ])('is a name %s', (_, heading, text) => {
    expect(flawOf(heading, text)).toBe('name');
  });

  test('is a name if the settings say so', () => {
    const words = { ...DEFAULT_NAMING.words, notGeneric: ['Ticket lock'] };
    expect(flawOf('Ticket lock', below('Ticket lock'), wikiWith({}, { words }))).toBe('name');
  });
});

test.each([
  ['en', 'Ticket lock', 'Most [[ticket]] locks spin.'],
  ['de', 'Faire Sperre', 'Mit fairen Sperren wartet niemand ewig.'],
  ['ru', 'Кольцевой буфер', 'В кольцевом буфере нет конца.'],
])('a use anywhere on the page, in any ending, keeps a name: %s', (language, heading, use) => {
  const wiki = wikiWith({ language });
  expect(flawOf(heading, below(heading), wiki)).toBe('not-a-name');
  expect(flawOf(heading, `${use}\n${below(heading)}`, wiki)).toBe('name');
});

test.each([
  ['Proof of work', "A '''proof of work''' is hard to find.", 'name'],
  ['Stop the world', "'''Stop the world''' (STW) pauses every thread.", 'name'],
  ['Proof of work', 'A proof of work is hard to find.', 'not-a-name'],
  ['Proof of work', "== Mining ==\nA '''proof of work''' is hard to find.", 'not-a-name'],
  ['Installing Perl', "'''Installing Perl'''\n\nRun make.", 'not-a-name'],
  ['Step 2', "'''Step 2''' is the hard one.", 'not-a-name'],
  ['Examples', "Some '''examples''' follow.", 'generic'],
])('a section that defines its heading in bold lifts only a guess: %s, %s', (heading, body, verdict) => {
  expect(flawOf(heading, `== ${heading} ==\n${body}`)).toBe(verdict);
});
