import { expect, test } from 'vitest';
import { doubtAbout } from '../../../src/cli/draft.js';
import { quotingHint } from '../../../src/cli/unquoted.js';
import { likelyMeant } from '../../../src/match/did-you-mean.js';

test.each([
  ['Tikcet lock', ['Ticket lock']],
  ['ticket LOCK', ['Ticket lock']],
  ['Lock ticket', ['Ticket lock']],
  ['Mutex', ['Mutex (computing)']],
  ['Lock', ['Locks']],
  ['Kiln', []],
  ['?', []],
])('%s likely means %j', (typed, meant) => {
  expect(likelyMeant(typed, ['Locks', 'Ticket lock', 'Mutex (computing)', 'Spin lock'])).toEqual(meant);
});

test('words that should have been one title are offered in quotes', () => {
  expect(quotingHint('too many arguments', ['undo', '--page', 'Spin', 'lock', '--dry-run'])).toContain(
    '--page "Spin lock"',
  );
  expect(quotingHint('unknown option', ['preview', 'Spin', 'lock', '--x'])).toBe('');
});

test.each([
  ['# Locks\n\nText.\n', false, /like Markdown/],
  ['Lead.\n## Ticket lock\n**Fair.**\n', false, /like Markdown/],
  ['Locks\n=====\nText.\n', false, /like Markdown/],
  ['== Ticket lock ==\nText.\n', true, /like wikitext/],
  ['Steps:\n# Take it\n## Wait\n# Drop it\n', false, /^$/],
  ['== Steps ==\n# Take it\n', false, /^$/],
  ['#REDIRECT [[Locks]]\n', false, /^$/],
  ['# Locks\n```\n== A ==\n```\n', true, /^$/],
])('the draft %j, read as Markdown: %s', (text, asMarkdown, doubt) => {
  expect(doubtAbout(text, asMarkdown) ?? '').toMatch(doubt);
});
