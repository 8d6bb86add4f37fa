// What every write waits for: its turn by the rate limit, and a recent look at the stop page.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../context.js';
import { noteRemovals } from '../indexer/removals.js';
import { LOOK_AT_LOCKS_MS } from '../state/turns.js';
import { lookUp } from '../wiki/changes.js';
import type { RateLimit } from '../wiki/siteinfo.js';

/** The rest of a plan is not carried out, and must be planned again. */
export class Interrupted extends Error {
  constructor(readonly why: 'stopped' | 'outdated' | 'givingWay') {
    super(why);
  }
}

const LOOK_UP_MS = 10_000;
const LOG_OVERLAP_MS = 60_000;
/** The wiki counts a write a little after it was sent. */
const MARGIN = 1.02;
/** How much of a rate limit bulk work may use. */
const BULK_SHARE = 0.9;

/** When the next write may be sent, given when the earlier ones were. */
export function nextTurn(sent: number[], limits: RateLimit[]): number {
  return Math.max(
    0,
    ...limits.map(
      ({ hits, seconds }) => (sent.at(-hits) ?? Number.NEGATIVE_INFINITY) + seconds * 1000 * MARGIN,
    ),
  );
}

export class Guard {
  stopped = false;
  /** A command waits for the state, so nothing more is written. */
  givingWay = false;
  private lookedAt: number;
  private movesSince: number;
  private readonly limits: RateLimit[];
  private readonly sent: number[];
  private saidPace = false;

  /** Undo does not `obeyStop`: stopping the bot is what an admin does first when there is something to undo. */
  constructor(
    private readonly context: Context,
    private readonly obeyStop = true,
  ) {
    const { wiki, settings, state } = context;
    const { editsPerMinute } = settings.limits;
    const pace = editsPerMinute ? [{ hits: 1, seconds: 60 / editsPerMinute / MARGIN }] : [];
    this.limits = [...wiki.info.editLimits.filter(({ hits }) => hits > 0), ...pace];
    this.sent = state.journal.timesSince(
      wiki.now() - 1000 * MARGIN * Math.max(0, ...this.limits.map(({ seconds }) => seconds)),
    );
    this.lookedAt = 0;
    this.movesSince = wiki.now();
  }

  /** For whoever has just learnt the state of the stop page and of moves by other means. */
  note(stopped: boolean): void {
    const { log, settings, wiki } = this.context;
    if (stopped && !this.stopped)
      log.warn(`${settings.stopPage} has text, so nothing is written until it is blanked.`);
    if (!stopped && this.stopped) log.info(`${settings.stopPage} is blank again; work resumes.`);
    this.stopped = stopped;
    this.lookedAt = Date.now();
    this.movesSince = wiki.now();
  }

  async lookUp(): Promise<void> {
    const { wiki, settings } = this.context;
    const { stopped, moves } = await lookUp(wiki, settings.stopPage, this.movesSince - LOG_OVERLAP_MS);
    noteRemovals(this.context, moves);
    this.note(stopped && this.obeyStop);
  }

  async checkStop(): Promise<void> {
    this.checkGivingWay();
    if (Date.now() - this.lookedAt > LOOK_UP_MS) await this.lookUp();
    if (this.stopped) throw new Interrupted('stopped');
  }

  checkGivingWay(): void {
    if (this.givingWay) throw new Interrupted('givingWay');
  }

  /** How many milliseconds the rate limits make the next write wait. */
  untilTurn(isBulk = false): number {
    const { wiki, log } = this.context;
    const share = isBulk ? BULK_SHARE : 1;
    const limits = this.limits.map(({ hits, seconds }) => ({ hits: Math.floor(hits * share) || 1, seconds }));
    const wait = nextTurn(this.sent, limits) - wiki.now();
    if (wait > 5000 && !this.saidPace) {
      log.info('Pausing between edits to keep to the rate limit.');
      this.saidPace = true;
    }
    return wait;
  }

  async waitTurn(): Promise<void> {
    const { wiki } = this.context;
    const wait = this.untilTurn();
    for (const end = Date.now() + wait; Date.now() < end; this.checkGivingWay())
      await sleep(Math.min(end - Date.now(), LOOK_AT_LOCKS_MS), undefined, { signal: wiki.signal });
    wiki.signal?.throwIfAborted();
  }

  countWrite(): void {
    this.sent.push(this.context.wiki.now());
    this.sent.splice(0, this.sent.length - Math.max(0, ...this.limits.map(({ hits }) => hits)));
  }
}
