// Redirects that a person pointed at a section, although an article has their name. Waymark only mentions them.
import { distinct } from '../collections.js';
import type { Workspace } from '../context.js';
import type { IndexedPage } from '../model/index.js';
import { RANK } from '../names/rank.js';
import { isChosen } from '../names/types.js';
import type { Finding } from '../plan/types.js';
import { formsAmong } from '../upkeep/locating/grown.js';
import type { Reference } from './check/written-links.js';

const ARTICLES_AT_ONCE = 500;

export function bypassingRedirects({ state, reader }: Workspace, article: IndexedPage): Reference[] {
  const { key, lexicon } = reader.namer;
  const claimantsOf = (keys: string[]) => [...state.pages.claimants(keys).values()].flat();
  if (article.digest.redirect || article.digest.skipReason) return [];
  const rivals = claimantsOf([article.digest.key]).flatMap(({ id }) => (id === article.id ? [] : id));
  const names = [article, ...state.pages.byId(rivals)].flatMap(({ digest }) =>
    digest.claims.map(({ name }) => name),
  );
  const keys = distinct([
    article.digest.key,
    ...formsAmong(names, lexicon).flatMap((forms) => (forms.indexOf(article.digest.key) > 0 ? forms : [])),
  ]);
  const chosen = [
    ...claimantsOf(keys).filter(({ rank }) => rank === RANK.redirect),
    ...state.redirects.byKey(keys).filter(({ rule, title }) => isChosen(rule) && keys.includes(key(title))),
  ];
  return state.pages
    .byTitle(chosen.map(({ title }) => title))
    .flatMap(({ title, digest: { redirect } }) =>
      redirect?.fragment && redirect.title !== article.title
        ? { title, target: redirect.title, fragment: redirect.fragment, ours: redirect.ours ?? false }
        : [],
    );
}

export function bypassingFindings(workspace: Workspace): Finding[] {
  const findings: Finding[] = [];
  for (const articles of workspace.state.pages.batches(ARTICLES_AT_ONCE, { kind: 'articles' }))
    for (const article of articles)
      for (const redirect of bypassingRedirects(workspace, article))
        findings.push({
          problem: 'bypasses',
          ...redirect,
          suggestion: `Point it to ${article.title} if that is meant.`,
        });
  return findings;
}
