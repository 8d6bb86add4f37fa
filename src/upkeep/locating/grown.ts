// A subject that was a section and has become an article takes its redirects along.
import type { IndexedPage } from '../../model/index.js';
import { abbreviationIn } from '../../names/abbreviates.js';
import type { Lexicon } from '../../names/lexicon.js';
import { RANK } from '../../names/rank.js';
import { isChosen } from '../../names/types.js';
import { isScanned, loss, type Search, type Strategy } from './search.js';

/** For each of the names that is like "Reorder buffer (ROB)": the keys of its forms, and first that of "ROB". */
export const formsAmong = (names: string[], lexicon: Lexicon): string[][] =>
  names.flatMap((name) => {
    const { short, long } = (/[(（]/.test(name) && abbreviationIn(name, lexicon)) || {};
    return short && long ? [[short, long, `${long} (${short})`, `${short} (${long})`].map(lexicon.key)] : [];
  });

/** The one article that has this name, in another spelling or spelt out. */
async function articleWithName({ redirect, key, page, lookups }: Search): Promise<IndexedPage | undefined> {
  const origin = lookups.pageById(redirect.origin);
  const original = origin && (await lookups.offer(origin, redirect.title, key));
  if (isChosen(original?.rule)) return undefined;
  const names = [
    redirect.place.anchor?.replaceAll('_', ' ') ?? '',
    ...(origin?.digest.claims.filter(({ anchor }) => anchor === original?.anchor).map(({ name }) => name) ??
      []),
  ];
  // An article that has only the abbreviation for its title may be about anything.
  const spelt = formsAmong(names, lookups.lexicon).flatMap((forms) =>
    forms.includes(key) ? forms.slice(1) : [],
  );
  const articles = [...new Set([key, ...spelt])].flatMap((one) =>
    lookups.claimants(one).flatMap(({ id, rank }) => {
      if (rank === RANK.article) return lookups.pageById(id) ?? [];
      // The article may have been given another title since the redirect followed it.
      const leadsTo = rank === RANK.redirect && lookups.pageById(id)?.digest.redirect?.title;
      const hasFollowed = redirect.place.anchor === null && page?.id !== redirect.origin;
      return hasFollowed && page?.id === redirect.place.page && leadsTo === page.title ? page : [];
    }),
  );
  return new Set(articles.map(({ id }) => id)).size === 1 ? articles[0] : undefined;
}

async function isDisambiguation(article: IndexedPage, { lookups, render }: Search): Promise<boolean> {
  const rendered = await render(article);
  const { disambiguation } = lookups.lexicon.words;
  return (
    !rendered ||
    rendered.sources.some(({ title }) => disambiguation.has(title.replace(/^[^:]*:/, '').toLowerCase())) ||
    (await rendered.texts()).some((text) => text.includes('__DISAMBIG__'))
  );
}

/** Somebody has written an article under another form of the name. A target that a person chose stays. */
export const grownIntoArticle: Strategy = async (search) => {
  const { redirect, page, offer, lookups } = search;
  const { rule, place, origin, born, title } = redirect;
  if (isChosen(rule) || isChosen(offer?.rule)) return undefined;
  const article = await articleWithName(search);
  if (!article || article.id === origin || lookups.declined(title, article)) return undefined;
  const found = { page, target: { page: article, anchor: null, rule, follows: true } };
  if (article.id === place.page) return place.anchor === null ? found : undefined;
  // The plan that made the redirect has already weighed an older article against the section.
  const isNew = article.revision > born && !article.digest.skipReason;
  return isNew && !(await isDisambiguation(article, search)) ? found : undefined;
};

/** The section's text went to another page, under another heading or as its lead. */
export const textMoved: Strategy = async (search) => {
  const { redirect, page, merged, declinedHere, lookups } = search;
  const { rule, follows, place, title } = redirect;
  if (!follows || declinedHere || !page || place.anchor === null) return undefined;
  if (page.digest.skipReason === 'restricted' || (!merged && isScanned(page, place.anchor))) return undefined;
  const home = await lookups.findText(redirect);
  // On its own page, `followed` has judged already, and lets no name from a reverted rename stay.
  if (!home || home.page.id === page.id) return undefined;
  if (home.page.digest.skipReason || lookups.declined(title, home.page)) return undefined;
  return { ...loss(search), target: { page: home.page, anchor: home.anchor, rule, follows } };
};
