// Unpacks bzip2 on a machine that has no program for it.
import unbzip2 from 'unbzip2-stream';
import { messageOf } from '../../errors.js';
import { type DumpFault, damaged, endsEarly } from './types.js';

/** The decoder cannot be paused, and unpacks all that it is given. Small pieces keep that to a block or two. */
const PIECE_SIZE = 1 << 14;

export async function* bunzip2(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const output: Buffer[] = [];
  let failure: DumpFault | undefined;
  const decoder = unbzip2()
    .on('data', (block: Buffer) => output.push(block))
    .on('error', (error: Error) => {
      // The decoder reports damage with an error of its own, and merely stumbles where its input runs out.
      failure = error.name === 'Bzip2Error' ? damaged('bzip2', messageOf(error)) : endsEarly('bzip2');
    });
  for await (const chunk of input) {
    for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
      decoder.write(chunk.subarray(at, at + PIECE_SIZE));
      yield* output.splice(0);
      if (failure) throw failure;
    }
  }
  decoder.end();
  yield* output;
  if (failure) throw failure;
}
