import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openDump } from '../../../src/dump/read/index.js';
import { indexDump } from '../../../src/dump/seed.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { State } from '../../../src/state/state.js';
import { dumpOf } from '../../support/dump.js';

test('of thousands of pages from a dump that share a heading, the near one is found first', async () => {
  const [dir, state] = [mkdtempSync(join(tmpdir(), 'waymark-sections-')), State.inMemory()];
  onTestFinished(() => {
    state.close();
    rmSync(dir, { recursive: true });
  });
  const pages = Array.from({ length: 3100 }, (_, at) => [`Page ${at}`, '== History ==\n== Futex ==']);
  writeFileSync(join(dir, 'dump.xml'), dumpOf(Object.fromEntries(pages)));
  await indexDump(state, validateSettings({}), await openDump(join(dir, 'dump.xml')));
  for (const key of ['history', 'futex'])
    expect(state.sections.pagesWith([key], ['Page 3099'], 2)).toEqual(['Page 3099', expect.any(String)]);
});
