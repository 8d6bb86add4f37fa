// The parts that are used of packages that ship no types.

declare module 'saxen' {
  /** Counted from 0, within the text of the current `write`. */
  export type Locate = () => { line: number; column: number };
  export type Attributes = () => Record<string, string | undefined>;

  export class Parser {
    on(
      event: 'openTag',
      listener: (
        name: string,
        attributes: Attributes,
        decode: unknown,
        empty: boolean,
        locate: Locate,
      ) => void,
    ): this;
    on(
      event: 'closeTag',
      listener: (name: string, decode: unknown, empty: boolean, locate: Locate) => void,
    ): this;
    on(event: 'text' | 'cdata', listener: (raw: string) => void): this;
    on(event: 'error' | 'warn', listener: (error: Error, locate: Locate) => void): this;
    write(xml: string): this;
    end(): void;
  }
}

declare module 'unbzip2-stream/lib/bit_iterator.js' {
  export type Bits = ((count: number) => number) & { bytesRead: number };
  export default function bitIterator(nextBuffer: () => Buffer): Bits;
}

declare module 'unbzip2-stream/lib/bzip2.js' {
  import type { Bits } from 'unbzip2-stream/lib/bit_iterator.js';

  const bzip2: {
    /** Reads a stream's header; returns its block size in units of 100,000 bytes. */
    header(bits: Bits): number;
    /** Reads one block; returns the running checksum, or null at the stream's end. */
    decompress(
      bits: Bits,
      put: (byte: number) => void,
      work: Int32Array,
      size: number,
      crc: number,
    ): number | null;
  };
  export default bzip2;
}
