// Loads the native scanner, on first use.

import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { messageOf, WaymarkError } from '../errors.js';
import type { Site } from '../site.js';

/** The Unicode knowledge that the core borrows; native/core/site.h says what each must answer. */
export type Host = Record<'entity' | 'lowerCase' | 'normalize' | 'title', (text: string) => string>;

export interface NativeScanner {
  scan(page: string | Uint8Array, fields: Uint32Array): string | { pool: string; fields: Uint32Array };
  plainText(wikitext: string): string | null;
}

interface Addon {
  Scanner: new (site: Site, templates: readonly string[], host: Host, backend: number) => NativeScanner;
  splitVersus(text: string, separators: readonly string[]): string[];
  /** Takes one character for each byte. A number is the place of an `&` that starts no entity. */
  decodeXmlText(xml: string): string | number;
  backends: string[];
  doubts: string[];
}

export function loadAddon(root: string): Addon {
  try {
    return createRequire(import.meta.url)('node-gyp-build')(root) as Addon;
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
