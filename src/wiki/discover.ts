// From any URL of a wiki to its api.php. One host can hold many wikis under different paths, and the login may
// work on all of them, so nothing outside the given path is ever guessed at.
import { UsageError } from '../errors.js';
import { Fault } from './faults.js';
import { type HttpReply, publicUrl } from './http.js';
import { Diagnosed, refusalOf } from './http-faults.js';
import { parseReply, type Transport } from './transport.js';

const MOST_HOPS = 5;
const PROBE = 'action=query&meta=tokens&type=login&format=json';
const SET_IT = 'If that is the wiki, set it as the URL.';

export function parseWikiUrl(given: string | undefined): URL {
  if (!given) throw new UsageError('No wiki is set. Set WAYMARK_API_URL, or run "waymark init".');
  const full = /^[a-z][a-z0-9+.-]*:\/\//i.test(given) ? given : `https://${given}`;
  const url = URL.canParse(full) ? new URL(full) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new UsageError('The wiki URL is not valid. It should look like https://wiki.example.org/w/api.php');
  }
  url.pathname = url.pathname.replace(/\/api\.php\/+$/, '/api.php');
  return url;
}

export const isApi = ({ pathname }: URL): boolean => pathname.endsWith('/api.php');

/** The folder, with its last slash, that a path confines its wiki to: /de/ for /de/wiki/Locks or /de/index.php. */
export function homeOf(path: string): string {
  const [, before] = /^(.*?)\/\w+\.php(?:\/|$)/.exec(path) ?? /^(.*?)\/wiki\/[^/]+$/.exec(path) ?? [];
  return `${before ?? path.replace(/\/$/, '')}/`;
}

/** The login is sent to the result, so only the given host (with or without www) is followed, and never down to http. */
function isSameSite(from: URL, to: URL): boolean {
  const host = (url: URL) => url.hostname.replace(/^www\./, '');
  return host(from) === host(to) && (to.protocol === 'https:' || to.protocol === from.protocol);
}

/** Follows redirects that stay on the site and in the folder `within`. */
async function fetchFollowing(
  transport: Transport,
  start: URL,
  within = '/',
): Promise<HttpReply & { url: URL }> {
  for (let url = start, hops = 0; ; hops++) {
    const reply = await transport.http(url.href);
    const { status, headers } = reply;
    if (status === 429 || status >= 502)
      throw new Fault('down', `${publicUrl(url.href)} answered HTTP ${status}.`);
    const { location } = headers;
    if (typeof location !== 'string' || !URL.canParse(location, url.href) || hops === MOST_HOPS)
      return { ...reply, url };
    url = new URL(location, url);
    if (!isSameSite(start, url) || !url.pathname.startsWith(within))
      throw new Diagnosed('foreign', `${publicUrl(start.href)} redirects to ${publicUrl(url.href)}.`, SET_IT);
    Object.assign(url, { username: start.username, password: start.password });
  }
}

/** The path of the API that a page names. Behind a proxy, the wiki's idea of its own host may be wrong. */
function advertisedBy({ body, url }: HttpReply & { url: URL }): string | undefined {
  const href = /<link rel="EditURI"[^>]*? href="([^"]+)"/.exec(body)?.[1];
  return href && URL.canParse(href, url.href) ? new URL(href, url).pathname : undefined;
}

/** Whether the wiki that served `reached` is the one that was meant. A farm sends unknown paths to its main wiki. */
function isSamePlace(given: string, reached: string): boolean {
  const folder = given.replace(/[^/]*$/, '');
  return (
    reached === given ||
    reached.startsWith(`${given.replace(/\/$/, '')}/`) ||
    (folder !== '/' && reached.startsWith(folder) && !reached.slice(folder.length).includes('/'))
  );
}

interface Search {
  /** Gives the scheme and the host. */
  site: URL;
  paths: string[];
  /** Why nothing may be found. */
  failure?: Fault;
  advertised?: string;
}

async function searchFrom(transport: Transport, given: URL): Promise<Search> {
  const page = await fetchFollowing(transport, given);
  const [home, reached] = [homeOf(given.pathname), homeOf(page.url.pathname)];
  const folder = reached.startsWith(home) ? reached : home;
  const search = { site: page.url, paths: [`${folder}api.php`, `${folder}w/api.php`] };
  const advertised = advertisedBy(page);
  if (!advertised) return { ...search, failure: refusalOf(given.href, page) };
  const served = page.status === 200 && isSamePlace(given.pathname, page.url.pathname);
  if (served || advertised.startsWith(home))
    return { ...search, advertised, paths: [advertised, ...search.paths] };
  const other = `${publicUrl(given.href)} is no page of a wiki, but leads to the one at ${page.url.origin}${advertised}.`;
  return { ...search, failure: new Diagnosed('foreign', other, SET_IT) };
}

/** Given an api.php, it only follows that to https, to www or deeper into its folder. */
export async function discoverApi(transport: Transport, given: URL): Promise<string> {
  const search: Search = isApi(given)
    ? { site: given, paths: [given.pathname] }
    : await searchFrom(transport, given);
  let { failure } = search;
  for (const path of new Set(search.paths)) {
    const candidate = Object.assign(new URL(search.site), { pathname: path, search: PROBE, hash: '' });
    const answer = await fetchFollowing(transport, candidate, homeOf(path)).catch((error) => {
      if (!(error instanceof Fault) || error.kind !== 'foreign') throw error;
      failure ??= error;
    });
    if (!answer) continue;
    const reply = parseReply(answer.body);
    if (reply && ('query' in reply || 'batchcomplete' in reply))
      return Object.assign(answer.url, { search: '' }).href;
    const refusal = refusalOf(candidate.href, answer);
    // The API that the wiki names is there but shut, so any other would be another wiki's.
    if (refusal && path === search.advertised) throw refusal;
    failure ??= refusal;
  }
  throw (
    failure ??
    new Diagnosed(
      'foreign',
      `Found no MediaWiki API at ${publicUrl(given.href)}.`,
      "Set the URL to the api.php that the wiki's Special:Version shows.",
    )
  );
}
