// The parser sees each byte as one character. Only what is kept is decoded, here, into a string of its own:
// a slice would keep its whole chunk alive.
import { isUtf8 } from 'node:buffer';
import { addon } from '../../scan/addon.js';
import { DumpFault } from './types.js';

/** The text that `raw`, XML with one character for each byte, stands for. */
export function decode(raw: string): string {
  const xml = raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw;
  const text = addon().decodeXmlText(xml);
  if (typeof text === 'number') {
    const [entity] = /^&[^;]*;?/.exec(xml.slice(text, text + 12)) ?? [];
    throw new DumpFault('corrupt', `"${entity}" is no XML entity`);
  }
  if (!text.includes('\ufffd') || isUtf8(Buffer.from(xml, 'latin1'))) return text;
  throw new DumpFault('corrupt', 'the text is not valid UTF-8');
}
