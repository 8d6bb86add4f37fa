// The kinds of work that a dump gives, done alike in the main thread and the worker.
import type { MessagePort } from 'node:worker_threads';
import { flatMap } from '../collections.js';
import { setupOf } from '../context.js';
import { SILENT } from '../log.js';
import { publicPlan } from '../plan/steps.js';
import type { PagePlan } from '../plan/types.js';
import { Planner } from '../planner/planner.js';
import { offline } from '../planner/remote.js';
import type { Settings } from '../settings/schema.js';
import type { Site } from '../site.js';
import type { PageLinks } from '../state/bulk-load.js';
import type { Value } from '../state/database.js';
import { State } from '../state/state.js';
import { createDigester, type DumpUse, type Storable } from './digester.js';
import type { DumpPage } from './read/index.js';

export interface WorkerSetup extends DumpUse {
  settings: Settings;
  site: Site;
  bot?: string;
  /** Where the worker finds the index. Without it, there is no worker. */
  stateDir?: string;
}

export interface DumpWork {
  digest(batch: DumpPage[]): Storable;
  /** Picks the red links from one batch's list, as rows for `addRedLinks`. All pages must be indexed first. */
  redLinks(list: string): Value[];
  /** The index must be complete first. */
  plan(titles: string[]): Promise<PagePlan[]>;
}

/** A wiki's links repeat, and looking one up costs more than remembering it. */
const MOST_REMEMBERED = 100_000;

export const setupFor = ({ settings, site, bot }: WorkerSetup) => setupOf(settings, site, bot, SILENT);

export type Setup = ReturnType<typeof setupFor>;

export function createDumpWork(
  workerSetup: WorkerSetup,
  opened?: State,
  setup = setupFor(workerSetup),
): DumpWork {
  let stored = opened;
  const state = () => {
    stored ??= State.peek(workerSetup.stateDir ?? '') as State;
    return stored;
  };
  let planner: Planner | undefined;
  /** For each link seen, the lowest id of an article that has it. A blue link gets -Infinity, and is then passed over. */
  const oldest = new Map<string, number>();
  return {
    digest: createDigester(setup, workerSetup),
    redLinks(list) {
      if (oldest.size > MOST_REMEMBERED) oldest.clear();
      const news = new Map<string, number | null>();
      for (const [, , , links, id] of JSON.parse(list) as PageLinks[]) {
        const rank = id ?? Number.MAX_VALUE;
        for (const title of links) {
          if (rank >= (oldest.get(title) ?? Infinity)) continue;
          oldest.set(title, rank);
          news.set(title, id);
        }
      }
      for (const title of state().pages.existing([...news.keys()])) {
        oldest.set(title, -Infinity);
        news.delete(title);
      }
      return flatMap([...news], ([title, id]) => [setup.reader.namer.key(title), title, id]);
    },
    async plan(titles) {
      planner ??= new Planner({ ...setup, state: state() }, offline());
      return (await planner.plan(titles.map((title) => ({ title })))).map(publicPlan);
    },
  };
}

/** Does the work that the pool sends to the worker, in order. */
export function serve(port: MessagePort, workerSetup: WorkerSetup): void {
  const work = createDumpWork(workerSetup);
  let previous = Promise.resolve();
  port.on('message', ([name, input]: [keyof DumpWork, never]) => {
    previous = previous.then(async () => {
      const output = await work[name](input);
      // JSON is quicker than cloning for many small objects, and slower for rows that hold JSON themselves.
      port.postMessage(name === 'digest' ? output : JSON.stringify(output));
    });
  });
}
