// Reading template calls as MediaWiki does.
import { distinct, flatMap } from '../collections.js';
import type { Outline, TemplateCall } from '../scan/types.js';
import { type Site, TEMPLATE_NAMESPACE } from '../site.js';
import { namespaceOf, tidy, toTitle } from '../titles.js';

const CALLED_NAME = /\{\{[^{}|]{1,255}/g;

/** The title without its prefix, if that is one for `namespace` in any of the wiki's languages. */
export function titleIn(namespace: number, name: string, site: Site): string {
  const tidied = tidy(name);
  return toTitle(
    namespaceOf(tidied, site) === namespace ? tidied.slice(tidied.indexOf(':') + 1) : tidied,
    site,
  );
}

/** Editing one of these can change the page's anchors, with no save of the page. */
export function templatesInHeadings(text: string, { headings }: Outline, site: Site): string[] {
  const calls = flatMap(headings, ({ offset, end }) => text.slice(offset, end).match(CALLED_NAME) ?? []);
  return distinct(calls.map((call) => titleIn(TEMPLATE_NAMESPACE, call.slice(2), site)));
}

export const isPositional = (name: string): boolean => /^[1-9]\d*$/.test(name);

/** The unnamed parameters, with those written as `2=`, which is how a value can hold "=". */
export function numberedValues({ positional, named }: TemplateCall): [position: number, value: string][] {
  const values = new Map(positional.map((value, index) => [index + 1, value]));
  for (const [name, value] of named) if (isPositional(name)) values.set(Number(name), value);
  return [...values].sort(([a], [b]) => a - b);
}

/** The last value of a parameter is the one that counts. */
export const namedValue = (call: TemplateCall, wanted: string): string | undefined =>
  call.named.findLast(([name]) => name.toLowerCase() === wanted)?.[1];
