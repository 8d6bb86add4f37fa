import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { installUnless } from '../../../scripts/lib/native-tools.js';
import { openDump } from '../../../src/dump/read/index.js';
import { exportOf, fileOf, pageWithText, read, readFile, useFolder } from './exports.js';

const folder = useFolder();

const XML = exportOf(
  Array.from({ length: 3000 }, (_, n) => pageWithText(`Größe ${n}`, `${n ** 3}`)).join(''),
);

const pipeThrough = (program: string, ...args: string[]) => execFileSync(program, args, { input: XML });

function sevenZip(files: Record<string, string>, ...switches: string[]): Buffer {
  const cwd = mkdtempSync(join(folder, '7z-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  execFileSync('7z', ['a', '-mx1', ...switches, `${cwd}.7z`, '.'], { cwd });
  return readFileSync(`${cwd}.7z`);
}

beforeAll(() => {
  const isPresent = ['xz', 'zstd', '7z'].every((program) => !spawnSync(program, ['--help']).error);
  installUnless(isPresent, ['xz-utils', 'zstd', 'p7zip-full']);
}, 300_000);
afterEach(() => void vi.unstubAllEnvs());

describe.each([
  ['xz', () => pipeThrough('xz', '-1')],
  ['zstd', () => pipeThrough('zstd', '--long=31')],
  ['7z', () => sevenZip({ 'wiki.xml': XML })],
])('a dump packed with %s', (name, pack) => {
  let packed: Buffer;
  beforeAll(() => {
    packed = pack();
  });

  it('gives the same pages, and its progress ends at the total', async () => {
    expect(await read(packed)).toEqual(await read(XML));
    const dump = await openDump(fileOf(packed));
    for await (const _ of dump.pages);
    expect(dump.progress().bytes).toBe(dump.progress().total);
  });

  it('is noticed to be cut or damaged', async () => {
    await expect(read(packed.subarray(0, -40))).rejects.toThrow(/is (truncated|corrupt): the \w+ data/);
    await expect(read(Buffer.from(packed).fill(0x55, 200, 210))).rejects.toThrow('is corrupt');
  });

  it('names the program that is missing', async () => {
    vi.stubEnv('PATH', folder);
    await expect(read(packed)).rejects.toThrow(`the program ${name} is not installed. Install it`);
  });
});

describe('a 7z archive', () => {
  it.each([
    [{ 'w/wiki-20240101-history.xml': XML, 'w/wiki-titles.txt': 'A', 'w/images/a.xml': '<a/>' }],
    [{ '-ä [*].xml': XML, 'index.html': '<html/>' }],
    [{ dump: XML }],
  ])('gives the export among its files (%#)', async (files) => {
    expect(await read(sevenZip(files))).toHaveLength(3000);
  });

  it('is not guessed at when it holds two exports', async () => {
    await expect(read(sevenZip({ 'a.xml': XML, 'b.xml': XML }))).rejects.toThrow(
      /\(a.xml, b.xml\).*7z e -so/,
    );
  });

  it('does not wait for a password', async () => {
    await expect(readFile(fileOf(sevenZip({ 'a.xml': XML }, '-psecret')))).rejects.toThrow('has a password');
  });

  it('cannot come through a pipe', () => {
    const script = fileURLToPath(new URL('worker.mjs', import.meta.url));
    const { stderr } = spawnSync(process.execPath, [script], { input: sevenZip({ 'a.xml': XML }) });
    expect(String(stderr)).toContain('Give the path of the archive itself');
  });
});
