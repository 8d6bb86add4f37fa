// Takes the editors' own redirects out of a wiki, to see which of them a plan brings back.
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { openDump } from '../../src/dump/read/index.js';
import type { Action } from '../../src/index.js';
import { firstLink } from '../../src/plan/wikitext.js';
import { createScanner } from '../../src/scan/index.js';
import { percent } from './figures.js';

/** Writes the dump without its redirects to `bare`. Returns where those lead that some page links to. */
export async function withoutRedirects(file: string, bare: string): Promise<Map<string, string>> {
  const dump = await openDump(file);
  const scanner = createScanner(dump.site);
  const [targets, articles, linked] = [new Map<string, string>(), new Set<string>(), new Set<string>()];
  const isRedirect: boolean[] = [];
  for await (const pages of dump.pages) {
    for (const { title, namespace, redirect, text } of pages) {
      isRedirect.push(redirect && namespace === 0);
      if (!redirect) for (const link of scanner.scan(text ?? '').links) linked.add(link);
      if (namespace !== 0) continue;
      if (redirect) targets.set(title, firstLink(text ?? '', dump.site)?.title ?? '');
      else articles.add(title);
    }
  }
  let page = 0;
  const xml = gunzipSync(readFileSync(file))
    .toString()
    .replace(/<page>.*?<\/page>/gs, (element) => (isRedirect[page++] ? '' : element));
  if (page !== isRedirect.length)
    throw new Error(`${file} has several <page> elements for one title. Export it anew.`);
  writeFileSync(bare, xml);
  return new Map([...targets].filter(([title, target]) => linked.has(title) && articles.has(target)));
}

/** In percent: those created or suggested with the editors' target, and those created with another. */
export function recallOf(
  redirects: Map<string, string>,
  actions: Action[],
): { back: number; elsewhere: number } {
  const count = (holds: (action: Action, same: boolean) => boolean) =>
    new Set(
      actions
        .filter(
          (action) =>
            redirects.has(action.title) && holds(action, redirects.get(action.title) === action.target),
        )
        .map(({ title }) => title),
    ).size;
  return {
    back: percent(
      count(({ action, reason }, same) => same && (action === 'create' || reason === 'suggested')),
      redirects.size,
    ),
    elsewhere: percent(
      count(({ action }, same) => !same && action === 'create'),
      redirects.size,
    ),
  };
}
