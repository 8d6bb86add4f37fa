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

declare module 'unbzip2-stream' {
  export default function unbzip2(): import('node:stream').Duplex;
}
