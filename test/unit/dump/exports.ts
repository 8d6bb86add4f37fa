import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { type DumpPage, openDump } from '../../../src/dump/read/index.js';

let folder: string;

/** Each test file calls this first. `fileOf` then writes there, and the folder goes when the file's tests end. */
export function useFolder(): string {
  const made = mkdtempSync(join(tmpdir(), 'waymark-dump-test-'));
  afterAll(() => rmSync(made, { recursive: true }));
  folder = made;
  return made;
}

let files = 0;
/** No extension: the content alone has to tell what it is. */
export function fileOf(content: string | Buffer): string {
  const path = join(folder, String(files++));
  writeFileSync(path, content);
  return path;
}

export async function readFile(path: string): Promise<DumpPage[]> {
  const pages: DumpPage[] = [];
  for await (const batch of (await openDump(path)).pages) pages.push(...batch);
  return pages;
}

export const read = (content: string | Buffer) => readFile(fileOf(content));

export const exportOf = (body: string, version = '0.11', language = 'en') =>
  `<mediawiki version="${version}" xml:lang="${language}">\n${body}</mediawiki>\n`;

export const revision = (inside: string, id = 1, year = 2020) =>
  `<revision><id>${id}</id><timestamp>${year}-01-01T00:00:00Z</timestamp>${inside}</revision>`;

export const page = (title: string, inside: string) =>
  `<page><title>${title}</title><id>7</id>${inside}</page>\n`;

export const pageWithText = (title: string, xml: string) => page(title, revision(`<text>${xml}</text>`));
