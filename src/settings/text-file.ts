// The one place where settings, secrets, drafts and saved plans become text.
import { closeSync, openSync, readSync } from 'node:fs';
import { UsageError } from '../errors.js';

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

/**
 * Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character, and in any script in that of
 * its spaces and line breaks. A stray NUL in UTF-8 stands beside one of them at most.
 */
function hasZeroHalves(bytes: Uint8Array, parity: number): boolean {
  let [zeros, pairedSpaces, loneSpaces] = [0, 0, 0];
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    const [high, low] = [bytes[at + parity], bytes[at + 1 - parity]];
    if (high === 0) zeros++;
    if (low !== 0x20 && low !== 0x0a) continue;
    if (high === 0) pairedSpaces++;
    else loneSpaces++;
  }
  return zeros * 4 > bytes.length || pairedSpaces > Math.max(1, loneSpaces);
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (!bytes.includes(0)) return 'utf-8';
  if (hasZeroHalves(bytes, 1)) return 'utf-16le';
  return hasZeroHalves(bytes, 0) ? 'utf-16be' : 'utf-8';
}

const lineAt = (text: string, character: string) => text.split(character, 1)[0]?.split(/\r\n?|\n/).length;

/** Text as a wiki would save it: LF line ends and NFC. */
export const normaliseText = (text: string): string => text.replace(/\r\n?/g, '\n').normalize('NFC');

export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = lineAt(new TextDecoder(encoding).decode(bytes), '\ufffd');
    throw new UsageError(
      `${name}, line ${line}: this is not ${encoding.toUpperCase()}; it may be a legacy code page such as Windows-1252. Save the file as UTF-8.`,
    );
  }
  if (text.includes('\0')) {
    throw new UsageError(
      `${name}, line ${lineAt(text, '\0')}: there is a NUL character. Remove it, or if the file is binary or UTF-32, save it as UTF-8 text.`,
    );
  }
  // Some editors add a second byte-order mark, and DOS tools an end-of-file character.
  const body = text.replace(/^\ufeff+/, '');
  return normaliseText(body.endsWith('\x1a') ? body.slice(0, -1) : body);
}

const CHUNK_BYTES = 1 << 16;

/** Stops soon after `most`, since a pipe does not tell its size. */
function readBytes(path: string, most: number): Buffer {
  const file = path === '-' ? 0 : openSync(path, 'r');
  const chunks: Buffer[] = [];
  try {
    for (let size = 0, read = 1; read > 0 && size <= most; size += read) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      read = readSync(file, chunk);
      chunks.push(Buffer.from(chunk.subarray(0, read)));
    }
  } finally {
    if (file !== 0) closeSync(file);
  }
  return Buffer.concat(chunks);
}

/** Reads `path`, or standard input for `-`. `what` says in errors which file is meant. */
export function readTextFile(path: string, what: string, mostBytes = Infinity): string {
  let bytes: Buffer;
  try {
    bytes = readBytes(path, mostBytes);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read the ${what} ${path}: ${FILE_ERRORS[code] ?? message}.`);
  }
  if (bytes.length > mostBytes)
    throw new UsageError(
      `The ${what} ${path} has more than ${mostBytes / 1e6} MB, which is the limit. Split it.`,
    );
  return decodeText(bytes, path);
}
