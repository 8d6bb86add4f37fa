import { expect, onTestFinished, test, vi } from 'vitest';
import type { Contribution, IndexedPage } from '../../../src/model/index.js';
import { meaningOf } from '../../../src/plan/labels.js';
import { emptyDigest } from '../../../src/read/reader.js';
import { Db } from '../../../src/state/database.js';
import { MOST_LINKS_READ } from '../../../src/state/evidence.js';
import { State } from '../../../src/state/state.js';

const PAGES = 10 * MOST_LINKS_READ;

type Link = Contribution['links'][number];
const link = (target: string, label: string | null, anchor: string | null = null): Link => ({
  target,
  anchor,
  label,
  key: label?.toLowerCase() ?? null,
});

const pageWith = (id: number, links: Link[]): IndexedPage => ({
  ...{ id, namespace: 0, title: `Page ${id}`, revision: id, time: 0, size: 0, lost: [] },
  progress: 'never',
  digest: emptyDigest(''),
  contribution: { words: [[], [], []], links },
});

function stateOf(linksOf: (id: number) => Link[], pages = PAGES): State {
  const state = State.inMemory();
  onTestFinished(() => state.close());
  const all = Array.from({ length: pages }, (_, at) => pageWith(at + 1, linksOf(at + 1)));
  state.pages.replace([], all, () => new Map());
  return state;
}

test.each<[string, (id: number) => boolean, string | undefined]>([
  ['all but the oldest fifth', (id) => id > 0.2 * PAGES, 'Locks'],
  ['all but the newest fifth', (id) => id < 0.8 * PAGES, 'Locks'],
  ['four pages in five', (id) => id % 5 > 0, 'Locks'],
  ['the oldest three fifths', (id) => id < 0.6 * PAGES, undefined],
  ['every other page', (id) => id % 2 > 0, undefined],
])('a much-used label that %s give to one page is judged rightly by a sample', (_, agrees, meant) => {
  const { evidence } = stateOf((id) => [link(agrees(id) ? 'Locks' : `Page ${id + 1}`, 'Mutex')]);
  const uses = evidence.labelUses(['mutex'], []);
  expect(uses.reduce((sum, { pages }) => sum + pages, 0)).toBe(MOST_LINKS_READ);
  expect(meaningOf(uses)?.target).toBe(meant);
});

const toHub = (id: number) =>
  id % (PAGES / 2) === 1000 ? [link('Locks', 'Rare', 'Futex')] : [link('Locks', 'Mutex', 'Spin')];

test('a page that all others link to keeps its rare labels and sections', () => {
  const { evidence } = stateOf(toHub);
  expect(evidence.labelUses([], ['Locks'])).toMatchObject([
    { label: 'Mutex', pages: MOST_LINKS_READ },
    { label: 'Rare', pages: 2 },
  ]);
  expect(evidence.sectionLinks(['Locks'])).toEqual([
    ['Locks', 'Futex', 2],
    ['Locks', 'Spin', MOST_LINKS_READ],
  ]);
});

test('a preview borrows the same sample as the daemon reads', () => {
  const linksOf = (id: number) => [...toHub(id), link(`Page ${id % 7}`, 'Here')];
  const [stored, draft] = [stateOf(linksOf), stateOf(linksOf, 1)];
  draft.evidence.borrow(stored.evidence, pageWith(1, []), ['here', 'mutex'], ['Locks'], []);
  const read = ({ evidence }: State) => [
    evidence.labelUses(['here', 'mutex'], []),
    evidence.sectionLinks(['Locks']),
  ];
  expect(read(draft)).toEqual(read(stored));
});

test('a sample is read off an index, without sorting all links', () => {
  const { evidence } = stateOf(toHub, 1);
  const spy = vi.spyOn(Db.prototype, 'all');
  evidence.labelUses(['mutex'], ['Locks']);
  evidence.sectionLinks(['Locks']);
  const [calls, db] = [[...spy.mock.calls], spy.mock.contexts[0] as Db];
  spy.mockRestore();
  const steps = calls.flatMap(([sql, ...values]) =>
    db.all<{ detail: string }>(`EXPLAIN QUERY PLAN ${sql}`, ...values),
  );
  expect(steps.filter(({ detail }) => detail.includes('ORDER BY'))).toEqual([]);
  expect(steps.map(({ detail }) => detail).join()).toContain('piped_target (target_hash=? AND key>?)');
});
