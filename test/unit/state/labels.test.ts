import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openDump } from '../../../src/dump/read/index.js';
import { indexDump } from '../../../src/dump/seed.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { CROWDED_LABEL } from '../../../src/state/evidence.js';
import { State } from '../../../src/state/state.js';
import { dumpOf } from '../../support/dump.js';

const dir = mkdtempSync(join(tmpdir(), 'waymark-labels-'));
afterAll(() => rmSync(dir, { recursive: true }));

test('a label that very many links use is fetched only for the page that most of them go to', async () => {
  const pages = Array.from({ length: CROWDED_LABEL }, (_, at) => [
    `Page ${at}`,
    `[[Page ${at + 1}|Elsewhere]] [[${at % 10 > 0 ? 'Mutual exclusion' : 'Page 1'}|Mutex]] [[Page ${at + 1}|Label ${at}]]`,
  ]);
  const file = join(dir, 'crowded.xml');
  writeFileSync(file, dumpOf({ ...Object.fromEntries(pages), 'Mutual exclusion': 'Text.' }));
  const state = State.inMemory();
  await indexDump(state, validateSettings({}), await openDump(file));
  const labelsFor = (title: string) =>
    new Set(state.evidence.labelUses([], [title]).map(({ label }) => label));
  expect(labelsFor('Page 1')).toEqual(new Set(['Label 0']));
  expect(labelsFor('Mutual exclusion')).toEqual(new Set(['Mutex']));
  state.close();
});
