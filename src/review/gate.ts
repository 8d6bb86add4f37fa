// Who may use the review page: the one browser that opened its link, and no other site that it has open.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const COOKIE = 'waymark-review';
/** Any port, as an SSH tunnel may change it. A site whose DNS points here still sends its own name. */
const LOOPBACK = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/;

const secret = () => randomBytes(18).toString('base64url');

function isSame(given: string | null | undefined, wanted: string | undefined): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(wanted ?? '')];
  return b.length > 0 && a.length === b.length && timingSafeEqual(a, b);
}

export type Admission = { as: 'known' } | { as: 'new'; cookie: string } | { as: 'refused'; why: string };

export class Gate {
  /** Browsers send a cookie to every port of a host, so it is confined to a path that no other server knows. */
  readonly base = `/${randomBytes(6).toString('hex')}/`;
  private readonly session = secret();
  private token: string | undefined = secret();
  private spent?: string;

  /** `onNewLink` is called when a link that was used before has been replaced. */
  constructor(private readonly onNewLink: () => void) {}

  /** The path and query of the link that lets one browser in. */
  get link(): string {
    return `${this.base}?token=${this.token}`;
  }

  admit({ headers, method }: IncomingMessage, url: URL): Admission {
    const refused = (why: string) => ({ as: 'refused', why }) as const;
    if (!LOOPBACK.test(headers.host ?? ''))
      return refused('This page answers only as 127.0.0.1 or localhost.');
    const isOwn =
      headers.origin === undefined ? method === 'GET' : headers.origin === `http://${headers.host}`;
    const isVisit = url.pathname === this.base && headers['sec-fetch-dest'] === 'document';
    const isForeign = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
    if (!isOwn || (isForeign && !isVisit)) return refused('Other sites may not use this page.');

    const cookies = (headers.cookie ?? '').split(/; */);
    if (url.pathname.startsWith(this.base)) {
      if (cookies.some((cookie) => isSame(cookie, `${COOKIE}=${this.session}`))) return { as: 'known' };
      const token = url.pathname === this.base && method === 'GET' ? url.searchParams.get('token') : null;
      if (isSame(token, this.token)) {
        [this.spent, this.token] = [this.token, undefined];
        return { as: 'new', cookie: `${COOKIE}=${this.session}; Path=${this.base}; HttpOnly; SameSite=Lax` };
      }
      if (isSame(token, this.spent)) {
        if (this.token === undefined) {
          this.token = secret();
          this.onNewLink();
        }
        return refused('This link works once, and has been used. "waymark review" has printed a new one.');
      }
    }
    return refused('Open the link that "waymark review" printed.');
  }
}
