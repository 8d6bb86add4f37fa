import { afterEach, expect, it, vi } from 'vitest';
import { chunks } from '../../../src/collections.js';
import type { Sheet } from '../../../src/suggest/agenda.js';
import { SuggestionList, type SuggestionPage } from '../../../src/suggest/suggestion-list.js';
import { skip } from '../report/samples.js';

const suggest = (names: string): Sheet[] =>
  Array.from(chunks([...names], 2), (pair) => ({
    kind: 'mixed',
    suggestions: pair.map((name) => ({
      name,
      spellings: [],
      actions: [],
      candidates: [skip(name, 'suggested')],
    })),
  }));
const namesOf = (page?: SuggestionPage) =>
  page?.sheets.flatMap(({ suggestions }) => suggestions.map(({ name }) => name)).join('');

/** A list that takes `ms` to make, by a clock that the test moves. */
function listOf(names: () => string, ms: number, settled = () => '') {
  vi.useFakeTimers({ toFake: ['performance'] });
  const make = vi.fn(async () => {
    vi.advanceTimersByTime(ms);
    return suggest(names());
  });
  const onFailure = vi.fn();
  return {
    make,
    onFailure,
    list: new SuggestionList(make, ({ name }) => settled().includes(name), onFailure),
  };
}

afterEach(() => void vi.useRealTimers());

it('skips no name when decisions shorten the list between two pages', async () => {
  let names = 'STUVWXYZ';
  const { list } = listOf(() => names, 0);
  const first = await list.page('', 3);
  const next = first?.sheets.at(-1)?.after ?? '';
  expect([namesOf(first), first?.isLast]).toEqual(['STUV', false]);
  expect(next).not.toContain('W');
  names = 'VWXYZ';
  const second = await list.page(next, 9);
  expect([namesOf(second), second?.isLast]).toEqual(['VWXYZ', true]);
  expect(namesOf(await list.page('1-forgotten', 3))).toBe('XYZ');
  expect(namesOf(await list.page('-5 nonsense', 2))).toBe('VW');
});

it('rests after a slow list, and meanwhile leaves out what was decided', async () => {
  let settled = '';
  const { list, make } = listOf(
    () => 'ABCD',
    1000,
    () => settled,
  );
  await Promise.all([list.page('', 2), list.page('', 2)]);
  settled = 'A';
  vi.advanceTimersByTime(8000);
  expect(namesOf(await list.page('', 2))).toBe('BCD');
  expect(make).toHaveBeenCalledTimes(1);
  vi.advanceTimersByTime(2000);
  await list.page('', 2);
  expect(make).toHaveBeenCalledTimes(2);
});

it('keeps the last list when making a new one fails', async () => {
  const { list, make, onFailure } = listOf(() => 'AB', 0);
  await list.page('', 2);
  make.mockRejectedValueOnce(new Error('The disk is full'));
  expect(namesOf(await list.page('', 2))).toBe('AB');
  expect(onFailure).toHaveBeenCalledOnce();
});

it('says that it has no list yet, rather than keep the reader waiting', async () => {
  const { list, make } = listOf(() => '', 0);
  make.mockReturnValue(new Promise(() => {}));
  expect(await list.page('', 2)).toBeUndefined();
});
