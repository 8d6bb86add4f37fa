import { UsageError } from '../errors.js';
import { DEFAULT_SITE, type Site } from '../site.js';
import { addon } from './addon.js';
import { type Limit, ScanLimitError } from './limits.js';
import { trailAt } from './link-trail.js';
import { backends, nativeScanner } from './native.js';
import { ParsedHeadings } from './parsed.js';
import type { ParsedSection } from './sections.js';
import { scanTranslated } from './translate.js';
import type { Outline } from './types.js';
import { Unpacker } from './unpack.js';

export { LIMITS, ScanLimitError } from './limits.js';
export { backends } from './native.js';
export { type ParsedSection, sectionsOf } from './sections.js';
export type { Heading, Mark, Outline, PipedLink, TemplateCall } from './types.js';

export interface ScannerOptions {
  /** Templates whose calls are reported, each under its name as given here. */
  templates?: readonly string[];
  /** One of `backends()`; by default the fastest. */
  backend?: string;
}

/** A page is a string, or UTF-8 bytes, in which case offsets count bytes. Over `LIMITS` it is refused. */
export interface Scanner {
  readonly backend: string;
  scan(page: string | Uint8Array): Outline;
  /** The outline that `scan(text)` gave, with the headings that the wiki's own parser found. */
  withParsed(text: string, outline: Outline, sections: readonly ParsedSection[]): Outline;
  /** What a reader sees of a short inline fragment, or null if only the wiki can tell. */
  plainText(wikitext: string): string | null;
}

/** Shared by all scanners of a thread, since each result is unpacked at once. */
const fields = new Uint32Array(1 << 15);

function expectText(value: unknown, allowed = 'a string'): void {
  if (typeof value === 'string') return;
  throw new UsageError(`The scanner takes ${allowed}, not ${value === null ? 'null' : typeof value}.`);
}

export function createScanner(site: Site = DEFAULT_SITE, options: ScannerOptions = {}): Scanner {
  const templates = [...(options.templates ?? [])];
  const backend = options.backend ?? (backends()[0] as string);
  const native = nativeScanner(site, templates, backend);
  const { doubts } = addon();
  let parsed: ParsedHeadings | undefined;

  function run(page: string | Uint8Array): Unpacker {
    if (!(page instanceof Uint8Array)) expectText(page, 'a string or UTF-8 bytes');
    try {
      const result = native.scan(page, fields);
      return typeof result === 'string'
        ? new Unpacker(fields, result)
        : new Unpacker(result.fields, result.pool);
    } catch (error) {
      const { limit } = error as { limit?: Limit };
      throw limit ? new ScanLimitError(limit) : error;
    }
  }

  const linkTrail = new RegExp(site.linkTrail, 'su');
  const outlineOf = (page: string | Uint8Array, packed = run(page)) =>
    packed.outline(doubts, templates, (end) => trailAt(page, end, linkTrail));

  return {
    backend,
    scan(page) {
      const packed = run(page);
      if (!packed.hasTranslateTags) return outlineOf(page, packed);
      return scanTranslated(page, site, (text) => outlineOf(text));
    },
    withParsed(text, outline, sections) {
      expectText(text);
      parsed ??= new ParsedHeadings(site, templates);
      return { ...outline, unsure: null, headings: parsed.join(text, outline.headings, sections) };
    },
    plainText(wikitext) {
      expectText(wikitext);
      return native.plainText(wikitext);
    },
  };
}

/**
 * Splits display text at separators that stand as words, in any ASCII case. The separators come back as
 * written. Null unless there are two or more sides and none is empty.
 */
export function splitVersus(
  text: string,
  separators: readonly string[],
): { sides: string[]; separators: string[] } | null {
  expectText(text);
  const parts = addon().splitVersus(text, separators);
  if (parts.length === 0) return null;
  return { sides: parts.filter((_, at) => at % 2 === 0), separators: parts.filter((_, at) => at % 2 === 1) };
}
