// The daemon's parts on a wiki in memory, turned by hand.
import { expect, onTestFinished } from 'vitest';
import { Applier } from '../../../src/apply/applier.js';
import { Guard } from '../../../src/apply/guard.js';
import { startCursor } from '../../../src/indexer/cursor.js';
import { openContext } from '../../../src/indexer/open.js';
import { rescan } from '../../../src/indexer/rescan.js';
import { SILENT } from '../../../src/log.js';
import type { Action } from '../../../src/plan/types.js';
import { backfill } from '../../../src/run/backfill.js';
import { Feed } from '../../../src/run/feed.js';
import { Loop } from '../../../src/run/loop.js';
import { QueuedWork } from '../../../src/run/queued-work.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { State } from '../../../src/state/state.js';
import { retryLimitsOf } from '../../../src/wiki/client.js';
import { Wiki } from '../../../src/wiki/wiki.js';
import { latest, redirectOf } from './pages.js';
import { MemoryWiki } from './wiki.js';

const MOST_BATCHES = 50;

/** Bodies that are long and unlike enough to tell their sections apart. */
export const FAIR = 'Each thread draws a number and waits until that number is served.';
export const BUSY = 'A loop tests one flag again and again without ever going to sleep.';
export const section = (heading: string, body = FAIR) => `== ${heading} ==\n${body}\n`;

export async function memoryScene(given: object = {}) {
  const wiki = await MemoryWiki.start();
  wiki.save('Admin', 'Main Page', 'Welcome.');
  wiki.skip(60);
  const login = { apiUrl: wiki.apiUrl, username: 'WaymarkBot@test', password: 'a'.repeat(32) };
  const settings = validateSettings({ select: 'distinct', ...login, ...given });
  const retryLimits = retryLimitsOf(0, { down: 30_000 });
  const connected = await Wiki.connect(settings, { log: SILENT, retryLimits });

  let betweenWrites: (() => unknown) | undefined;

  async function start() {
    const context = await openContext(settings, connected, State.inMemory(), SILENT);
    const guard = new Guard(context);
    const applier = new Applier(context, guard, context.state.journal.startRun('watch', connected.now()));
    await startCursor(context);
    await rescan(context);
    const loop = new Loop(context, guard, async () => betweenWrites?.());
    return { context, feed: new Feed(context), loop, queued: new QueuedWork(context, applier) };
  }
  let bot = await start();
  onTestFinished(() => {
    bot.context.state.close();
    wiki.stop();
    expect(wiki.faults).toEqual([]);
  });

  const poll = () => bot.feed.poll();
  /** Does what is due. It looks for new saves only if `between`, which runs between two writes, does. */
  async function work(between?: () => unknown) {
    betweenWrites = between;
    for (let batch = 0; (bot.context.state.queue.nextDue() ?? Infinity) <= connected.now(); batch++) {
      if (batch === MOST_BATCHES) throw new Error('The queue does not run dry.');
      await bot.loop.round(bot.queued);
    }
  }
  const catchUp = () => poll().then(() => work());
  return {
    wiki,
    poll,
    work,
    catchUp,
    context: () => bot.context,
    save(title: string, text: string, user = 'Editor') {
      wiki.save(user, title, text);
      return catchUp();
    },
    wait(minutes: number) {
      wiki.skip(minutes);
      return catchUp();
    },
    async loseState() {
      bot.context.state.close();
      bot = await start();
    },
    async backfill() {
      const actions: Action[] = [];
      await backfill(bot.context, { onProgress() {}, report: (plan) => void actions.push(...plan.actions) });
      return actions;
    },
    /** From each redirect to its target, with " (retired)" if it is in the maintenance category. */
    redirects: () =>
      Object.fromEntries(
        [...wiki.byTitle.values()]
          .filter(redirectOf)
          .map((page) => [
            page.title,
            redirectOf(page) + (latest(page).text.includes('to review') ? ' (retired)' : ''),
          ]),
      ),
    botEdits: () => wiki.changes.filter(({ user }) => user === 'WaymarkBot'),
  };
}
