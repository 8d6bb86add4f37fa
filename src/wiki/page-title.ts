import { UsageError, WaymarkError } from '../errors.js';
import { didYouMean } from '../match/did-you-mean.js';
import type { Site } from '../site.js';
import { titleProblem, toTitle } from '../titles.js';
import { titlesAround } from './listings.js';
import type { Wiki } from './wiki.js';

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Which page a URL of the wiki shows: by title, or by id. */
function subjectOfUrl(
  url: URL,
  articlePath: string,
): { by: 'titles' | 'pageids' | 'revids'; value: string } | undefined {
  const { searchParams, pathname } = url;
  for (const [name, by] of [
    ['title', 'titles'],
    ['curid', 'pageids'],
    ['oldid', 'revids'],
  ] as const) {
    const value = searchParams.get(name);
    if (value) return { by, value };
  }
  const [before = ''] = articlePath.split('$1');
  const path =
    /\/index\.php\/(.+)/.exec(pathname)?.[1] ??
    (pathname.startsWith(before) ? pathname.slice(before.length) : '');
  return path ? { by: 'titles', value: decode(path) } : undefined;
}

/** The title, if it is so plain that no wiki would spell it otherwise. */
function certainTitle(given: string, site: Site): string | undefined {
  if (site.hasVariants || !/^[A-Z0-9][\w ,'()-]*$/.test(given)) return undefined;
  const title = toTitle(given, site);
  return titleProblem(title, site) ? undefined : title;
}

/** The wiki's own spelling of a page given as a title, with underscores or percent escapes, or as its URL. */
export async function resolveTitle(wiki: Wiki, given: string): Promise<string> {
  const { articlePath, site, scriptUrl } = wiki.info;
  const certain = certainTitle(given, site);
  if (certain) return certain;
  const url = /^https?:\/\//i.test(given) && URL.canParse(given) ? new URL(given) : undefined;
  const host = (of: string) => new URL(of).hostname.replace(/^(?:www|m)\.|\.m(?=\.)/, '');
  if (url && ![wiki.url, scriptUrl].some((known) => host(known) === host(url.href))) {
    throw new UsageError(
      `That page is on ${url.hostname}, but the wiki is ${wiki.url}. Give its title, or set the other wiki.`,
    );
  }
  const subject = url ? subjectOfUrl(url, articlePath) : { by: 'titles' as const, value: decode(given) };
  if (!subject) throw new UsageError('That URL shows no page of the wiki. Give the title instead.');
  const invalid = new UsageError(`"${subject.value}" is not a title that this wiki can have.`);
  if (
    subject.by === 'titles' &&
    (subject.value.includes('|') || titleProblem(toTitle(subject.value, site), site) === 'invalid')
  )
    throw invalid;
  const { pages } = await wiki.pages(subject.by, [subject.value], { converttitles: site.hasVariants });
  const [page] = pages;
  if (!page?.title || page.invalid || page.special) throw invalid;
  return page.title;
}

/** " Did you mean …?" for a title that the wiki lacks, or nothing. A wiki that cannot tell costs only the hint. */
export async function titleHint(wiki: Wiki, title: string): Promise<string> {
  try {
    return didYouMean(title, await titlesAround(wiki, title));
  } catch (error) {
    if (error instanceof WaymarkError) return '';
    throw error;
  }
}
