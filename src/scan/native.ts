// Makes a native scanner for a site, lending it JavaScript's Unicode tables and HTML's entities.
import { decodeHTML, decodeHTMLStrict } from 'entities/decode';
import { UsageError } from '../errors.js';
import type { Site } from '../site.js';
import { toTitle } from '../titles.js';
import { addon, type Host, type NativeScanner } from './addon.js';

/** The back ends that this processor can run, fastest first. The first is the default. */
export const backends = (): string[] => [...addon().backends];

function entity(written: string): string {
  const strict = decodeHTMLStrict(written);
  // Browsers, and so 1.43, also read "&copy" without its semicolon; 1.39 does not.
  return decodeHTML(written) === strict ? strict : '';
}

const hostFor = (caseSensitive: boolean): Host => ({
  entity,
  lowerCase: (text) => text.toLowerCase(),
  normalize: (text) => text.normalize('NFC'),
  title: (text) => toTitle(text, { caseSensitive }),
});

export function nativeScanner(site: Site, templates: readonly string[], backend: string): NativeScanner {
  const number = backends().indexOf(backend);
  if (number < 0) {
    throw new UsageError(
      `This processor has no scanner back end "${backend}". Use one of: ${backends().join(', ')}.`,
    );
  }
  // A page that has tabs comes from a wiki that has the extension for them.
  const extensionTags = site.extensions ? site.extensionTags : [...site.extensionTags, 'tabber'];
  return new (addon().Scanner)({ ...site, extensionTags }, templates, hostFor(site.caseSensitive), number);
}
