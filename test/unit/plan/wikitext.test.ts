import { decodeHTMLStrict } from 'entities';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { signatureOf, summaryOf } from '../../../src/plan/summary.js';
import { escapeText, firstLink, linkTo, requestedPage } from '../../../src/plan/wikitext.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const pieces = [
  '[[',
  ']]',
  '{{',
  '}}',
  '|',
  '=',
  '~~~',
  "''",
  '<b>',
  '&amp;',
  '&#65;',
  '%41',
  '%',
  '#',
  '__TOC__',
  'http://x',
  'a',
  'é',
  ' ',
  ':',
  '*',
];
const hostile = (extra: string[] = []) =>
  fc.array(fc.constantFrom(...pieces, ...extra), { minLength: 1 }).map((parts) => parts.join(''));

test('escaped text holds no markup, and reads as it was written', () => {
  fc.assert(
    fc.property(hostile(['\n']), (text) => {
      const escaped = escapeText(text);
      expect(escaped).not.toMatch(/[[\]{}|=<>~\n]|''|__|:\/\/|^[*#:; ]/);
      expect(decodeHTMLStrict(escaped)).toBe(text);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a link gives back its fragment', () => {
  fc.assert(
    fc.property(hostile(), (text) => {
      const fragment = `x${text}x`.replace(/[ _]+/g, ' ');
      const link = linkTo('Page', fragment.replaceAll(' ', '_'));
      expect(link.slice(2, -2)).not.toMatch(/[[\]{}|<>]|~~~/);
      expect(firstLink(`#REDIRECT ${link}\n[[Category:X]]`, DEFAULT_SITE)).toEqual({
        title: 'Page',
        fragment,
      });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a requested page is one template call', () => {
  expect(
    requestedPage('Stub', [
      ['x', '1'],
      ['y', 'a|b}}'],
    ]),
  ).toBe('{{Template:Stub|x=1|y=a&#124;b&#125;&#125;}}');
});

test("a summary is Waymark's only if the bot's account wrote it", () => {
  const comment = summaryOf('heading', 'Locks', 'gone', 'Ticket_lock');
  expect(comment).toBe('Waymark (heading, gone): [[Locks#Ticket lock]] is gone');
  expect(signatureOf({ user: 'Bot', comment }, 'Bot')).toEqual({ rule: 'heading', status: 'gone' });
  expect(signatureOf({ user: 'Vandal', comment }, 'Bot')).toBeUndefined();
  expect(signatureOf({ user: 'Bot', comment: 'Fix a typo' }, 'Bot')).toBeUndefined();
  expect(summaryOf('heading', 'Locks', 'gone', 'x'.repeat(600))).toBe(
    'Waymark (heading, gone): [[Locks]] is gone',
  );
});
