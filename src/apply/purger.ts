// Lets readers see a creation or deletion at once, by purging the pages that link to it. It works beside the writes and
// fails none of them: whatever it leaves undone, the wiki's job queue does later.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../context.js';
import { messageOf } from '../errors.js';
import { SILENT } from '../log.js';
import type { Purge } from '../state/purges.js';
import { isWatched } from '../state/turns.js';
import { retryLimitsOf } from '../wiki/client.js';
import { pagesToPurge, purge, purgeLimits } from '../wiki/purge.js';
import type { RateLimit } from '../wiki/siteinfo.js';
import type { Wiki } from '../wiki/wiki.js';
import { RecentSaves } from './recent-saves.js';

/** The wiki fills its link table just after a save. */
export const LINK_TABLE_LAG_MS = 2000;
/** The wiki compares a purge with a rendering in whole seconds. */
const NEXT_SECOND_MS = 1000;
const LOOK_MS = 500;
const RETRY_MS = 60_000;
const GIVE_UP_MS = 3_600_000;
/** The wiki counts in steps of a thirtieth of its period. */
const MARGIN = 1.05;
const AT_ONCE = 50;

/** How much of the wiki's limit each kind may fill, so that there is always room for the next save. */
const SHARES = { saved: 1, newest: 0.85, rest: 0.65 };
/** With no daemon to go on with the rest, a command does nearly all that it may. */
const LAST_SHARES = { saved: 1, newest: 0.9, rest: 0.9 };

export class Purger {
  readonly saves = new RecentSaves();
  private readonly wiki: Wiki;
  private limits?: RateLimit[];
  private working?: Promise<void>;
  private warnedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly context: Context,
    private readonly isPaused: () => boolean = () => false,
  ) {
    this.wiki = context.wiki.withRetryLimits(retryLimitsOf(0), SILENT);
  }

  /** Purges for as long as `work` takes. */
  async beside<T>(work: () => Promise<T>): Promise<T> {
    const timer = setInterval(() => this.hurry(), LOOK_MS);
    try {
      return await work();
    } finally {
      clearInterval(timer);
      await this.working;
    }
  }

  /** Starts on what is due, without waiting for the next look. */
  hurry(): void {
    this.working ??= this.catchUp().finally(() => {
      this.working = undefined;
    });
  }

  /** For the end of a command. It waits a second at most, and never for the wiki's limit. */
  async finish(): Promise<void> {
    const { state, settings, log } = this.context;
    await this.catchUp(LINK_TABLE_LAG_MS);
    if (this.wiki.signal?.aborted || state.purges.pagesLeft() === 0) return;
    await sleep(NEXT_SECOND_MS);
    const daemonFollows = isWatched(settings.stateDir);
    await this.catchUp(0, daemonFollows ? SHARES : LAST_SHARES);
    const pages = state.purges.pagesLeft();
    const who = daemonFollows ? 'the daemon' : "the wiki's job queue";
    if (pages > 0)
      log.info(
        `Some links keep their old colour until ${who} gets to them, as the wiki limits or refuses purges.`,
        { pages },
      );
  }

  private async catchUp(listAhead = 0, shares = SHARES): Promise<void> {
    try {
      while (!this.isPaused() && !this.wiki.signal?.aborted && (await this.step(listAhead, shares)));
    } catch (error) {
      this.warn(messageOf(error));
    }
  }

  /** Sends the most urgent request. False if none is due, or the limit has no room. */
  private async step(listAhead: number, shares: typeof SHARES): Promise<boolean> {
    const { purges } = this.context.state;
    const now = this.wiki.now();
    purges.add(this.saves.outdatedBy(purges.dateNames(now, now + LINK_TABLE_LAG_MS), now));
    if (await this.purgeDue('saved', shares.saved)) return true;
    // Once one name is due, the others come along, so that a run of writes costs few listings.
    if (purges.due('name', now + listAhead, 1).length > 0) {
      await this.list(purges.due('name', now + LINK_TABLE_LAG_MS, AT_ONCE));
      return true;
    }
    return (await this.purgeDue('newest', shares.newest)) || this.purgeDue('rest', shares.rest);
  }

  private list(names: Purge[]): Promise<void> {
    const { purges } = this.context.state;
    const changed = Math.max(...names.map((name) => name.changed));
    return this.attempt(names, async (titles) => {
      const linking = await pagesToPurge(this.wiki, titles);
      purges.forgetBefore(changed - GIVE_UP_MS);
      purges.add(
        linking
          .filter(({ touched }) => touched <= changed)
          .sort((a, b) => b.revision - a.revision)
          .map(({ title, revision }, index) => {
            return {
              kind: index ? 'rest' : 'newest',
              title,
              revision,
              changed,
              due: changed + NEXT_SECOND_MS,
            };
          }),
      );
      return [];
    });
  }

  private async purgeDue(kind: keyof typeof SHARES, share: number): Promise<boolean> {
    const { state } = this.context;
    const now = this.wiki.now();
    const due = state.purges.due(kind, now, AT_ONCE);
    if (due.length === 0) return false;
    // If the wiki does not say, it still passes over what is too much.
    this.limits ??= await purgeLimits(this.wiki).catch(() => undefined);
    const room = (this.limits ?? []).map(
      ({ hits, seconds }) => Math.ceil(hits * share) - state.purges.sentSince(now - seconds * 1000 * MARGIN),
    );
    const pages = due.slice(0, Math.max(0, Math.min(AT_ONCE, ...room)));
    if (pages.length === 0) return false;
    state.purges.noteSent(pages.length, now);
    await this.attempt(pages, (titles) => purge(this.wiki, titles, kind === 'saved'));
    return true;
  }

  /** `send` returns the titles that were refused. Each gets one more try. */
  private async attempt(purges: Purge[], send: (titles: string[]) => Promise<string[]>): Promise<void> {
    const { state } = this.context;
    const titles = purges.map(({ title }) => title);
    let why = 'The wiki passed over some.';
    const refused = await send(titles).catch((error) => {
      this.wiki.signal?.throwIfAborted();
      why = messageOf(error);
      return titles;
    });
    const again = purges.filter(({ title, retried }) => !retried && refused.includes(title));
    if (again.length < refused.length) this.warn(why);
    state.transaction(() => {
      state.purges.finish(purges);
      state.purges.add(again.map((one) => ({ ...one, due: this.wiki.now() + RETRY_MS, retried: 1 })));
    });
  }

  private warn(why: string): void {
    if (this.wiki.signal?.aborted || Date.now() - this.warnedAt < GIVE_UP_MS) return;
    this.warnedAt = Date.now();
    this.context.log.warn(
      `Cannot purge pages, so links may keep their colour until the wiki's jobs run. ${why}`,
    );
  }
}

/** For a command that writes. If it fails, the next run or the wiki's job queue sees to the rest. */
export async function withPurging<T>(context: Context, work: () => Promise<T>): Promise<T> {
  const purger = new Purger(context);
  const result = await purger.beside(work);
  await purger.finish();
  return result;
}
