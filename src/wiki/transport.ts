// One exchange with the API: cookies, time limits, and turning what comes back into a reply or a fault.
import { VERSION } from '../package.js';
import type { Settings } from '../settings/schema.js';
import { Scrubber } from '../settings/secrets.js';
import { Fault, fromApiError } from './faults.js';
import { type HttpReply, mwnSender, publicUrl } from './http.js';
import { networkFault, refusalOf } from './http-faults.js';

export type Params = Record<string, string | number | boolean | undefined | readonly (string | number)[]>;

interface Envelope {
  error?: { code?: string; info?: string };
}

const MAX_RETRY_AFTER_MS = 3_600_000;
/** On shutdown, a write that is under way gets this long to finish. */
const WRITE_GRACE_MS = 3000;

const REPLY_KEYS =
  'batchcomplete continue warnings error query curtimestamp limits login edit parse delete undelete'.split(
    ' ',
  );
const REPLY_OPENING = new RegExp(`\\{"(?:${REPLY_KEYS.join('|')})"`);
const MOST_BRACES_IN_JUNK = 8;

/** PHP notices and byte-order marks of badly saved extensions may surround the JSON. */
export function parseReply(body: string): object | undefined {
  const opening = body.search(REPLY_OPENING);
  const starts = new Set([body.startsWith('{') ? 0 : opening, opening].filter((start) => start >= 0));
  let end = body.length;
  for (let tries = 0; tries <= MOST_BRACES_IN_JUNK; tries++) {
    end = body.lastIndexOf('}', end - 1);
    for (const start of end > 0 ? starts : []) {
      try {
        return JSON.parse(body.slice(start, end + 1));
      } catch {
        // Try a shorter stretch.
      }
    }
  }
  return undefined;
}

export function retryAfterMs(header: unknown, now: number): number | undefined {
  if (typeof header !== 'string') return undefined;
  const wait = /^\s*[\d.]+\s*$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
  return Number.isNaN(wait) ? undefined : Math.min(Math.max(wait, 0), MAX_RETRY_AFTER_MS);
}

function encode(params: Params): string {
  const form = new URLSearchParams({ format: 'json', formatversion: '2' });
  for (const [name, value] of Object.entries(params)) {
    if (value === undefined || value === false) continue;
    if (typeof value !== 'object') form.set(name, value === true ? '1' : String(value));
    else if (value.some((item) => String(item).includes('|'))) form.set(name, `\x1f${value.join('\x1f')}`);
    else form.set(name, value.join('|'));
  }
  return form.toString();
}

export class Transport {
  readonly scrubber = new Scrubber();
  /** Loaded late, as a preview without a wiki imports this file too. */
  readonly cookies = import('./cookies.js').then(({ Cookies }) => new Cookies());
  bearerToken?: string;
  requests = 0;
  private readonly send = mwnSender();
  private readonly userAgent: string;
  private clockOffset = 0;

  constructor(
    private readonly settings: Settings,
    readonly signal?: AbortSignal,
  ) {
    const contact = settings.contact ?? (settings.username && `User:${settings.username.split('@')[0]}`);
    // Header values must be ASCII.
    const from = contact ? ` (${contact.toWellFormed().replace(/[^ -~]+/g, encodeURIComponent)})` : '';
    this.userAgent = `Waymark/${VERSION}${from} mwn/3`;
  }

  /** The time by the wiki's clock, which is the one that its timestamps follow. */
  now(): number {
    return Date.now() + this.clockOffset;
  }

  async http(url: string, form?: string, writes = false): Promise<HttpReply> {
    const cookies = await this.cookies;
    this.signal?.throwIfAborted();
    const cookie = cookies.headerFor(url);
    const controller = new AbortController();
    const abortIn = (ms: number) => setTimeout(() => controller.abort(), ms);
    const timers = [abortIn(this.settings.limits.timeoutSeconds * 1000)];
    const onShutdown = () => timers.push(abortIn(writes ? WRITE_GRACE_MS : 0));
    this.signal?.addEventListener('abort', onShutdown);
    this.requests++;
    try {
      const headers = {
        'User-Agent': this.userAgent,
        ...(form !== undefined && { 'Content-Type': 'application/x-www-form-urlencoded' }),
        ...(this.bearerToken && { Authorization: `Bearer ${this.bearerToken}` }),
        ...(cookie && { Cookie: cookie }),
      };
      const reply = await this.send({ url, headers, form, signal: controller.signal });
      cookies.keep(reply.headers['set-cookie'], url);
      return reply;
    } catch (error) {
      this.signal?.throwIfAborted();
      throw networkFault(url, error, controller.signal.aborted);
    } finally {
      timers.forEach(clearTimeout);
      this.signal?.removeEventListener('abort', onShutdown);
    }
  }

  /** Always posts: long title lists do not fit a URL, and nothing of ours should be cached or logged. */
  async api<T>(apiUrl: string, params: Params): Promise<T> {
    const form = encode({ curtimestamp: true, ...params });
    const sentAt = Date.now();
    const answer = await this.http(apiUrl, form, 'token' in params);
    const { status, headers, body } = answer;
    const wait = retryAfterMs(headers['retry-after'], this.now());
    const reply: (Envelope & { curtimestamp?: string }) | undefined = parseReply(body);
    if (reply?.error?.code) {
      const info = this.scrubber.scrub(String(reply.error.info)).slice(0, 500);
      throw fromApiError(this.scrubber.scrub(String(reply.error.code)), info, wait);
    }
    const answered = `${publicUrl(apiUrl)} answered HTTP ${status}`;
    if (status === 429 || (status >= 500 && wait !== undefined)) {
      throw new Fault('busy', `${answered} and asked for patience.`, wait);
    }
    if (status >= 500) throw new Fault('down', `${answered}.`);
    const refusal = refusalOf(apiUrl, answer);
    if (refusal) throw refusal;
    const time = Date.parse(reply?.curtimestamp ?? '');
    if (status !== 200 || !reply || !REPLY_KEYS.some((name) => name in reply)) {
      const moved = typeof headers.location === 'string' && URL.canParse(headers.location, apiUrl);
      const to = moved ? `, a redirect to ${publicUrl(new URL(String(headers.location), apiUrl).href)}` : '';
      throw new Fault('foreign', this.scrubber.scrub(`${answered}${to}, which is no MediaWiki API reply.`));
    }
    // The wiki read its clock during the request, and rounded down. Only as much is corrected as that rules out.
    const [least, most] = [time - Date.now(), time + 1000 - sentAt];
    if (time) this.clockOffset = Math.min(Math.max(this.clockOffset, least), most);
    return reply as T;
  }
}
