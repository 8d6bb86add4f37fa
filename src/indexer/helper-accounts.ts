// Accounts whose edits do not take a redirect out of Waymark's care.
import type { Context } from '../context.js';
import { toTitle } from '../titles.js';
import { fixerName } from '../wiki/revisions.js';

/** In the settings this stands for MediaWiki's own fixer, whose name is in the wiki's language. */
const FIXER = 'Redirect fixer';

const fixers = new WeakMap<object, string>();

export async function helperAccounts({ wiki, settings, reader }: Context): Promise<Set<string>> {
  const { session } = wiki.client;
  const names = new Set(
    settings.maintenance.helperAccounts.map((name) => toTitle(name, { caseSensitive: false })),
  );
  // MediaWiki reserves only the fixer's local name, so on a wiki in another language a person may have the English one.
  if (names.delete(FIXER)) {
    const fixer = fixers.get(session) ?? (await fixerName(wiki)) ?? FIXER;
    fixers.set(session, fixer);
    names.add(toTitle(fixer, { caseSensitive: false }));
  }
  names.delete(reader.bot ?? '');
  return names;
}
