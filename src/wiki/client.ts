// Sends a request until it passes: logs in again, backs off, and reports each outage once.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '../log.js';
import { ApiError, Fault, type FaultKind, REQUEST_FAILED } from './faults.js';
import { BLOCKS, DENIALS, wikiWideDenial } from './permissions.js';
import type { Session } from './session.js';
import type { Params } from './transport.js';

/** For how many milliseconds each kind of fault is waited out. */
export type RetryLimits = Record<FaultKind, number>;

export const retryLimitsOf = (ms: number, exceptions: Partial<RetryLimits> = {}): RetryLimits => ({
  down: ms,
  foreign: ms,
  busy: ms,
  session: ms,
  account: ms,
  ...exceptions,
});

interface Outage {
  since: number;
  failures: number;
  reported: Set<string>;
}

export interface QueryReply<T> {
  query?: T;
  continue?: Params;
  batchcomplete?: boolean;
  /** `result` says that the reply was cut at the wiki's size limit. */
  warnings?: { result?: unknown };
}

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 30_000;
/** Failed logins count towards the wiki's throttle of five in five minutes. */
const LONGEST_ACCOUNT_WAIT_MS = 120_000;
/** So short a wait ends in success or an error before news of it would help. */
const QUIET_RETRY_MS = 3000;
const FAILURES_BEFORE_SUSPECTING_REQUEST = 4;

export function backoffMs(failures: number, fault: Fault, random = Math.random): number {
  const [first, longest] =
    fault.kind === 'account'
      ? [4 * FIRST_WAIT_MS, LONGEST_ACCOUNT_WAIT_MS]
      : [FIRST_WAIT_MS, LONGEST_WAIT_MS];
  const backoff = Math.min(longest, first * 2 ** (failures - 1)) * (0.5 + random() / 2);
  return Math.max(backoff, (fault.retryAfterMs ?? 0) * (1 + random() / 10));
}

function goingInCircles({ list, generator, prop }: Params, { warnings }: QueryReply<unknown>): ApiError {
  return warnings?.result
    ? new ApiError('result-too-large', "One item is larger than the wiki's $wgAPIMaxResultSize.")
    : new ApiError(
        'endless-listing',
        `The wiki's listing of ${list ?? generator ?? prop} keeps returning to the same place. A cache may be answering for it.`,
      );
}

export class Client {
  /** Reads can work while writes do not, so each has its own. */
  private readonly outages: { read?: Outage; write?: Outage } = {};

  constructor(
    readonly session: Session,
    public retryLimits: RetryLimits,
    private readonly log: Logger,
  ) {}

  /** Since when writes have been failing, if they are. */
  get writesFailingSince(): number | undefined {
    return this.outages.write?.since;
  }

  /** For when the write that kept failing is no longer wanted. */
  forgetWriteOutage(): void {
    this.outages.write = undefined;
  }

  read<T>(params: Params): Promise<T> {
    return this.call(params, 'read');
  }

  /** Every write must be safe to send twice. `beforeRetry` may throw to give it up. */
  write<T>(params: Params, beforeRetry?: () => Promise<void>): Promise<T> {
    return this.call(params, 'write', beforeRetry);
  }

  /** Each reply of a query, following continuation. */
  async *query<T>(params: Params): AsyncGenerator<QueryReply<T>> {
    const seen = new Set<string>();
    for (let next: Params | undefined = {}; next; ) {
      const reply: QueryReply<T> = await this.read({ action: 'query', ...params, ...next });
      if (seen.size === seen.add(JSON.stringify(reply.continue)).size) throw goingInCircles(params, reply);
      yield reply;
      next = reply.continue;
    }
  }

  /** For requests that are not the API's own, such as those that look for it. */
  async patiently<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        await this.waitOut(error, 'read');
      }
    }
  }

  private async call<T>(
    params: Params,
    mode: 'read' | 'write',
    beforeRetry?: () => Promise<void>,
  ): Promise<T> {
    let failuresWhileOthersPass = 0;
    for (let attempt = 1; ; attempt++) {
      try {
        const reply = await this.send<T>(params, mode === 'write');
        this.recover(mode);
        return reply;
      } catch (error) {
        if (error instanceof ApiError) this.recover(mode);
        if (!(error instanceof Fault)) throw error;
        if (error.kind === 'session') {
          if (this.session.anonymous) throw new Fault('account', error.message);
          this.session.expire();
          // Sessions expire as a matter of course.
          if (attempt === 1) continue;
        }
        const suspect =
          (error.kind === 'down' || error.kind === 'foreign') &&
          attempt >= FAILURES_BEFORE_SUSPECTING_REQUEST;
        if (suspect && (await this.answers()) && ++failuresWhileOthersPass === 2) {
          this.outages[mode] = undefined;
          throw new ApiError(REQUEST_FAILED, error.message);
        }
        await this.waitOut(error, mode);
        await beforeRetry?.();
      }
    }
  }

  private async send<T>(params: Params, writes: boolean): Promise<T> {
    try {
      return await this.session.send<T>(params, writes);
    } catch (error) {
      const denials = params.action === 'edit' ? DENIALS : BLOCKS;
      if (!writes || !(error instanceof ApiError) || !denials.includes(error.code)) throw error;
      throw (await wikiWideDenial((query) => this.session.send(query, false))) ?? error;
    }
  }

  private answers(): Promise<boolean> {
    return this.session.send({ action: 'query', meta: 'userinfo' }, false).then(
      () => true,
      () => false,
    );
  }

  private async waitOut(fault: Fault, mode: 'read' | 'write'): Promise<void> {
    const outage = this.outages[mode] ?? { since: Date.now(), failures: 0, reported: new Set<string>() };
    const wait = backoffMs(++outage.failures, fault);
    if (Date.now() + wait - outage.since > this.retryLimits[fault.kind]) {
      this.outages[mode] = undefined;
      throw fault;
    }
    this.outages[mode] = outage;
    // A wiki that is down fails in many ways by turns; that is still one piece of news.
    const news = fault.kind === 'down' || fault.kind === 'foreign' ? 'down' : fault.message;
    const known = Object.values(this.outages).some((other) => other?.reported.has(news));
    if (!known && this.retryLimits[fault.kind] > QUIET_RETRY_MS) {
      this.log.warn(`${fault.message} Waiting, and trying again.`);
      outage.reported.add(news);
    }
    await sleep(wait, undefined, { signal: this.session.transport.signal });
  }

  private recover(mode: 'read' | 'write'): void {
    const outage = this.outages[mode];
    this.outages[mode] = undefined;
    if (!outage?.reported.size) return;
    this.log.info('The wiki has recovered.', { seconds: Math.round((Date.now() - outage.since) / 1000) });
  }
}
