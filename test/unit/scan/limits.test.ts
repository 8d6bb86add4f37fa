import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { hostilePages } from '../../../scripts/lib/pages.js';
import { UsageError, WaymarkError } from '../../../src/errors.js';
import { loadAddon } from '../../../src/scan/addon.js';
import { createScanner, LIMITS, ScanLimitError } from '../../../src/scan/index.js';
import { DEFAULT_SITE } from '../../../src/site.js';

const scanner = createScanner(DEFAULT_SITE, { templates: ['Aliases'] });
const nested = (depth: number) => '{{a|'.repeat(depth) + '}}'.repeat(depth);

// At this size a quadratic scan would not end.
test.each(hostilePages(2_000_000))('2 MB of $title leave the heading before them alone', ({ text }) => {
  expect(scanner.scan(`== First ==\n${text}`).headings[0]?.anchor).toBe('First');
});

test('100,000 equal headings are numbered', () => {
  const { unsure, headings } = scanner.scan('== a ==\n'.repeat(100_000));
  expect([unsure, headings.length, headings.at(-1)?.anchor]).toEqual([null, 100_000, 'a_100000']);
});

test.each([
  ['pageLength', (size: number) => 'x'.repeat(size)],
  ['pageLength', (size: number) => Buffer.alloc(size, 'x')],
  ['headings', (size: number) => '==a==\n'.repeat(size)],
  ['nesting', nested],
] as const)('the limit on %s is as stated, and the scanner works on after a refusal', (limit, pageOf) => {
  expect(scanner.scan(pageOf(LIMITS[limit])).unsure).toBeNull();
  const refused = () => scanner.scan(pageOf(LIMITS[limit] + 1));
  expect(refused).toThrow(ScanLimitError);
  expect(refused).toThrow(LIMITS[limit].toLocaleString('en'));
  expect(scanner.scan('== a ==').headings).toHaveLength(1);
});

test('of wanted calls inside one another, the innermost four are reported', () => {
  expect(scanner.scan('{{Aliases|'.repeat(900) + '}}'.repeat(900)).templates).toHaveLength(4);
});

test('a wrong call names what is wrong', () => {
  expect(() => scanner.scan(undefined as never)).toThrow(
    new UsageError('The scanner takes a string or UTF-8 bytes, not undefined.'),
  );
  expect(() => scanner.scan(new Uint16Array(1) as never)).toThrow(UsageError);
  expect(() => createScanner(DEFAULT_SITE, { backend: 'mmx' })).toThrow(/"mmx".*scalar/);
});

test('a missing binary is one line that says how to build it', () => {
  expect(() => loadAddon(tmpdir())).toThrow(WaymarkError);
  expect(() => loadAddon(tmpdir())).toThrow(/^[^\n]*node-gyp rebuild[^\n]*$/);
});

test('worker threads scan side by side', async () => {
  const code = `
    const { parentPort, workerData } = require('node:worker_threads');
    import('tsx/esm/api')
      .then(({ tsImport }) => tsImport(workerData.url, workerData.url))
      .then(({ createScanner }) => {
        const scanner = createScanner();
        const anchors = new Set();
        for (let i = 0; i < 2000; i++) anchors.add(scanner.scan(workerData.page).headings[0].anchor);
        parentPort.postMessage([...anchors]);
      });`;
  const url = new URL('../../../src/scan/index.ts', import.meta.url).href;
  const answers = ['== &alpha; ==', '== &beta; =='].map(async (page) => {
    const worker = new Worker(code, { eval: true, workerData: { url, page } });
    const [anchors] = await once(worker, 'message');
    await worker.terminate();
    return anchors;
  });
  expect(await Promise.all(answers)).toEqual([['α'], ['β']]);
});
