import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { Contribution, IndexedPage } from '../../../src/model/index.js';
import type { Claim } from '../../../src/names/types.js';
import { emptyDigest } from '../../../src/read/reader.js';
import { Db } from '../../../src/state/database.js';
import { packDigest, unpackDigest } from '../../../src/state/digest-codec.js';
import { evidenceRows } from '../../../src/state/evidence.js';
import { State } from '../../../src/state/state.js';
import { packWords, unpackWords } from '../../../src/state/words-codec.js';

/** Few letters, so that keys and stems are often pieces of the names. */
const text = fc.string({ unit: fc.constantFrom(...'aAb _İΣ𠀋'), minLength: 1, maxLength: 3 });
const texts = fc.array(text, { maxLength: 5 });

function pageWith(id: number, links: Contribution['links']): IndexedPage {
  const stored = { id, namespace: 0, title: `Page ${id}`, revision: id, time: 0, size: 0, lost: [] };
  return {
    ...stored,
    progress: 'never',
    digest: emptyDigest(''),
    contribution: { words: [[], [], []], links },
  };
}

test('any digest is unpacked as it was', () => {
  const claim = fc.record({ name: text, key: text, anchor: fc.option(text) });
  fc.assert(
    fc.property(
      text,
      text,
      texts,
      fc.array(claim),
      texts,
      texts,
      (title, key, more, named, categories, ids) => {
        const claims = named.map((own): Claim => ({ ...own, rule: 'heading', source: 'heading' }));
        const anchors = [
          ...named.flatMap(({ anchor }, at) => (anchor && at % 3 > 0 ? [anchor] : [])),
          ...more,
        ];
        const digest = { ...emptyDigest(key), anchors, claims, categories, ids };
        expect(unpackDigest(JSON.parse(JSON.stringify(packDigest(digest, title))), title)).toEqual(digest);
      },
    ),
    { numRuns: 500 },
  );
});

test('any stems are unpacked as they were', () => {
  fc.assert(
    fc.property(fc.tuple(texts, texts, texts), text, texts, fc.nat(3000), (words, title, some, gap) => {
      const anchors = ['x'.repeat(gap), ...some];
      expect(unpackWords(packWords(words, title, anchors), title, anchors)).toEqual(words);
    }),
  );
});

test('a label is found by its key, whether or not SQLite can derive it', () => {
  const links = [
    { label: 'Fair lock', key: 'fairlock' },
    { label: 'Spin locks', key: 'spinlock' },
    { label: 'Замок', key: 'замок' },
  ].map((link) => ({ ...link, target: 'Locks', anchor: null }));
  const { pages, evidence } = State.inMemory();
  pages.replace([], [pageWith(1, links)], () => new Map());
  for (const link of links) expect(evidence.labelUses([link.key], [])).toEqual([{ ...link, pages: 1 }]);
});

test('targets that share a hash keep their labels apart', () => {
  const linking = ['costarring', 'liquid'].map((target, id) =>
    pageWith(id, [{ target, anchor: null, label: `To ${target}`, key: `to${target}` }]),
  );
  expect(new Set(linking.map((page) => evidenceRows([page]).piped[2])).size).toBe(1);
  const { pages, evidence } = State.inMemory();
  pages.replace([], linking, () => new Map());
  expect(evidence.labelUses([], ['liquid'])).toMatchObject([{ label: 'To liquid' }]);
});

test('no lookup of evidence reads a whole table', () => {
  const page = pageWith(1, [{ target: 'Locks', anchor: 'Futex', label: 'Futex', key: 'futex' }]);
  const [stored, draft] = [State.inMemory(), State.inMemory()];
  stored.pages.replace([], [page], () => new Map());
  const spy = vi.spyOn(Db.prototype, 'all');
  stored.evidence.labelUses(['futex'], ['Locks']);
  stored.evidence.sectionLinks(['Locks']);
  draft.evidence.borrow(stored.evidence, page, ['futex'], ['Locks'], []);
  const [calls, db] = [[...spy.mock.calls], spy.mock.contexts[0] as Db];
  spy.mockRestore();
  const steps = calls.flatMap(([sql, ...values]) =>
    db.all<{ detail: string }>(`EXPLAIN QUERY PLAN ${sql}`, ...values),
  );
  expect(steps.filter(({ detail }) => /^SCAN (piped|page)/.test(detail))).toEqual([]);
});
