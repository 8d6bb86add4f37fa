// What one save costs the daemon as its index grows. The wiki holds only the pages that are saved; the others come
// from a dump, and all use the same labels, sections, headings and red link as those do.
import { join } from 'node:path';
import { ACCOUNTS } from '../scripts/wiki/scratch.js';
import { Applier } from '../src/apply/applier.js';
import { Guard } from '../src/apply/guard.js';
import type { Context } from '../src/context.js';
import { openDump } from '../src/dump/read/index.js';
import { indexDump } from '../src/dump/seed.js';
import { startCursor } from '../src/indexer/cursor.js';
import { openContext } from '../src/indexer/open.js';
import { rescan } from '../src/indexer/rescan.js';
import { SILENT } from '../src/log.js';
import { Feed } from '../src/run/feed.js';
import { Loop } from '../src/run/loop.js';
import { QueuedWork } from '../src/run/queued-work.js';
import { validateSettings } from '../src/settings/validate.js';
import { State } from '../src/state/state.js';
import { retryLimitsOf } from '../src/wiki/client.js';
import { Wiki } from '../src/wiki/wiki.js';
import { writePages } from './dump-file.js';
import { figure, median, type Row, times } from './measure.js';
import { onStage, type Stage, UNLIMITED } from './stage.js';

const ROUNDS = 15;
/** Above the ids that the wiki gives out. */
const FIRST_ID = 1_000_000;

const HUB = 'Mutual exclusion';
const article = (number: number) =>
  `A [[${HUB}|mutex]] may be [[${HUB}#Ticket lock|fair]]; see [[Page ${number + 1}|here]] and [[Lock convoy]].
== History ==
It is the [[${HUB}|example ${number}]].
== Backoff strategy ==
A backoff strategy waits a while.`;

/** Each round's text links to another title, so that the page must be planned again. */
const SAVES = [
  { title: 'Spin locks', what: 'a page with much-used labels', text: article(0) },
  { title: HUB, what: 'the page that all others link to', text: '== Ticket lock ==\nA ticket lock is fair.' },
];

function* fillers(count: number): Generator<[number, string, string]> {
  for (let number = 1; number <= count; number++)
    yield [FIRST_ID + number, `Page ${number}`, article(number)];
}

async function contextWith({ wiki, waymark }: Stage, pages: number): Promise<Context> {
  const settings = validateSettings({ apiUrl: wiki.apiUrl, ...ACCOUNTS.bot, ...UNLIMITED });
  const connected = await Wiki.connect(settings, { log: SILENT, retryLimits: retryLimitsOf(10_000) });
  const state = State.open(join(waymark.dir, `state-${pages}`));
  const context = await openContext(settings, connected, state, SILENT);
  await startCursor(context);
  await rescan(context);
  const indexedAt = state.get('indexedAt');
  const file = join(waymark.dir, 'dump.xml');
  await writePages(file, fillers(pages));
  await indexDump(state, settings, await openDump(file));
  state.set('indexedAt', indexedAt);
  return context;
}

/** Returns the function that handles the saves since its last call, and gives the processor time taken in ms. */
function daemonOn(context: Context): () => Promise<number> {
  const { state, wiki } = context;
  const applier = new Applier(context, new Guard(context), state.journal.startRun('watch', wiki.now()));
  const [feed, loop, work] = [
    new Feed(context),
    new Loop(context, applier.guard),
    new QueuedWork(context, applier),
  ];
  const isDue = () => (state.queue.nextDue() ?? Infinity) <= wiki.now();
  return async () => {
    while (!isDue()) await feed.poll();
    const start = process.cpuUsage();
    while (isDue()) await loop.round(work);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
}

export function benchGrowth(sizes = [10_000, 100_000]): Promise<Row[]> {
  return onStage({}, async (stage) => {
    for (const { title, text } of SAVES) await stage.editor.save(title, text);
    const contexts: Context[] = [];
    for (const pages of sizes) contexts.push(await contextWith(stage, pages));
    const daemons = contexts.map(daemonOn);
    const rows: Row[] = [];
    for (const { title, what, text } of SAVES) {
      const taken = sizes.map((): number[] => []);
      for (let round = 0; round < ROUNDS; round++) {
        await stage.editor.save(title, `${text} [[Unwritten ${round}]]`);
        for (const [at, handle] of daemons.entries()) taken[at]?.push(await handle());
      }
      const medians = taken.map(median);
      const each = medians.map((time, at) => `${time.toFixed(1)} ms with ${figure(sizes[at] ?? 0)} pages`);
      rows.push({
        what: `processor time for a save of ${what}`,
        result: `${times((medians.at(-1) ?? 0) / (medians[0] ?? 0))} (${each.join(', ')})`,
        target: 'flat (1x)',
      });
    }
    for (const { state } of contexts) state.close();
    return rows;
  });
}
