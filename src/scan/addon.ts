// Loads the native scanner, on first use.

import { fileURLToPath } from 'node:url';
import { loadPackage } from '../bundles.js';
import { messageOf, WaymarkError } from '../errors.js';
import type { Site } from '../site.js';

/** The Unicode knowledge that the core borrows; native/core/site.h says what each must answer. */
export type Host = Record<'entity' | 'lowerCase' | 'normalize' | 'title', (text: string) => string>;

export interface NativeScanner {
  scan(page: string | Uint8Array, fields: Uint32Array): string | { pool: string; fields: Uint32Array };
  plainText(wikitext: string): string | null;
}

export interface SignSettings {
  stopWords: string[];
  copulas: string[];
  hasWordList: boolean;
  /** For each sign, its lowest bit in the packed number. */
  shifts: Record<string, number>;
}

/** `category` answers "L" for a letter, "M" for a mark, and anything else for other characters. */
export type SignHost = Record<'lowerCase' | 'category', (text: string) => string>;

export interface NativeSignReader {
  /**
   * `texts` is the stems of the page's title, and then each name and its stems, with nothing in between. `fields` is
   * the length of the first, and then four numbers for each name: its length, that of its stems, and the start and
   * end of its place in the page. The signs of the names are written over the first fields.
   */
  read(page: string, texts: string, fields: Uint32Array): void;
}

interface Addon {
  SignReader: new (settings: SignSettings, host: SignHost) => NativeSignReader;
  Scanner: new (site: Site, templates: readonly string[], host: Host, backend: number) => NativeScanner;
  splitVersus(text: string, separators: readonly string[]): string[];
  /** Takes one character for each byte. A number is the place of an `&` that starts no entity. */
  decodeXmlText(xml: string): string | number;
  backends: string[];
  doubts: string[];
}

export function loadAddon(root: string): Addon {
  try {
    return loadPackage('node-gyp-build')(root) as Addon;
  } catch (cause) {
    throw new WaymarkError(
      `The native scanner cannot be loaded on ${process.platform}-${process.arch} ` +
        `(${messageOf(cause).trim().split('\n')[0]}). ` +
        `Install Python 3, make and a C++17 compiler, then run "npx node-gyp rebuild" in ${root}`,
      { cause },
    );
  }
}

let loaded: Addon | undefined;

export function addon(): Addon {
  // The package root is two folders up from both src/scan and dist/scan.
  loaded ??= loadAddon(fileURLToPath(new URL('../../', import.meta.url)));
  return loaded;
}
