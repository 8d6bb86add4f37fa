// From a path to the bytes of its XML.
import { createReadStream, fstatSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { pipeline, type Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { createGunzip } from 'node:zlib';
import { messageOf, UsageError } from '../../errors.js';
import { type Compression, missingProgram, outputOf, start } from './programs.js';
import { openSevenZip } from './seven-zip.js';
import { DumpFault, damaged, endsEarly } from './types.js';

const READ_SIZE = 1 << 18;
const LONGEST_SIGNATURE = 8;
const SEVEN_ZIP = /^377abcaf/;

const UNREADABLE: [signature: RegExp, what: string, fix: string][] = [
  [
    SEVEN_ZIP,
    'a 7z archive that can be read only once',
    'Give the path of the archive itself: --dump FILE.7z',
  ],
  [/^504b0304/, 'a zip archive', 'Unpack it first, or pipe it in: unzip -p FILE | waymark backfill --dump -'],
  [/^(fffe|feff|3c00|003c)/, 'UTF-16 text', 'Convert it: iconv -f UTF-16 -t UTF-8 FILE'],
];

export interface ByteSource {
  chunks: AsyncGenerator<Buffer>;
  /** Known once the first chunk has come. */
  packed: boolean;
  bytes: number;
  total?: number;
  close(): Promise<void>;
}

function openStream(file: string): { stream: Readable; total?: number } {
  const stdin = file === '-';
  if (stdin && isatty(0))
    throw new UsageError('Standard input is a terminal. Pipe a dump in, or name its file.');
  const stats = stdin ? fstatSync(0) : statSync(file);
  if (stats.isDirectory()) throw new Error('it is a folder');
  // A worker has no process.stdin, and a plain read of a silent pipe could never be called off.
  if (stdin && (stats.isFIFO() || stats.isSocket()))
    return { stream: new Socket({ fd: 0, writable: false }) };
  return {
    stream: createReadStream(file, { highWaterMark: READ_SIZE, ...(stdin && { fd: 0, autoClose: false }) }),
    total: stats.isFile() ? stats.size : undefined,
  };
}

/** Joins the first chunks until they hold any signature: a pipe may deliver one byte at a time. */
async function withHead(chunks: AsyncGenerator<Buffer>): Promise<[hex: string, all: AsyncGenerator<Buffer>]> {
  let head = Buffer.alloc(0);
  while (head.length < LONGEST_SIGNATURE) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all() {
    try {
      yield head;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return [head.toString('hex', 0, LONGEST_SIGNATURE), all()];
}

async function* gunzip(input: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  try {
    // Iterating the last stream throws what the callback would be told.
    yield* pipeline(input, createGunzip({ chunkSize: READ_SIZE }), () => {});
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'Z_BUF_ERROR') throw endsEarly('gzip');
    if (code?.startsWith('Z_')) throw damaged('gzip', messageOf(error));
    throw error;
  }
}

type Unpack = (input: AsyncGenerator<Buffer>) => AsyncGenerator<Buffer>;

function withProgram(format: Compression, args: string[], otherwise?: () => Promise<Unpack>): Unpack {
  return async function* (input) {
    const child = await start(format, args);
    if (child) yield* outputOf(format, child, input);
    else if (otherwise) yield* (await otherwise())(input);
    else throw missingProgram(format);
  };
}

const UNPACKERS: [signature: RegExp, unpack: Unpack][] = [
  [/^1f8b/, gunzip],
  [
    /^425a68/,
    withProgram(
      { name: 'bzip2', programs: ['lbzip2', 'bzip2'], debianPackage: 'bzip2' },
      ['-dc'],
      async () => (await import('./bzip2.js')).bunzip2,
    ),
  ],
  [/^fd377a58/, withProgram({ name: 'xz', programs: ['xz'], debianPackage: 'xz-utils' }, ['-dc'])],
  // WikiTeam packs with the longest window, which zstd refuses unless told. A file may start with a skippable frame.
  [
    /^(28b52ffd|5.2a4d18)/,
    withProgram({ name: 'zstd', programs: ['zstd'], debianPackage: 'zstd' }, ['-dc', '--long=31']),
  ],
];

export function openSource(file: string): ByteSource {
  const { stream, total } = openStream(file);

  async function* counted(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      source.bytes += chunk.length;
      yield chunk;
    }
  }

  async function* unpacked(): AsyncGenerator<Buffer> {
    let [signature, chunks] = await withHead(counted(stream));
    // A 7z archive has its table of contents at the end, so the program needs the file itself.
    if (SEVEN_ZIP.test(signature) && file !== '-' && total !== undefined) {
      stream.destroy();
      const inside = await openSevenZip(file);
      [source.bytes, source.total] = [0, inside.size];
      [signature, chunks] = await withHead(counted(inside.chunks));
    }
    const unpack = UNPACKERS.find(([pattern]) => pattern.test(signature))?.[1];
    source.packed = Boolean(unpack);
    if (unpack) [signature, chunks] = await withHead(unpack(chunks));
    const unreadable = UNREADABLE.find(([pattern]) => pattern.test(signature));
    if (!unreadable) return yield* chunks;
    // A generator that was never started would not pass the end on to its program.
    await chunks.next();
    await chunks.return(undefined);
    throw new DumpFault('foreign', `it is ${unreadable[1]}`, unreadable[2]);
  }

  const source: ByteSource = {
    chunks: unpacked(),
    packed: false,
    bytes: 0,
    total,
    async close() {
      stream.destroy();
      await source.chunks.return(undefined);
    },
  };
  return source;
}
