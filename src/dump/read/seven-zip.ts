// Takes the export out of a 7z archive. WikiTeam's also hold a list of titles, HTML pages and often images.
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { type Compression, missingProgram, outputOf, start } from './programs.js';
import { DumpFault } from './types.js';

const SEVEN_ZIP: Compression = {
  name: '7z',
  programs: ['7z', '7zz', '7za', '7zr'],
  debianPackage: 'p7zip-full',
};
/** Names are no wildcards, and a made-up password keeps the program from asking for one. */
const SWITCHES = ['-spd', '-pnone', '-sccUTF-8'];
/** The names that an export may have, the likeliest first. */
const EXPORT_NAMES = [/-(history|current)\.xml$/i, /^[^/]*\.xml$/i, /\.xml$/i, /./];

interface Entry {
  path: string;
  size: number;
}

async function* run(command: string[], ...names: string[]): AsyncGenerator<Buffer> {
  const child = await start(SEVEN_ZIP, [...command, ...SWITCHES, '--', ...names]);
  if (!child) throw missingProgram(SEVEN_ZIP);
  yield* outputOf(SEVEN_ZIP, child);
}

async function filesIn(archive: string): Promise<Entry[]> {
  const listing = await text(run(['l', '-slt', '-ba'], archive));
  return [...listing.matchAll(/^Path = (.*)\r?\nSize = ([1-9]\d*)/gm)].map(([, path = '', size]) => ({
    path,
    size: Number(size),
  }));
}

/** The export's bytes, and how many there will be. */
export async function openSevenZip(file: string): Promise<{ chunks: AsyncGenerator<Buffer>; size: number }> {
  const archive = resolve(file);
  const files = await filesIn(archive);
  const [entry, ...others] =
    EXPORT_NAMES.map((name) => files.filter(({ path }) => name.test(path))).find(
      (found) => found.length > 0,
    ) ?? [];
  if (!entry) throw new DumpFault('foreign', 'it is an empty 7z archive');
  if (others.length > 0) {
    const names = [entry, ...others].slice(0, 5).map(({ path }) => path);
    throw new DumpFault(
      'packed',
      `it holds several files that could be the export (${names.join(', ')})`,
      'Pipe in the one that you mean: 7z e -so ARCHIVE NAME | waymark backfill --dump -',
    );
  }
  return { chunks: run(['e', '-so'], archive, entry.path), size: entry.size };
}
