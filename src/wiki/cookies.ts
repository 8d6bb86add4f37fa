import { Cookie, CookieJar, domainMatch } from 'tough-cookie';

/** Keeps cookies as a browser would, and can say why a login's cookie does not come back. */
export class Cookies {
  private readonly jar = new CookieJar();
  private session?: Cookie;

  keep(header: unknown, url: string): void {
    for (const line of [header ?? []].flat()) {
      const cookie = Cookie.parse(String(line));
      if (!cookie) continue;
      if (/session/i.test(cookie.key) && cookie.TTL() > 0) this.session = cookie.clone();
      // RFC 6265 says to ignore a cookie for another domain.
      this.jar.setCookieSync(cookie, url, { ignoreError: true });
    }
  }

  headerFor(url: string): string {
    return this.jar.getCookieStringSync(url);
  }

  forget(): void {
    this.jar.removeAllCookiesSync();
    this.session = undefined;
  }

  /** The cause and the fix, if the wiki's session cookie is not sent with requests to `url`. */
  sessionTrouble(url: string): string | undefined {
    const { session } = this;
    if (!session) {
      return this.headerFor(url)
        ? undefined
        : 'No cookie arrives from the wiki. Have its cache or proxy pass Set-Cookie on for api.php.';
    }
    if (this.jar.getCookiesSync(url).some(({ key }) => key === session.key)) return undefined;
    const { protocol, hostname } = new URL(url);
    if (session.secure && protocol === 'http:')
      return 'The wiki marks its session cookie as secure, so it is not sent over http. Use the https:// URL, or see $wgCookieSecure.';
    if (session.domain && !domainMatch(hostname, session.domain))
      return `The wiki sets its session cookie for ${session.domain}, not for ${hostname}. Use a URL in that domain, or see $wgCookieDomain.`;
    return "The wiki's session cookie does not apply to this URL. See $wgCookiePath and $wgCookieDomain.";
  }
}
