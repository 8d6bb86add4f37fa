// Feeds bytes to saxen as Latin-1. That is a plain copy, makes offsets count bytes, and leaves decoding to
// the few values that are kept.
import { type Locate, Parser } from 'saxen';
import type { ExportReader } from './export.js';
import { DumpFault } from './types.js';

const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const TAG_END = 0x3e;
/** V8 maps fresh memory for each string over 128 KB, which makes it many times slower to create. */
const PIECE_SIZE = 1 << 16;
/** Far above the 2 MB that MediaWiki allows a page by default. */
const LONGEST_TEXT_MB = 64;

export class XmlFeed {
  private readonly parser = new Parser();
  /** What has come since the last ">". Ending each piece there spares saxen from carrying a rest over. */
  private held: Buffer[] = [];
  private piece = '';
  private pieceStart = 0;
  private received = 0;
  private receivedAtLastTag = 0;
  private sawMarkup = false;
  private raw = '';
  /** Where saxen is in `piece`. */
  private locate?: Locate;

  constructor(private readonly reader: ExportReader) {
    const fail = (error: Error, locate: Locate) => {
      this.locate = locate;
      throw new DumpFault(this.receivedAtLastTag > 0 ? 'corrupt' : 'foreign', `bad XML (${error.message})`);
    };
    this.parser
      .on('openTag', (name, attributes, _decode, empty, locate) => {
        this.locate = locate;
        this.raw = '';
        this.receivedAtLastTag = this.received;
        reader.open(name, attributes, empty);
      })
      .on('closeTag', (name, _decode, _empty, locate) => {
        this.locate = locate;
        reader.close(name, this.raw);
        this.raw = '';
      })
      .on('text', (raw) => this.addText(raw))
      .on('cdata', (literal) => this.addText(literal.replaceAll('&', '&amp;')))
      .on('error', fail)
      .on('warn', fail);
  }

  write(bytes: Buffer): void {
    const hasMark = this.received === 0 && bytes.subarray(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK);
    if (hasMark) this.received = this.pieceStart = BYTE_ORDER_MARK.length;
    const chunk = hasMark ? bytes.subarray(BYTE_ORDER_MARK.length) : bytes;
    if (!this.sawMarkup) this.expectMarkup(chunk);
    // An interrupted download can leave a run of zeros, and saxen would take them for text.
    const zero = chunk.indexOf(0);
    const end = zero < 0 ? chunk.length : zero;
    for (let at = 0; at < end; at += PIECE_SIZE)
      this.take(chunk.subarray(at, Math.min(end, at + PIECE_SIZE)));
    if (zero >= 0) throw new DumpFault('corrupt', 'a zero byte, which XML never has');
    if (this.received - this.receivedAtLastTag > LONGEST_TEXT_MB * 2 ** 20) {
      throw new DumpFault('corrupt', `one text is longer than the limit of ${LONGEST_TEXT_MB} MB`);
    }
  }

  end(): void {
    const open = this.reader.path.at(-1);
    if (open) throw new DumpFault('truncated', `it ends inside <${open}>`);
    if (!this.sawMarkup) throw new DumpFault('foreign', 'it is empty');
    if (this.receivedAtLastTag === 0) throw new DumpFault('truncated', 'it ends before its first tag does');
    this.parser.write(Buffer.concat(this.held).toString('latin1')).end();
  }

  /** The offset of the tag that is being read, or else of the end of what has been read. */
  get position(): number {
    if (!this.locate || this.piece === '') return this.received;
    const { line, column } = this.locate();
    const lineBreak = /\r\n?|\n/g;
    for (let passed = 0; passed < line; passed++) lineBreak.test(this.piece);
    return this.pieceStart + lineBreak.lastIndex + column;
  }

  private addText(raw: string): void {
    // A carriage return before markup is a line break of its own, even if a line feed follows the markup.
    this.raw += raw.endsWith('\r') ? `${raw.slice(0, -1)}&#10;` : raw;
  }

  private expectMarkup(chunk: Buffer): void {
    const first = /[^ \t\r\n]/.exec(chunk.toString('latin1'))?.[0];
    if (first !== undefined && first !== '<') throw new DumpFault('foreign', 'it is not XML');
    this.sawMarkup = first === '<';
  }

  private take(chunk: Buffer): void {
    this.received += chunk.length;
    const cut = chunk.lastIndexOf(TAG_END) + 1;
    if (cut > 0) {
      // Only up to the first ">" is copied to join what was held.
      const joint = chunk.indexOf(TAG_END) + 1;
      this.parse(Buffer.concat([...this.held, chunk.subarray(0, joint)]));
      this.parse(chunk.subarray(joint, cut));
      this.held = [];
    }
    this.held.push(chunk.subarray(cut));
  }

  private parse(bytes: Buffer): void {
    this.piece = bytes.toString('latin1');
    this.parser.write(this.piece);
    this.pieceStart += bytes.length;
    this.piece = '';
  }
}
