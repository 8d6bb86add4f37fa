// From any URL of a wiki to its api.php.
import { decodeHTMLAttribute } from 'entities';
import { UsageError } from '../errors.js';
import { Fault } from './faults.js';
import { parseReply, publicUrl, type Transport } from './transport.js';

export function parseWikiUrl(given: string | undefined): URL {
  if (!given) throw new UsageError('No wiki is set. Set WAYMARK_API_URL, or run "waymark init".');
  const full = /^[a-z][a-z0-9+.-]*:\/\//i.test(given) ? given : `https://${given}`;
  const url = URL.canParse(full) ? new URL(full) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new UsageError('The wiki URL is not valid. It should look like https://wiki.example.org/w/api.php');
  }
  return url;
}

/** The login is sent to the result, so only the given host (with or without www) is followed, and never down to http. */
function isSameSite(from: URL, to: URL): boolean {
  const host = (url: URL) => url.hostname.replace(/^www\./, '');
  return host(from) === host(to) && (to.protocol === 'https:' || to.protocol === from.protocol);
}

async function fetchFollowing(transport: Transport, start: URL): Promise<{ url: URL; body: string }> {
  for (let url = start, hops = 0; ; hops++) {
    const { status, headers, body } = await transport.http(url.href);
    if (status === 429 || status >= 502)
      throw new Fault('down', `${publicUrl(url.href)} answered HTTP ${status}.`);
    const { location } = headers;
    if (typeof location !== 'string' || !URL.canParse(location, url.href) || hops === 5) return { url, body };
    url = new URL(location, url);
    if (!isSameSite(start, url)) {
      throw new UsageError(
        `${publicUrl(start.href)} redirects to ${publicUrl(url.href)}. If that is the wiki, set it as the URL.`,
      );
    }
  }
}

export async function discoverApi(transport: Transport, given: URL): Promise<string> {
  const page = await fetchFollowing(transport, given);
  const advertised = /<link rel="EditURI"[^>]*? href="([^"]+)"/.exec(page.body)?.[1];
  const beside = page.url.pathname.replace(/\/\w+\.php(\/.*)?$|\/$/, '');
  const paths = [`${beside}/api.php`, '/w/api.php', '/api.php'];
  // Only its path is taken: behind a proxy, the wiki's idea of its own host may be wrong.
  if (advertised && URL.canParse(advertised, page.url.href)) {
    paths.unshift(new URL(decodeHTMLAttribute(advertised), page.url).pathname);
  }
  for (const path of new Set(paths)) {
    const candidate = new URL(page.url);
    Object.assign(candidate, {
      pathname: path,
      search: 'action=query&meta=tokens&type=login&format=json',
      hash: '',
    });
    const { url, body } = await fetchFollowing(transport, candidate);
    const reply = parseReply(body);
    if (reply && ('query' in reply || 'batchcomplete' in reply))
      return Object.assign(url, { search: '' }).href;
  }
  throw new UsageError(
    `Found no MediaWiki API at ${publicUrl(given.href)}. Set the URL to the api.php that the wiki's Special:Version shows.`,
  );
}
