// Sends one HTTP request. It follows no redirect, which would turn a POST into a GET or carry the login to another host.
import { createRequire } from 'node:module';

interface HttpRequest {
  url: string;
  headers: Record<string, string>;
  /** Posted if given. */
  form?: string;
  signal: AbortSignal;
}

export interface HttpReply {
  status: number;
  headers: Record<string, unknown>;
  body: string;
}

type Sender = (request: HttpRequest) => Promise<HttpReply>;

const MAX_REPLY_BYTES = 256 << 20;

/** Importing mwn would take a third longer, as Node then searches its source for exports. */
const load = createRequire(import.meta.url);

/** Without the login, query or fragment that a URL may carry. */
export function publicUrl(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

/** The name of the variable that may send requests for `url` through a proxy, if one is set. */
export function proxyVariableFor(url: string): string | undefined {
  const names = [`${new URL(url).protocol.slice(0, -1)}_proxy`, 'all_proxy'];
  return names.flatMap((name) => [name, name.toUpperCase()]).find((name) => process.env[name]);
}

/** mwn's request() is not used: it ignores Retry-After, prints to stdout and throws errors that hold the password. */
export function mwnSender(): Sender {
  const { Mwn } = load('mwn') as typeof import('mwn');
  const mwn = new Mwn({ silent: true });
  // These keep cookies, but fail the request on one that a client should merely ignore.
  mwn.axiosInstance.interceptors.request.clear();
  mwn.axiosInstance.interceptors.response.clear();
  return async ({ url, headers, form, signal }) => {
    const reply = await mwn.rawRequest({
      url,
      method: form === undefined ? 'get' : 'post',
      data: form,
      headers,
      responseType: 'text',
      validateStatus: null,
      maxRedirects: 0,
      maxContentLength: MAX_REPLY_BYTES,
      timeout: 0,
      signal,
    });
    return { status: reply.status, headers: { ...reply.headers }, body: String(reply.data) };
  };
}
