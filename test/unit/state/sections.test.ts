import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openDump } from '../../../src/dump/read/index.js';
import { indexDump } from '../../../src/dump/seed.js';
import { Reader } from '../../../src/read/reader.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { State } from '../../../src/state/state.js';
import { dumpOf } from '../../support/dump.js';

test('of thousands of pages that share a heading or a part of one, the near one is found first', async () => {
  const [dir, state] = [mkdtempSync(join(tmpdir(), 'waymark-sections-')), State.inMemory()];
  onTestFinished(() => {
    state.close();
    rmSync(dir, { recursive: true });
  });
  const text = '== History ==\n== Futex ==\n== Pipes and sockets ==';
  const pages = Array.from({ length: 3100 }, (_, at) => [`Page ${at}`, text]);
  writeFileSync(join(dir, 'dump.xml'), dumpOf(Object.fromEntries(pages)));
  const [settings, dump] = [validateSettings({}), await openDump(join(dir, 'dump.xml'))];
  await indexDump(state, settings, dump);
  const { lexicon } = new Reader(dump.site, settings, undefined).namer;
  state.sections.replace([], state.pages.newest(pages.length), lexicon);
  for (const [key, parts] of Object.entries({ history: [], futex: [], socket: ['Pipes_and_sockets'] }))
    expect(state.sections.pagesWith(key, ['Page 3099'], 2)).toEqual([
      ['Page 3099', parts],
      [expect.any(String), parts],
    ]);
});
