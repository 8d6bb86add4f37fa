import { unescape as percentDecoded } from 'node:querystring';
import { chunks, distinct } from '../collections.js';
import { UsageError, WaymarkError } from '../errors.js';
import type { Logger } from '../log.js';
import type { Settings } from '../settings/schema.js';
import { urlOfPlace } from '../titles.js';
import { Client, type RetryLimits, retryLimitsOf } from './client.js';
import { discoverApi, isApi, parseWikiUrl } from './discover.js';
import { Fault } from './faults.js';
import { publicUrl } from './http.js';
import { Diagnosed } from './http-faults.js';
import type { LoginBrake } from './login-brake.js';
import { Session } from './session.js';
import { fetchWikiInfo, type WikiInfo } from './siteinfo.js';
import { type Params, Transport } from './transport.js';

/** What every entry of `query.pages` may have. */
export interface RawPage {
  pageid?: number;
  ns: number;
  title: string;
  missing?: boolean;
  invalid?: boolean;
  special?: boolean;
  redirect?: boolean;
  lastrevid?: number;
  length?: number;
  touched?: string;
}

export interface PagesReply<P> {
  pages: (RawPage & P)[];
  normalized: { from: string; to: string; fromencoded?: boolean }[];
  converted: { from: string; to: string }[];
  interwiki: { title: string }[];
}

export interface ConnectOptions {
  log: Logger;
  signal?: AbortSignal;
  retryLimits: RetryLimits;
  /** The API URL that worked before, if any. A wiki that is down there is waited for; elsewhere it is a typo. */
  waitFor?: string;
  /** A read-only wiki refuses logins. With this, it is then read as a visitor would, and not waited for. */
  mayVisit?: boolean;
  /** For a command that is started again and again with nobody watching. */
  brake?: LoginBrake;
}

/** A first contact gives up quickly, unless the wiki itself asks for patience. */
const FIRST_CONTACT_MS = 2000;

/** What went wrong before the wiki ever answered is most likely in the settings. */
export function firstContactError(error: unknown): unknown {
  if (!(error instanceof Fault) || error.kind === 'busy') return error;
  if (error.kind !== 'down') return new UsageError(error.message);
  const advice = error instanceof Diagnosed ? '' : ' Check the URL, and that the wiki is up.';
  return new WaymarkError(error.message + advice);
}

/** A connected wiki. The queries themselves are in the files beside this one. */
export class Wiki {
  private constructor(
    readonly client: Client,
    public info: WikiInfo,
  ) {}

  static async connect(
    settings: Settings,
    { log, signal, retryLimits, waitFor, mayVisit, brake }: ConnectOptions,
  ): Promise<Wiki> {
    const given = parseWikiUrl(settings.apiUrl);
    const transport = new Transport(settings, signal);
    transport.scrubber.hide('url', percentDecoded(given.password));
    const direct = isApi(given);
    const session = new Session(
      transport,
      Object.assign(new URL(given), { search: '', hash: '' }).href,
      settings,
      brake,
    );
    if (mayVisit)
      session.onVisiting = () =>
        log.warn('The wiki is read-only and refuses logins, so this shows what a visitor can see.');
    const known =
      waitFor !== undefined &&
      (direct ? publicUrl(given.href) === waitFor : waitFor.startsWith(`${given.origin}/`));
    const first = known
      ? { ...retryLimits, account: 0 }
      : retryLimitsOf(Math.min(FIRST_CONTACT_MS, retryLimits.down), { busy: retryLimits.busy, account: 0 });
    const client = new Client(session, first, log);
    try {
      if (!direct) session.apiUrl = await client.patiently(() => discoverApi(transport, given));
      const info = await fetchWikiInfo(client).catch(async (error) => {
        if (!direct || !(error instanceof Fault) || error.kind !== 'foreign' || error instanceof Diagnosed)
          throw error;
        // It may have moved to https or www.
        session.apiUrl = await discoverApi(transport, given);
        return fetchWikiInfo(client);
      });
      client.retryLimits = retryLimits;
      return new Wiki(client, info);
    } catch (error) {
      throw firstContactError(error);
    }
  }

  /** The same session for a caller that cannot wait as long. */
  withRetryLimits(retryLimits: RetryLimits, log: Logger): Wiki {
    return new Wiki(new Client(this.client.session, retryLimits, log), this.info);
  }

  get user(): string | undefined {
    return this.client.session.user;
  }

  /** Aborts when the command is told to stop. */
  get signal(): AbortSignal | undefined {
    return this.client.session.transport.signal;
  }

  get url(): string {
    return publicUrl(this.client.session.apiUrl);
  }

  /** How many titles or ids one query takes. */
  get batchSize(): number {
    return this.can('apihighlimits') ? 500 : 50;
  }

  can(right: string): boolean {
    return this.info.rights.includes(right);
  }

  now(): number {
    return this.client.session.transport.now();
  }

  pageUrl(title: string, fragment?: string | null): string {
    return `${this.info.scriptUrl}?title=${urlOfPlace(title, fragment)}`;
  }

  /** Queries any number of pages in batches, joining what continuation splits. */
  async pages<P>(
    by: 'titles' | 'pageids' | 'revids',
    values: readonly (string | number)[],
    params: Params,
  ): Promise<PagesReply<P>> {
    const all: PagesReply<P> = { pages: [], normalized: [], converted: [], interwiki: [] };
    for (const batch of chunks(distinct(values), this.batchSize)) {
      const joined = new Map<string | number | undefined, RawPage & P>();
      for await (const { query } of this.client.query<Partial<PagesReply<P>>>({ ...params, [by]: batch })) {
        for (const page of query?.pages ?? []) {
          const key = page.pageid ?? page.title;
          joined.set(key, join(joined.get(key), page));
        }
        all.normalized.push(...(query?.normalized ?? []));
        all.converted.push(...(query?.converted ?? []));
        all.interwiki.push(...(query?.interwiki ?? []));
      }
      all.pages.push(...joined.values());
    }
    return all;
  }

  /** The rows of a `list=` query, a reply at a time. */
  async *list<Row>(list: string, params: Params): AsyncGenerator<Row[]> {
    for await (const { query } of this.client.query<Record<string, Row[]>>({ list, ...params })) {
      yield query?.[list] ?? [];
    }
  }
}

function join<T extends object>(earlier: T | undefined, later: T): T {
  if (!earlier) return later;
  const joined = earlier as Record<string, unknown>;
  for (const [name, value] of Object.entries(later)) {
    const before = joined[name];
    joined[name] = Array.isArray(before) && Array.isArray(value) ? before.concat(value) : (before ?? value);
  }
  return earlier;
}

/** An API timestamp, rounded down to the second. */
export const timestampOf = (ms: number): string => `${new Date(ms).toISOString().slice(0, 19)}Z`;
