import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { Removal } from '../../../src/model/index.js';
import { Db } from '../../../src/state/database.js';
import { State } from '../../../src/state/state.js';

test('reading a log entry again does not take back what an undo made of it, but a later deletion does', () => {
  const state = State.inMemory();
  onTestFinished(() => state.close());
  const after = (kind: Removal['kind'], logId: number) => {
    state.barred.addRemovals([{ title: 'Mutex', kind, logId, time: 1, destination: null }]);
    return state.barred.removals(['Mutex']).get('Mutex')?.kind;
  };
  expect([after('deleted', 5), after('undone', 5), after('forgotten', 5)]).toEqual([
    'deleted',
    'undone',
    'forgotten',
  ]);
  expect([after('undone', 5), after('deleted', 4), after('deleted', 6)]).toEqual([
    'forgotten',
    'forgotten',
    'deleted',
  ]);
});

test("what the first release's undo barred can be told from a person's deletion after the upgrade", () => {
  const dir = mkdtempSync(join(tmpdir(), 'waymark-removals-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const db = new Db(join(dir, 'state.db'));
  db.exec(readFileSync(new URL('../../cases/state-v1.sql', import.meta.url), 'utf8'));
  db.exec(`INSERT INTO removals VALUES ('Mutex', 'retired', 9, 1, NULL);
    INSERT INTO refusals VALUES ('Mutex', 'deleted', 'Its creation was undone.', 1), ('Spam', 'refused', 'No.', 1);`);
  expect(db.value(`SELECT count(*) FROM meta WHERE name = 'logsReadAt'`)).toBe(1);
  db.close();

  const state = State.open(dir);
  onTestFinished(() => state.close());
  expect(state.barred.removals(['Mutex']).get('Mutex')?.kind).toBe('undone');
  expect([...state.barred.refusals(['Mutex', 'Spam']).keys()]).toEqual(['Spam']);
  expect(state.get('logsReadAt')).toBeUndefined();
});
