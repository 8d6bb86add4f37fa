// Unpacks a dump with a program of the system's, which runs on another core.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import { DumpFault, damaged, endsEarly } from './types.js';

export interface Compression {
  name: string;
  /** Programs that take the same arguments, the best first. */
  programs: string[];
  /** What Debian and Ubuntu call the package that has one of them. */
  debianPackage: string;
}

export const missingProgram = ({ name, programs, debianPackage }: Compression) =>
  new DumpFault(
    'packed',
    `it is packed with ${name}, and the program ${programs[0]} is not installed`,
    `Install it (on Debian or Ubuntu: apt install ${debianPackage}), or unpack the file first.`,
  );

/** Starts the first of a format's programs that is installed. */
export async function start(
  format: Compression,
  args: string[],
): Promise<ChildProcessWithoutNullStreams | undefined> {
  for (const program of format.programs) {
    // Its complaints are matched in English.
    const child = spawn(program, args, { env: { ...process.env, LANGUAGE: 'en', LC_MESSAGES: 'C' } });
    if (await once(child, 'spawn').catch(() => false)) return child;
  }
  return undefined;
}

function faultOf({ name }: Compression, complaint: string): DumpFault {
  if (/unexpected|premature|ends early/i.test(complaint)) return endsEarly(name);
  if (/password/i.test(complaint)) return new DumpFault('packed', 'it has a password', 'Unpack it first.');
  const cause = complaint.trim().replace(/\s+/g, ' ').slice(0, 150);
  if (/memory/i.test(complaint)) return new DumpFault('packed', cause, 'Unpack it on a larger machine.');
  return damaged(name, cause);
}

/** What a program writes while it is fed `input`. Leaving the loop ends the program. */
export async function* outputOf(
  format: Compression,
  child: ChildProcessWithoutNullStreams,
  input: AsyncIterable<Buffer> | Buffer[] = [],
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
    if (code !== 0) throw faultOf(format, complaint);
  } finally {
    child.kill();
  }
}
