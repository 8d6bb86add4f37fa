import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import bitIterator from 'unbzip2-stream/lib/bit_iterator.js';
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import { messageOf } from '../../errors.js';
import { DumpFault } from './types.js';

const LARGEST_BLOCK = 900_000;
/** A block's symbols take at most 20 bits each. */
const LARGEST_PACKED_BLOCK = 2_400_000;
const OUTPUT_CHUNK = 1 << 16;

const endsEarly = () => new DumpFault('truncated', 'the bzip2 data ends early');

/**
 * Drives the package's decoder block by block. Its own stream unpacks all that it holds at once, into arrays
 * of numbers, which is slower and has no bound on memory.
 */
async function* unpackHere(input: AsyncIterator<Buffer>): AsyncGenerator<Buffer> {
  const queue: Buffer[] = [];
  let received = 0;
  const readAhead = async (consumed: number) => {
    while (received - consumed < LARGEST_PACKED_BLOCK) {
      const next = await input.next();
      if (next.done) break;
      queue.push(next.value);
      received += next.value.length;
    }
    return received > consumed;
  };
  await readAhead(0);
  const bits = bitIterator(() => {
    const next = queue.shift();
    if (!next) throw endsEarly();
    return next;
  });

  const output: Buffer[] = [];
  let chunk = Buffer.allocUnsafe(OUTPUT_CHUNK);
  let length = 0;
  const flush = () => {
    output.push(chunk.subarray(0, length));
    chunk = Buffer.allocUnsafe(OUTPUT_CHUNK);
    length = 0;
  };
  const put = (byte: number) => {
    chunk[length++] = byte;
    if (length === OUTPUT_CHUNK) flush();
  };

  const work = new Int32Array(LARGEST_BLOCK);
  // Null between the streams of a multistream file.
  let crc: number | null = null;
  while (await readAhead(bits.bytesRead)) {
    try {
      if (crc === null) bzip2.header(bits);
      crc = bzip2.decompress(bits, put, work, LARGEST_BLOCK, crc ?? 0);
    } catch (error) {
      if (error instanceof DumpFault) throw error;
      throw new DumpFault('corrupt', `the bzip2 data is damaged (${messageOf(error)})`);
    }
    if (length > 0) flush();
    yield* output.splice(0);
  }
  if (crc !== null) throw endsEarly();
}

async function* unpackWith(
  child: ChildProcessWithoutNullStreams,
  input: AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const closed = once(child, 'close');
  let complaint = '';
  child.stderr.on('data', (data) => {
    complaint += data;
  });
  let readFailure: unknown;
  pipeline(input, child.stdin).catch((error) => {
    // A program that stops reading says why in its own words.
    if (error.syscall === 'read') readFailure = error;
  });
  try {
    yield* child.stdout;
    const [code, signal] = await closed;
    if (readFailure) throw readFailure;
    if (signal) throw new Error(`${child.spawnfile} was ended by ${signal}`);
    if (code === 0) return;
    if (/unexpected/i.test(complaint)) throw endsEarly();
    throw new DumpFault('corrupt', `the bzip2 data is damaged (${complaint.trim().split('\n')[0]})`);
  } finally {
    child.kill();
  }
}

/** A system program is faster and runs on another core, but none is needed. */
export async function* bunzip2(input: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  for (const program of ['lbzip2', 'bzip2']) {
    const child = spawn(program, ['-dc']);
    const started = await once(child, 'spawn').catch(() => false);
    if (started) return yield* unpackWith(child, input);
  }
  yield* unpackHere(input);
}
