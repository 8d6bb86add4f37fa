import { expect, test } from 'vitest';
import { RecentSaves } from '../../../src/apply/recent-saves.js';
import type { ReadPage } from '../../../src/read/reader.js';

const NOW = 1_000_000;

const save = (title: string, revision: number, time: number, links: string[], hints: string[] = []) =>
  ({ page: { title, revision, time }, links, hints }) as ReadPage;

test('a save is outdated once by a name that it links to, whichever is heard of first', () => {
  const saves = new RecentSaves();
  const outdated = (names: string[], now: number) => saves.outdatedBy(names, now).map(({ title }) => title);
  saves.note([save('Early', 1, NOW, [], ['Futex']), save('Other', 2, NOW, ['Latch'])], NOW);
  expect(outdated(['Futex'], NOW + 500)).toEqual(['Early']);

  const late = [save('Read late', 3, NOW, ['Futex']), save('Saved after', 4, NOW + 1000, ['Futex'])];
  saves.note(late, NOW + 2000);
  expect(outdated([], NOW + 2000)).toEqual(['Read late']);
  saves.note(late, NOW + 3000);
  expect(outdated(['Unlinked'], NOW + 3000)).toEqual([]);
});

test('of many saves, only the last few may use the room that is kept for saves', () => {
  const saves = new RecentSaves();
  saves.note(
    [1, 2, 3, 4, 5].map((revision) => save(`Page ${revision}`, revision, NOW, ['Futex'])),
    NOW,
  );
  const first = saves.outdatedBy(['Futex'], NOW).filter(({ kind }) => kind === 'saved');
  expect(first.map(({ title }) => title)).toEqual(['Page 5', 'Page 4', 'Page 3']);
});
