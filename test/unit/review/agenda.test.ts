import { expect, test } from 'vitest';
import type { Action } from '../../../src/plan/types.js';
import { agendaOf, namesOf } from '../../../src/suggest/agenda.js';
import { awaitsDecision, suggestionsAmong } from '../../../src/suggest/suggestions.js';

const keyOf = (name: string) => name.toLowerCase().replace(/s$|\W/g, '');

const waiting = (
  title: string,
  target: string,
  score: number | undefined,
  more: Partial<Action> = {},
): Action => ({
  action: 'skip',
  title,
  target,
  fragment: title,
  rule: 'heading',
  reason: score === undefined ? 'ambiguous' : score < 0.2 ? 'unlikely' : 'suggested',
  score,
  ...more,
});

const suggestionsOf = (actions: Action[]) =>
  suggestionsAmong(actions.filter(awaitsDecision), keyOf).map((one) => ({ ...one, withPage: true }));

function sheetsOf(actions: Action[], linkers: Record<string, string[]> = {}): string[] {
  return agendaOf(suggestionsOf(actions), new Map(Object.entries(linkers))).map(
    ({ kind, page, suggestions }) => `${page ?? kind}: ${suggestions.map(({ name }) => name).join(', ')}`,
  );
}

test('the spellings of a name are one decision, and other names at its place are not', () => {
  const fragment = 'Write buffer (WB) vs read buffer (RB)';
  const at = (rule: Action['rule'], ...titles: string[]) =>
    titles.map((title) => waiting(title, 'Caches', 0.4, { rule, fragment }));
  const actions = [
    ...at('spelling', 'Write-buffers'),
    ...at('heading', fragment),
    ...at('versus', 'Write buffer (WB)', 'Read buffer (RB)'),
    ...at('abbreviation', 'Write buffer', 'WB', 'WB (write buffer)', 'RB'),
    waiting('Lock', 'Locks', 0.3),
    waiting('Lock (old)', 'Locks', 0.3, { fragment: 'Lock', rule: 'bold' }),
    waiting('Back-off', 'Locks', undefined),
    waiting('Backoff', 'Queues', undefined),
  ];
  const found = suggestionsOf(actions);
  expect(found.map(namesOf)).toEqual([
    ['Write buffer (WB)', 'Write buffer', 'WB', 'WB (write buffer)', 'Write-buffers'],
    [fragment],
    ['Read buffer (RB)', 'RB'],
    ['Lock'],
    ['Lock (old)'],
    ['Back-off', 'Backoff'],
  ]);
  expect(found.at(-1)?.candidates.map(({ target }) => target)).toEqual(['Locks', 'Queues']);
});

test('names that are sentences promise less than short ones with a lower score', () => {
  const sheets = sheetsOf([
    ...['Why does my glaze run', 'How long does a firing take'].map((name) =>
      waiting(name, 'Questions', 0.6),
    ),
    ...['Crazing', 'Dunting'].map((name) => waiting(name, 'Faults', 0.5)),
  ]);
  expect(sheets.map((sheet) => sheet.split(':')[0])).toEqual(['Faults', 'Questions']);
});

test('the sheets that promise most good names come first, however many unlikely names another has', () => {
  const actions = [
    waiting('Futex', 'Locks', 0.6),
    waiting('Futexs', 'Locks', 0.6, { rule: 'spelling', fragment: 'Futex' }),
    waiting('Latch', 'Locks', 0.3),
    ...['Alloy', 'Bisque', 'Crazing', 'Dunting'].map((name) => waiting(name, 'Glossary', 0.14)),
    waiting('Ring', 'Queues', 0.21),
    waiting('Heap', 'Trees', 0.5),
    waiting('Tuesday', 'Minutes', 0.05),
    waiting('Fence', 'Locks', undefined),
    waiting('Fence', 'Queues', undefined),
    waiting('Plain term', 'Glossary', 0.1, { rule: 'bold' }),
  ];
  expect(
    sheetsOf(actions, { Futex: ['A'], Futexs: ['A', 'B'], Ring: ['A', 'B', 'C'], Fence: ['A'] }),
  ).toEqual([
    'links: Futex, Ring, Fence',
    'mixed: Heap',
    'Locks: Futex, Latch',
    'Glossary: Alloy, Bisque, Crazing, Dunting',
  ]);
});

test('every suggestion is on a sheet, and red links take turns with the others', () => {
  const names = Array.from({ length: 45 }, (_, index) => `Name ${index}`);
  const actions = names.map((name, index) => waiting(name, `Page ${index}`, 0.9 - index / 100));
  const sheets = sheetsOf(actions, Object.fromEntries(names.slice(30).map((name) => [name, ['A']])));
  expect(sheets.map((sheet) => sheet.split(':')[0]).join()).toBe('mixed,mixed,links,mixed,links,links');
  expect(
    sheets
      .join()
      .match(/Name \d+/g)
      ?.sort(),
  ).toEqual(names.sort());
});

test('short pages share their sheets where there are many, and keep their own for the low headings', () => {
  const pairs = (count: number) =>
    Array.from({ length: count * 2 }, (_, index) => waiting(`Name ${index}`, `Page ${index >> 1}`, 0.4));
  const titlesOf = (actions: Action[]) => sheetsOf(actions).map((sheet) => sheet.split(':')[0]);
  expect(titlesOf(pairs(3))).toEqual(['Page 0', 'Page 1', 'Page 2']);
  expect(titlesOf([...pairs(11), waiting('Low', 'Page 4', 0.1)])).toEqual([
    'mixed',
    'mixed',
    'mixed',
    'Page 4',
  ]);
});
