// The parser sees each byte as one character. Only what is kept is decoded, here, into a string of its own:
// a slice would keep its whole chunk alive.
import { isAscii, isUtf8, transcode } from 'node:buffer';
import { DumpFault } from './types.js';

const SEMICOLON = 0x3b;
const LONGEST_NAME = 4;
const LONGEST_ENTITY = 12;
/** From this length on, ICU decodes UTF-8 faster than V8 does, its set-up included. */
const WORTH_TRANSCODING = 4096;
/** A loop moves fewer bytes than this sooner than copyWithin does. */
const WORTH_A_CALL = 24;

/** Up to four letters as one number, so that the common entities are looked up without making a string. */
const packed = (name: string) => Buffer.from(name).reduce((key, byte) => (key << 7) | byte, 0);
const NAMED = new Map(
  Object.entries({ lt: '<', gt: '>', quot: '"', amp: '&', apos: "'" }).map(([name, char]) => [
    packed(name),
    char.charCodeAt(0),
  ]),
);

let scratch = Buffer.allocUnsafe(1 << 16);

function numbered(entity: string): string {
  const code = /^&#(\d+|x[\da-fA-F]+);$/.test(entity) ? Number(`0${entity.slice(2, -1)}`) : 0;
  if (code > 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  throw new DumpFault('corrupt', `"${entity}" is no XML entity`);
}

/** Replaces the entities of `bytes`, a copy of `xml`, in place: none is shorter than what it stands for. */
function unescapeInPlace(bytes: Buffer, xml: string): number {
  let start = xml.indexOf('&');
  if (start < 0) return xml.length;
  let written = start;
  while (start >= 0) {
    const limit = Math.min(xml.length, start + LONGEST_ENTITY);
    let read = start;
    let key = 0;
    while (++read < limit && bytes[read] !== SEMICOLON) key = (key << 7) | (bytes[read] as number);
    const named = read < limit && read - start <= LONGEST_NAME + 1 ? NAMED.get(key) : undefined;
    if (named) bytes[written++] = named;
    else written += bytes.write(numbered(xml.slice(start, read + 1)), written);

    start = xml.indexOf('&', ++read);
    const end = start < 0 ? xml.length : start;
    if (end - read < WORTH_A_CALL) {
      while (read < end) bytes[written++] = bytes[read++] as number;
    } else {
      bytes.copyWithin(written, read, end);
      written += end - read;
    }
  }
  return written;
}

/** The text that `raw`, XML with one character for each byte, stands for. */
export function decode(raw: string): string {
  const xml = raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw;
  if (xml.length > scratch.length) scratch = Buffer.allocUnsafe(xml.length * 2);
  scratch.write(xml, 'latin1');
  const length = unescapeInPlace(scratch, xml);
  if (length >= WORTH_TRANSCODING) {
    const bytes = scratch.subarray(0, length);
    if (!isAscii(bytes) && isUtf8(bytes)) return transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
  }
  const text = scratch.toString('utf8', 0, length);
  if (!text.includes('\ufffd') || isUtf8(scratch.subarray(0, length))) return text;
  throw new DumpFault('corrupt', 'the text is not valid UTF-8');
}
