// Real wikis to measure on: a folder of exports, and one of them made larger.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { openDump } from '../src/dump/read/index.js';
import { UsageError } from '../src/errors.js';

export interface Export {
  name: string;
  file: string;
}

const EXPORT = /\.xml(\.gz)?$/;
const WORD = /(?<![&\p{L}])\p{L}{4,}/gu;
const WRITTEN = /(<title>|<text\b[^>]*(?<!\/)>)([^<]*)/g;
/** A word that a larger share of the pages has is markup, grammar or a stock heading. */
const RARE_SHARE = 0.01;

export function exportsIn(folder: string): Export[] {
  const files = readdirSync(folder).filter((file) => EXPORT.test(file));
  if (files.length === 0)
    throw new UsageError(`${folder} holds no wikis. Put .xml or .xml.gz exports there.`);
  return files.sort().map((file) => ({ name: file.replace(EXPORT, ''), file: join(folder, file) }));
}

export function plainXmlOf({ file }: Export): Buffer {
  const bytes = readFileSync(file);
  return file.endsWith('.gz') ? gunzipSync(bytes) : bytes;
}

export async function textsOf(wikis: Export[]): Promise<string[]> {
  const texts: string[] = [];
  for (const { file } of wikis) {
    for await (const pages of (await openDump(file)).pages)
      for (const { text, redirect, model } of pages)
        if (text && !redirect && model === 'wikitext') texts.push(text);
  }
  return texts;
}

function commonWords(pages: string[]): Set<string> {
  const counts = new Map<string, number>();
  for (const page of pages)
    for (const word of new Set(page.toLowerCase().match(WORD))) counts.set(word, (counts.get(word) ?? 0) + 1);
  return new Set([...counts].filter(([, count]) => count > RARE_SHARE * pages.length).map(([word]) => word));
}

/**
 * Writes the wiki up to 26 times over. Plain copies would make every name ambiguous, which is cheap to plan. So each
 * copy gives the rare words an ending of its own, and has its own titles, names and links.
 */
export function writeEnlarged(path: string, xml: string, copies: number): void {
  const pages = xml.match(/<page>.*?<\/page>/gs) ?? [];
  const common = commonWords(pages);
  let id = 0;
  writeFileSync(path, xml.slice(0, xml.indexOf('<page>')));
  for (let copy = 0; copy < copies; copy++) {
    const ending = copy === 0 ? '' : `${String.fromCharCode(0x61 + copy)}o`;
    const reword = (_: string, tag: string, text: string) => {
      const changed = text.replace(WORD, (word) => (common.has(word.toLowerCase()) ? word : word + ending));
      return tag + changed + (tag === '<title>' && changed === text ? ending : '');
    };
    const copied = pages.map((page) => page.replace(WRITTEN, reword).replace(/<id>\d+/, () => `<id>${++id}`));
    appendFileSync(path, copied.join('\n'));
  }
  appendFileSync(path, '</mediawiki>\n');
}
