// From a path to the bytes of its XML.
import { createReadStream, fstatSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { pipeline, type Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { createGunzip } from 'node:zlib';
import { messageOf, UsageError } from '../../errors.js';
import { DumpFault } from './types.js';

const READ_SIZE = 1 << 18;
const LONGEST_SIGNATURE = 8;

const pipeIn = (command: string) =>
  `Unpack it first, or pipe it in: ${command} FILE | waymark backfill --dump -`;
const UNREADABLE: [signature: RegExp, what: string, fix: string][] = [
  [/^377abcaf/, 'a 7z archive', pipeIn('7z x -so')],
  [/^504b0304/, 'a zip archive', pipeIn('unzip -p')],
  [/^fd377a58/, 'packed with xz', pipeIn('xz -dc')],
  [/^28b52ffd/, 'packed with zstd', pipeIn('zstd -dc')],
  [/^(fffe|feff|3c00|003c)/, 'UTF-16 text', 'Convert it: iconv -f UTF-16 -t UTF-8 FILE'],
];

export interface Source {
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
    if (code === 'Z_BUF_ERROR') throw new DumpFault('truncated', 'the gzip data ends early');
    if (code?.startsWith('Z_'))
      throw new DumpFault('corrupt', `the gzip data is damaged (${messageOf(error)})`);
    throw error;
  }
}

export function openSource(file: string): Source {
  const { stream, total } = openStream(file);

  async function* stored(): AsyncGenerator<Buffer> {
    for await (const chunk of stream) {
      source.bytes += chunk.length;
      yield chunk;
    }
  }

  async function* unpacked(): AsyncGenerator<Buffer> {
    let [signature, chunks] = await withHead(stored());
    const unpack = signature.startsWith('425a68')
      ? (await import('./bzip2.js')).bunzip2
      : signature.startsWith('1f8b') && gunzip;
    source.packed = Boolean(unpack);
    if (unpack) [signature, chunks] = await withHead(unpack(chunks));
    const unreadable = UNREADABLE.find(([pattern]) => pattern.test(signature));
    if (!unreadable) return yield* chunks;
    throw new DumpFault('foreign', `it is ${unreadable[1]}`, unreadable[2]);
  }

  const source: Source = {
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
