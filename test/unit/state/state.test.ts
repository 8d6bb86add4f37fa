import { expect, test } from 'vitest';
import { Reader } from '../../../src/read/reader.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { DEFAULT_SITE } from '../../../src/site.js';
import { Db } from '../../../src/state/database.js';
import { packDigest, unpackDigest } from '../../../src/state/digest-codec.js';
import { MIGRATIONS, migrate } from '../../../src/state/schema.js';
import { State } from '../../../src/state/state.js';

test('migrations run in order, once, and all or not at all', () => {
  const db = new Db(':memory:');
  migrate(db);
  db.run(`INSERT INTO meta VALUES ('bot', '"Bot"')`);
  const next = [...MIGRATIONS, 'ALTER TABLE meta ADD COLUMN note TEXT', `UPDATE meta SET note = 'kept'`];
  expect(() => migrate(db, [...next, 'NOT SQL'])).toThrow();
  expect(db.value('PRAGMA user_version')).toBe(MIGRATIONS.length);
  migrate(db, next);
  migrate(db, next);
  expect(db.all('SELECT * FROM meta')).toEqual([{ name: 'bot', value: '"Bot"', note: 'kept' }]);
  expect(() => migrate(db)).toThrow(/newer Waymark/);
});

test("another program's database is refused", () => {
  const db = new Db(':memory:');
  db.exec('CREATE TABLE theirs (x)');
  expect(() => migrate(db)).toThrow(/other program/);
});

test('a page comes back from the index as it went in', () => {
  const text = `'''Bold "term"''' {{Aliases|O'Neil); DROP TABLE pages|category=C}}\n== A vs B 😀 ==\n{{anchor|x y}}\n=== See also ===\n{{Create page|P|template=T|a=1}}[[Category:K]]<i id=z></i>`;
  const reader = new Reader(DEFAULT_SITE, validateSettings({}), undefined);
  const meta = {
    id: 7,
    namespace: 0,
    redirect: false,
    revision: 9,
    parent: 0,
    time: Date.UTC(2020, 0),
    user: null,
    comment: '',
    model: 'wikitext',
    size: 1,
  };
  const { page } = reader.read({ ...meta, title: '100% "Multithreading" (MT)', text });
  expect(new Set(page.digest.claims.map(({ rule }) => rule)).size).toBeGreaterThanOrEqual(5);
  for (const claim of page.digest.claims) claim.wording = undefined;
  expect(unpackDigest(packDigest(page.digest, page.title), page.title)).toEqual(page.digest);
  const state = State.inMemory();
  state.pages.replace([], [page], () => new Map([['key', 4]]));
  expect(state.pages.byTitle([page.title])).toEqual([{ ...page, contribution: undefined }]);
  expect(state.pages.claimants(['key']).get('key')).toEqual([{ rank: 4, id: 7, title: page.title }]);
  state.pages.replace([page], [], () => new Map([['key', 4]]));
  expect(state.pages.claimants(['key']).get('key')).toEqual([]);
});

test('the queue folds repeats, and keeps a job that is asked for again while it runs', () => {
  const { queue } = State.inMemory();
  const job = { kind: 'page', subject: 'A', editor: 'Ann' } as const;
  queue.add([job, { ...job, editor: null }]);
  const taken = queue.due('page', 0, 10);
  expect(taken).toMatchObject([job]);
  queue.add([job]);
  queue.finish(taken);
  queue.postpone(job, 500, 'editor-limit');
  expect([queue.due('page', 499, 10), queue.nextDue(), queue.counts()]).toEqual([
    [],
    500,
    { 'editor-limit': 1 },
  ]);
  queue.finish(queue.due('page', 500, 10));
  expect(queue.counts()).toEqual({});
});
