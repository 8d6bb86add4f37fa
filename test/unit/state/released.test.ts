import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Db } from '../../../src/state/database.js';
import { MIGRATIONS, migrate } from '../../../src/state/schema.js';
import { State } from '../../../src/state/state.js';

const RELEASES = [1, 2, 3];

const savedState = (version: number) =>
  readFileSync(new URL(`../../cases/state-v${version}.sql`, import.meta.url), 'utf8');

/** The schema of a database that starts as `sql` and is migrated. */
function schemaAfter(sql: string, migrations: readonly string[]): string[] {
  const db = new Db(':memory:');
  db.exec(sql);
  migrate(db, migrations);
  const statements = db.column<string>('SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name');
  db.close();
  return statements;
}

test.each(RELEASES)('the migrations up to version %i still give the schema that was released', (version) => {
  const released = MIGRATIONS.slice(0, version);
  expect(schemaAfter('', released)).toEqual(schemaAfter(savedState(version), released));
});

test.each(RELEASES)('a migrated state of version %i has the schema of a new one', (version) => {
  expect(schemaAfter(savedState(version), MIGRATIONS)).toEqual(schemaAfter('', MIGRATIONS));
});

test.each(RELEASES)('a state of version %i opens whole', (version) => {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-released-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const db = new Db(join(dir, 'state.db'));
  db.exec(savedState(version));
  db.close();

  const state = State.open(dir);
  expect(state.redirects.at(['Locks'], [])).toMatchObject([
    { title: 'Futex', retired: true, place: { title: 'Locks', anchor: 'Futex' } },
    { title: 'Ticket lock', rule: 'heading', follows: true, pointsTo: 'Locks' },
  ]);
  expect(state.journal.undoable({ run: 2 })).toMatchObject([
    {
      source: 'Locks',
      write: { kind: 'update', before: { text: expect.stringContaining('[[Locks#Futex]]') } },
    },
  ]);
  expect(state.pages.byTitle(['Locks'])[0].digest.claims).toMatchObject([
    { name: 'Ticket lock', key: 'ticketlock', anchor: 'Ticket_lock' },
  ]);
  expect(state.pages.byTitle(['Locks'])[0].digest.key).toBe('lock');
  expect(state.queue.due('recheck', Number.MAX_SAFE_INTEGER, 9)).toMatchObject([{ subject: 'Trees' }]);
  expect(state.barred.removals(['Main Page']).get('Main Page')?.kind).toBe('deleted');
  expect(state.get('cursor')).toBeGreaterThan(0);
  const since2 = <T>(rows: T[]) => (version >= 2 ? rows : []);
  const since3 = <T>(rows: T[]) => (version >= 3 ? rows : []);
  expect(state.decisions.all()).toMatchObject([
    ...since3([{ scope: 'page', written: 'Heaps', verdict: 'refuse' }]),
    ...since2([{ name: 'Backoff', verdict: 'refuse' }]),
  ]);
  expect(state.decisions.onPages(['Heaps'])).toMatchObject(since3([{ target: 'Heaps', verdict: 'refuse' }]));
  expect(state.evidence.sectionLinks(['Locks'])).toEqual(since2([['Locks', 'Ticket_lock', 1]]));
  expect(state.evidence.labelUses([], ['Locks'])).toMatchObject(since2([{ key: 'fairlock' }]));
  state.pages.replace(state.pages.byTitle(['Locks']), [], () => new Map());
  expect([...state.evidence.wordCounts(['lock', 'ticket']).values()].flat()).toEqual(
    since2([0, 0, 0, 0, 0, 0]),
  );
  state.close();
});
