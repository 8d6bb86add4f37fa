// Names the cause when a request does not reach MediaWiki.
import { Fault, type FaultKind } from './faults.js';
import { type HttpReply, proxyVariableFor, publicUrl } from './http.js';

/** A fault whose message gives the fix, so that no general advice need be added. */
export class Diagnosed extends Fault {
  constructor(kind: FaultKind, cause: string, fix: string) {
    super(kind, `${cause} ${fix}`);
  }
}

const TRUST = 'If you trust it, set NODE_EXTRA_CA_CERTS to a PEM file that holds it or its authority.';

/** By Node's error code: the cause, and the fix if it is not that the wiki is down. */
const NETWORK_ERRORS: [RegExp, string, string?][] = [
  [/^ECONNREFUSED$/, 'the connection was refused'],
  [/^(ECONNRESET|EPIPE)$/, 'the connection was cut'],
  [/^ENOTFOUND$/, 'the host name is unknown'],
  [/^EAI_AGAIN$/, 'the host name cannot be looked up'],
  [/^E(HOST|NET)UNREACH$/, 'there is no route to it'],
  [/^ETIMEDOUT$/, 'it did not answer in time'],
  [/SELF_SIGNED_CERT$/, 'its certificate is self-signed', TRUST],
  [
    /^(SELF_SIGNED_CERT_IN_CHAIN|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|CERT_UNTRUSTED)/,
    'its certificate comes from an unknown authority, or its chain is incomplete',
    TRUST,
  ],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/,
    'its certificate has expired or is not valid yet',
    "Have it renewed, or correct this machine's clock.",
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID$/,
    'its certificate is for another host name',
    'Use the name that the certificate has.',
  ],
  [
    /^(EPROTO$|ERR_SSL_)/,
    'the TLS handshake failed',
    'If that port serves plain HTTP, start the URL with http://.',
  ],
];

export function networkFault(url: string, error: unknown, timedOut: boolean): Fault {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const [, cause = code || message, fix] =
    NETWORK_ERRORS.find(([pattern]) => pattern.test(timedOut ? 'ETIMEDOUT' : code)) ?? [];
  const variable = proxyVariableFor(url);
  const proxy = variable ? ` ${variable} is set, so this may be about that proxy.` : '';
  const what = `Cannot reach ${publicUrl(url)}: ${cause}.${proxy}`;
  return fix ? new Diagnosed('down', what, fix) : new Fault('down', what);
}

/** For a reply that says that something in front of the wiki turned the request away. */
export function refusalOf(url: string, { status, headers }: HttpReply): Fault | undefined {
  const answered = `${publicUrl(url)} answered HTTP ${status}`;
  const refusal = (cause: string, fix: string) => new Diagnosed('foreign', `${answered}: ${cause}.`, fix);
  if (status === 407) {
    return refusal(
      'a proxy on the way asks for a login',
      `Put it in ${proxyVariableFor(url) ?? 'HTTPS_PROXY'}, as in http://user:password@proxy:3128.`,
    );
  }
  if (status === 401) {
    const [scheme = 'Basic'] = /^[a-z]+/i.exec(String(headers['www-authenticate'] ?? '')) ?? [];
    if (!/basic/i.test(`${scheme} ${headers['www-authenticate']}`)) {
      return refusal(
        `the web server asks for ${scheme} authentication, which Waymark cannot give`,
        'Have api.php exempted, or allow Basic authentication for it.',
      );
    }
    return new URL(url).username
      ? refusal(
          'the web server refused the name and password in the URL',
          'Correct them, and percent-encode any @ : / # or % in them.',
        )
      : refusal(
          "the web server asks for a login of its own (HTTP basic authentication), before the wiki's",
          'Put it in the URL, as in https://user:password@host/w/api.php.',
        );
  }
  if (status !== 403) return undefined;
  const who = headers['cf-ray'] || headers['cf-mitigated'] ? 'Cloudflare' : 'a firewall, CDN or web server';
  return refusal(
    `${who} turned the request away before it reached the wiki`,
    "Check that this is the wiki's api.php, and have its operator let in this machine and the User-Agent Waymark.",
  );
}
