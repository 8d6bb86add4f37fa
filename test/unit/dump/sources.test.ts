import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { writeDump } from '../../../bench/dump-file.js';
import { openDump } from '../../../src/dump/read/index.js';
import { exportOf, pageWithText, read, readFile, useFolder } from './exports.js';

const folder = useFolder();

const PAGES = 5000;
const generated = join(folder, 'generated');
beforeAll(() => writeDump(generated, PAGES, 1));

// Four streams, packed with `bzip2 -1`: the root's start, page A (three blocks), page B, the root's end.
const MULTISTREAM = readFileSync(new URL('multistream.xml.bz2', import.meta.url));
const TEXTS = { A: 'Größe 排他 '.repeat(15_000), B: 'b' };

function flipped(bytes: Buffer, offset: number): Buffer {
  const copy = Buffer.from(bytes);
  copy[offset] = copy.readUInt8(offset) ^ 0x55;
  return copy;
}

describe.each([
  ['with the PATH as it is', process.env.PATH],
  ['with no program to help', folder],
])('bzip2 %s', (_, path) => {
  beforeEach(() => void vi.stubEnv('PATH', path));
  afterEach(() => void vi.unstubAllEnvs());

  it('reads every block of every stream', async () => {
    const pages = await read(MULTISTREAM);
    expect(Object.fromEntries(pages.map(({ title, text }) => [title, text]))).toEqual(TEXTS);
  });

  it.each([4, 30, 200, MULTISTREAM.lastIndexOf('BZh'), MULTISTREAM.length - 1])(
    'notices a cut after %i bytes',
    async (length) => {
      await expect(read(MULTISTREAM.subarray(0, length))).rejects.toThrow(/is truncated.*packed bytes/);
    },
  );

  it('notices damage', async () => {
    await expect(read(flipped(MULTISTREAM, 11))).rejects.toThrow(/is corrupt: the bzip2 data is damaged/);
  });
});

describe('gzip', () => {
  it('gives the same pages, also in several members', async () => {
    const plain = readFileSync(generated);
    const members = [plain.subarray(0, 100_001), plain.subarray(100_001)].map((part) =>
      gzipSync(part, { level: 1 }),
    );
    expect(await read(Buffer.concat(members))).toEqual(await readFile(generated));
  });

  it('notices a cut and a wrong checksum', async () => {
    const packed = gzipSync(exportOf(pageWithText('A', 'a')));
    await expect(read(packed.subarray(0, -2))).rejects.toThrow(/is truncated: the gzip data ends early/);
    await expect(read(flipped(packed, packed.length - 6))).rejects.toThrow(
      /is corrupt: the gzip data is damaged/,
    );
  });
});

describe('a large file', () => {
  it('is generated with distinct titles and a tenth of redirects', async () => {
    const pages = await readFile(generated);
    expect(new Set(pages.map(({ title }) => title)).size).toBe(PAGES);
    expect(pages.filter(({ redirect }) => redirect)).toHaveLength(PAGES / 10);
  });

  it('is read no faster than it is taken', async () => {
    const dump = await openDump(generated);
    const { size } = statSync(generated);
    // A reader that ran ahead would be well past a tenth by the time a second one has finished, on any machine.
    await readFile(generated);
    expect(dump.progress().bytes).toBeLessThan(size / 10);
    for await (const batch of dump.pages) expect(batch.length).toBeLessThan(PAGES / 10);
    expect(dump.progress()).toEqual({ bytes: size, total: size });
  });

  it('is not kept alive by its titles', async () => {
    setFlagsFromString('--expose-gc');
    const heap = () => {
      runInNewContext('gc')();
      return process.memoryUsage().heapUsed;
    };
    const before = heap();
    const kept: string[] = [];
    for await (const batch of (await openDump(generated)).pages) {
      for (const { title, timestamp } of batch) kept.push(title, timestamp);
    }
    expect(heap() - before).toBeLessThan(statSync(generated).size / 4);
    expect(kept).toHaveLength(PAGES * 2);
  });
});

describe('standard input in a worker thread', () => {
  const script = fileURLToPath(new URL('worker.mjs', import.meta.url));

  it('may be a pipe', () => {
    expect(spawnSync(process.execPath, [script], { input: MULTISTREAM, encoding: 'utf8' }).stdout).toBe(
      '2\n',
    );
  });

  it('may be a file', () => {
    const { stdout } = spawnSync(process.execPath, [script], { stdio: [openSync(generated, 'r')] });
    expect(String(stdout)).toBe(`${PAGES}\n`);
  });

  it.each([
    ['plain', (xml: string) => xml],
    ['gzip', gzipSync],
  ])('is let go while a pipe of %s data is still open', async (_, pack) => {
    const child = spawn(process.execPath, [script, 'first'], { timeout: 30_000 });
    child.stdin.write(pack(exportOf(pageWithText('A', 'a'))));
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
