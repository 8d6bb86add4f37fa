import { afterEach, expect, it, vi } from 'vitest';
import type { Suggestion } from '../../../src/commands/suggestions.js';
import { SuggestionList, type SuggestionPage } from '../../../src/daemon/listener/suggestion-list.js';
import { skip } from '../report/samples.js';

const suggest = (names: string): Suggestion[] =>
  [...names].map((name) => ({ name, spellings: [], actions: [], candidates: [skip(name, 'suggested')] }));
const namesOf = (page?: SuggestionPage) => page?.suggestions.map(({ name }) => name).join('');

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
  let names = 'UVWXYZ';
  const { list } = listOf(() => names, 0);
  const first = await list.page('', 3);
  expect(namesOf(first)).toBe('UVW');
  expect(first?.next).not.toContain('X');
  names = 'WXYZ';
  const second = await list.page(first?.next ?? '', 3);
  expect([namesOf(second), second?.next]).toEqual(['XYZ', undefined]);
  expect(namesOf(await list.page('2-forgotten', 3))).toBe('YZ');
  expect(namesOf(await list.page('-5 nonsense', 3))).toBe('WXY');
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
  expect(namesOf(await list.page('', 2))).toBe('BC');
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
